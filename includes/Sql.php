<?php
/**
 * Queries that fail loudly.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry;

use wpdb;

/**
 * Where wpdb answers a failed query with an empty result, which reads as "no such record", these methods throw.
 *
 * An array argument fills its placeholder with a list, as in `ID IN (%d)`.
 *
 * @internal
 *
 * @phpstan-type Argument int|string|array<int|string>
 */
final class Sql {

	public static function db(): wpdb {
		/**
		 * WordPress's connection.
		 *
		 * @var wpdb $wpdb
		 */
		global $wpdb;

		return $wpdb;
	}

	/**
	 * Runs a query for rows.
	 *
	 * @phpstan-param Argument ...$args
	 * @return list<array<string, string>> NULL reads as an empty string.
	 */
	public static function rows( string $sql, ...$args ): array {
		self::execute( $sql, ...$args );

		$rows = array();
		foreach ( self::db()->last_result ?? array() as $result ) {
			$row = array();
			foreach ( get_object_vars( $result ) as $column => $value ) {
				$row[ (string) $column ] = is_scalar( $value ) ? (string) $value : '';
			}
			$rows[] = $row;
		}
		self::db()->flush();

		return $rows;
	}

	/**
	 * Runs a query for its first column.
	 *
	 * @phpstan-param Argument ...$args
	 * @return list<string>
	 */
	public static function column( string $sql, ...$args ): array {
		return array_map(
			static fn( array $row ): string => (string) reset( $row ),
			self::rows( $sql, ...$args )
		);
	}

	/**
	 * Runs a query for one number.
	 *
	 * @phpstan-param Argument ...$args
	 */
	public static function number( string $sql, ...$args ): int {
		return (int) ( self::column( $sql, ...$args )[0] ?? 0 );
	}

	/**
	 * Runs a statement.
	 *
	 * @phpstan-param Argument ...$args
	 * @return int How many rows it changed.
	 * @throws Refusal When the database does not accept it.
	 */
	public static function execute( string $sql, ...$args ): int {
		$wpdb   = self::db();
		$shown  = $wpdb->hide_errors();
		$result = $wpdb->query( self::prepare( $sql, ...$args ) ); // phpcs:ignore WordPress.DB.PreparedSQL.NotPrepared -- Prepared by the call in the argument.
		$wpdb->show_errors( $shown );

		if ( false === $result ) {
			// SQLite's driver wraps its message in HTML, between the query and a backtrace.
			throw Refusal::database( 1 === preg_match( '~class="error_message"[^>]*>\s*(.*?)\s*</div>~s', $wpdb->last_error, $part ) ? $part[1] : $wpdb->last_error );
		}

		return (int) $result;
	}

	/**
	 * Fills the placeholders of a query or of a part of one.
	 *
	 * @phpstan-param Argument ...$args
	 */
	public static function prepare( string $sql, ...$args ): string {
		if ( array() === $args ) {
			return $sql;
		}

		$values = array();
		$sql    = (string) preg_replace_callback(
			'/%[ds]/',
			static function ( array $placeholder ) use ( &$args, &$values ): string {
				$list = (array) array_shift( $args );
				array_push( $values, ...array_values( $list ) );

				return array() === $list ? 'NULL' : implode( ',', array_fill( 0, count( $list ), $placeholder[0] ) );
			},
			$sql
		);

		// phpcs:ignore WordPress.DB.PreparedSQL.NotPrepared -- Callers pass literal SQL and table names.
		return array() === $values ? $sql : (string) self::db()->prepare( $sql, $values ); // @phpstan-ignore argument.type (table names make the SQL non-literal)
	}

	/**
	 * Inserts many rows per statement, in statements that stay below any server's packet limit.
	 *
	 * @param list<array<string, int|string>> $rows Each with the same columns in the same order.
	 */
	public static function insert( string $table, array $rows ): void {
		$tuples = array();
		$bytes  = 0;
		foreach ( $rows as $index => $row ) {
			$tuple    = self::prepare( '(%s)', $row );
			$tuples[] = $tuple;
			$bytes   += strlen( $tuple );

			if ( $bytes > 256 * KB_IN_BYTES || array_key_last( $rows ) === $index ) {
				self::execute( "INSERT INTO {$table} (" . implode( ',', array_keys( $row ) ) . ') VALUES ' . implode( ',', $tuples ) );
				$tuples = array();
				$bytes  = 0;
			}
		}
	}

	/**
	 * Quotes the name of a table or column. It may contain `%`, so the query is one for `verbatim()`.
	 */
	public static function name( string $name ): string {
		return '`' . str_replace( '`', '``', $name ) . '`';
	}

	/**
	 * Quotes a text for `verbatim()`.
	 */
	public static function literal( string $text ): string {
		return 1 === preg_match( '//u', $text ) ? self::db()->remove_placeholder_escape( self::prepare( '%s', $text ) ) : "X'" . bin2hex( $text ) . "'";
	}

	/**
	 * Runs a statement that has no placeholders, and whose texts the caller has checked against their columns. wpdb
	 * would judge it by one character set for the whole table, and refuse any accent when it cannot read the name.
	 */
	public static function verbatim( string $sql ): void {
		$binary = static fn(): string => 'binary';

		add_filter( 'pre_get_table_charset', $binary );
		try {
			self::execute( $sql );
		} finally {
			remove_filter( 'pre_get_table_charset', $binary );
		}
	}

	/**
	 * Runs such a query for rows.
	 *
	 * @return list<array<string, string|null>> NULL stays NULL.
	 */
	public static function verbatim_rows( string $sql ): array {
		self::verbatim( $sql );

		$rows = array();
		foreach ( self::db()->last_result ?? array() as $result ) {
			$row = array();
			foreach ( get_object_vars( $result ) as $column => $value ) {
				$row[ (string) $column ] = is_scalar( $value ) ? (string) $value : null;
			}
			$rows[] = $row;
		}
		self::db()->flush();

		return $rows;
	}

	public static function is_sqlite(): bool {
		return false !== stripos( get_class( self::db() ), 'sqlite' );
	}

	/**
	 * Whether a column's character set can hold a text. Old `utf8` tables have no room for emoji, and wpdb refuses
	 * even to search them for one.
	 */
	public static function can_hold( string $table, string $column, string $text ): bool {
		if ( 0 === preg_match( '/[\x80-\xff]/', $text ) || 'utf8mb4' === self::db()->get_col_charset( $table, $column ) ) {
			return true;
		}

		return self::db()->strip_invalid_text_for_column( $table, $column, $text ) === $text;
	}

	/**
	 * Keeps the texts that a column can be searched for.
	 *
	 * @param array<string> $texts Search terms.
	 * @return list<string>
	 */
	public static function searchable( string $table, string $column, array $texts ): array {
		return array_values(
			array_filter( array_unique( $texts ), static fn( string $text ): bool => self::can_hold( $table, $column, $text ) )
		);
	}
}
