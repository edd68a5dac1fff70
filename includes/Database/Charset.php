<?php

declare( strict_types = 1 );

namespace Rowferry\Database;

/**
 * Which characters a column can store.
 *
 * Old sites have `utf8` tables, which lack emoji, or `latin1` ones, which lack most of Unicode. The database stores `?`
 * for a character that a column lacks, and fails any query that even compares the column with such a character.
 *
 * @internal
 */
final class Charset {

	private const ALL_OF_UNICODE = array( 'utf8mb4', 'utf16', 'utf16le', 'utf32', 'binary' );

	/** These end at U+FFFF. */
	private const THREE_BYTES = array( 'utf8', 'utf8mb3', 'ucs2' );

	/** @var array<string, array<string, bool>> Whether a character set has a character, as far as the database has been asked. */
	private static array $known = array();

	private static ?string $default_connection = null;

	public static function of( string $table, string $column ): string {
		$charset = Sql::db()->get_col_charset( $table, $column );

		return is_string( $charset ) ? strtolower( $charset ) : 'binary';
	}

	/**
	 * @param string ...$columns As a query names them, such as `p.post_title`.
	 * @return array<string, string> Their character sets, under those names.
	 */
	public static function of_columns( string $table, string ...$columns ): array {
		$charsets = array();
		foreach ( $columns as $column ) {
			$charsets[ $column ] = self::of( $table, (string) preg_replace( '/^\w+\./', '', $column ) );
		}

		return $charsets;
	}

	public static function holds( string $charset, string $text ): bool {
		return '' === self::first_missing( $charset, $text );
	}

	/**
	 * The first character of a text that a column would not store unchanged; an empty string when there is none.
	 */
	public static function first_missing( string $charset, string $text ): string {
		if ( 0 === preg_match( '/[\x80-\xff]/', $text ) || 'binary' === $charset ) {
			return '';
		}

		if ( 'ascii' === $charset ) {
			return 1 === preg_match( '/[\x80-\xff][\x80-\xbf]*/', $text, $found ) ? $found[0] : '';
		}

		$connection  = self::of_connection();
		$lacks_emoji = in_array( $charset, self::THREE_BYTES, true ) || in_array( $connection, self::THREE_BYTES, true );
		if ( $lacks_emoji && 1 === preg_match( '/[\xf0-\xf4][\x80-\xbf]{3}/', $text, $wide ) ) {
			return $wide[0];
		}

		// Over a latin1 connection, a latin1 column takes the bytes of UTF-8 as they come, and gives them back the same.
		if ( $charset === $connection || in_array( $charset, array( ...self::ALL_OF_UNICODE, ...self::THREE_BYTES ), true ) ) {
			return '';
		}

		return self::first_not_converted( $charset, $text );
	}

	/**
	 * Asks the database to convert the characters, each only once per request.
	 */
	private static function first_not_converted( string $charset, string $text ): string {
		preg_match_all( '/[^\x00-\x7f]/u', $text, $found );
		$characters = array_unique( $found[0] );

		$unknown = array_values( array_diff( $characters, array_keys( self::$known[ $charset ] ?? array() ) ) );
		if ( array() !== $unknown ) {
			$all       = "_utf8mb4 X'" . bin2hex( implode( ' ', $unknown ) ) . "'";
			$hex       = Sql::column( "SELECT HEX(CONVERT(CONVERT({$all} USING {$charset}) USING utf8mb4))" )[0];
			$converted = explode( ' ', (string) hex2bin( $hex ) );
			foreach ( $unknown as $position => $character ) {
				self::$known[ $charset ][ $character ] = ( $converted[ $position ] ?? '' ) === $character;
			}
		}

		foreach ( $characters as $character ) {
			if ( ! self::$known[ $charset ][ $character ] ) {
				return $character;
			}
		}

		return '';
	}

	/**
	 * A wp-config.php without DB_CHARSET leaves the choice to the server.
	 */
	private static function of_connection(): string {
		$configured = strtolower( (string) Sql::db()->charset );
		if ( '' !== $configured || Sql::is_sqlite() ) {
			return $configured;
		}
		self::$default_connection ??= Sql::column( 'SELECT @@character_set_connection' )[0];

		return self::$default_connection;
	}
}
