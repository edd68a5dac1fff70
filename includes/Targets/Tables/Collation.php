<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Database\Sql;

/**
 * Tells which texts a column's collation treats as equal, by asking the database for the weights that it compares.
 *
 * @internal
 */
final class Collation {

	/** In these collations, the weight of an ASCII text is the weights of its characters, one after the other. */
	private const SIMPLE = '/^(utf8|utf8mb3|utf8mb4)_(general_ci|unicode_ci|unicode_520_ci|0900_ai_ci|bin)$/D';

	/**
	 * Reduces texts to what their collation compares.
	 *
	 * @param array<int, string> $texts Of one column.
	 * @return array<int, string>
	 */
	public static function reduce( Column $column, array $texts ): array {
		// SQLite's driver ignores the case of ASCII letters, whatever collation it shows.
		if ( Sql::is_sqlite() || 1 !== preg_match( '/^[a-z\d]+_\w+$/D', $column->collation ) ) {
			return array_map( 'strtolower', $texts );
		}
		if ( 0 === preg_match( '/nopad|_0900_/', $column->collation ) ) {
			$texts = array_map( static fn( string $text ): string => rtrim( $text, ' ' ), $texts );
		}

		$is_simple = 1 === preg_match( self::SIMPLE, $column->collation );
		$ascii     = array_filter( $texts, static fn( string $text ): bool => $is_simple && 0 === preg_match( '/[^ -~]/', $text ) );

		// ASCII texts are weighed here, character by character, so the database gets a few dozen characters and not every text.
		$characters = array_map( 'chr', array_keys( count_chars( implode( '', $ascii ), 1 ) ) );
		$weights    = (array) array_combine( $characters, self::weights( $column->collation, $characters ) );
		$reduced    = array_map( static fn( string $text ): string => strtr( $text, $weights ), $ascii );

		return $reduced + self::weights( $column->collation, array_diff_key( $texts, $ascii ) );
	}

	/**
	 * @param array<int, string> $texts Any number.
	 * @return array<int, string> Under the same indexes.
	 */
	private static function weights( string $collation, array $texts ): array {
		$charset = explode( '_', $collation )[0];
		foreach ( array_chunk( $texts, Key::CHUNK, true ) as $chunk ) {
			$list = array();
			foreach ( $chunk as $index => $text ) {
				$list[] = 'HEX(WEIGHT_STRING(CONVERT(' . Sql::literal( $text ) . " USING {$charset}) COLLATE {$collation})) AS w{$index}";
			}
			$weights = Sql::verbatim_rows( 'SELECT ' . implode( ', ', $list ) )[0];
			foreach ( array_keys( $chunk ) as $index ) {
				$texts[ $index ] = (string) $weights[ "w{$index}" ];
			}
		}

		return $texts;
	}
}
