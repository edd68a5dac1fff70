<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Meta_Keys;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Looks up the keys that every kind of record has: IDs, source IDs and the values of custom fields. The caller still has to
 * check that the records exist, and to compare the normalised values.
 *
 * @internal
 */
final class Key_Lookup {

	/**
	 * @param string        $kind  The kind of meta.
	 * @param array<string> $cells Not blank.
	 * @return list<array<string, string>> Each record's `id`, and its own value as `found`. The oldest record comes first.
	 */
	public static function rows( string $kind, string $field, array $cells ): array {
		$key = Meta_Keys::of_field( $field );
		if ( null !== $key ) {
			$rows = self::by_meta( $kind, $key, $cells );
		} elseif ( 'ID' === $field ) {
			$ids  = array_filter( Spellings::usual( $cells ), array( Text::class, 'is_id' ) );
			$rows = array_map( array( self::class, 'row' ), $ids, $ids );
		} else {
			$found = ( new Source_Ids( $kind ) )->find( Spellings::of_source_ids( $cells ) );
			$rows  = array_map( array( self::class, 'row' ), array_map( 'strval', array_keys( $found ) ), $found );
		}
		usort( $rows, static fn( array $a, array $b ): int => (int) $a['id'] <=> (int) $b['id'] );

		return $rows;
	}

	/** @return array<string, string> */
	private static function row( string $id, string $found ): array {
		return compact( 'id', 'found' );
	}

	/**
	 * @param array<string> $cells Not blank.
	 * @return array<array<string, string>>
	 */
	private static function by_meta( string $kind, string $key, array $cells ): array {
		$table     = Meta_Rows::table( $kind );
		$keys      = Sql::searchable( $table, 'meta_key', array( $key ) );
		$from      = Sql::prepare( "{$table} WHERE meta_key IN (%s) AND", $keys );
		$spellings = ( new Spellings( $from, Meta_Rows::id_column( $kind ), 'meta_value' ) )->of_values( $cells );
		$query     = "SELECT {$kind}_id AS id, meta_key, meta_value AS found FROM {$table} WHERE meta_key IN (%s) AND meta_value IN (%s)";
		$rows      = Sql::search( $query, Sql::searchable( $table, 'meta_value', $spellings ), $keys );

		return array_filter( $rows, static fn( array $row ): bool => $row['meta_key'] === $key );
	}
}
