<?php

declare( strict_types = 1 );

namespace Rowferry\Database;

use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Temporary_Hooks;
use wpdb;

/**
 * Runs queries, and throws when one fails. wpdb would give an empty result, which reads as "no such record".
 *
 * An array argument fills its placeholder with a list, as in `ID IN (%d)`.
 *
 * @internal
 *
 * @phpstan-type Argument int|string|array<int|string>
 */
final class Sql {

	public static function db(): wpdb {
		/** @var wpdb $wpdb */
		global $wpdb;

		return $wpdb;
	}

	/**
	 * @phpstan-param Argument ...$args
	 * @return list<array<string, string>> NULL reads as an empty string.
	 */
	public static function rows( string $sql, ...$args ): array {
		self::verbatim( self::prepare( $sql, ...$args ) );

		return self::result( '' );
	}

	/**
	 * Looks for the rows that have one of many texts, in as many queries as `max_allowed_packet` calls for.
	 *
	 * @param string        $sql   A query whose last placeholder is `IN (%s)`. Its order holds within each query.
	 * @param array<string> $texts For that placeholder, from `searchable()`.
	 * @phpstan-param Argument ...$args For those before it.
	 * @return list<array<string, string>> A row may come twice.
	 */
	public static function search( string $sql, array $texts, ...$args ): array {
		$query = self::prepare( $sql, ...array_merge( $args, array( $texts ) ) );
		if ( Packet_Limit::allows( $query ) ) {
			return self::rows( $query );
		}

		// A text that is too long to send cannot have been stored either.
		if ( count( $texts ) < 2 ) {
			return array();
		}
		$half = intdiv( count( $texts ) + 1, 2 );

		return array_merge(
			self::search( $sql, array_slice( $texts, 0, $half ), ...$args ),
			self::search( $sql, array_slice( $texts, $half ), ...$args )
		);
	}

	/**
	 * @phpstan-param Argument ...$args
	 * @return list<string> The first column of the query's rows.
	 */
	public static function column( string $sql, ...$args ): array {
		return array_map( static fn( array $row ): string => (string) reset( $row ), self::rows( $sql, ...$args ) );
	}

	/** @phpstan-param Argument ...$args */
	public static function number( string $sql, ...$args ): int {
		return (int) ( self::column( $sql, ...$args )[0] ?? 0 );
	}

	/**
	 * @phpstan-param Argument ...$args
	 * @return int How many rows the statement changed.
	 * @throws Failure When the database does not accept it, or it is too long to send.
	 */
	public static function execute( string $sql, ...$args ): int {
		$statement = self::prepare( $sql, ...$args );
		if ( ! Packet_Limit::allows( $statement ) ) {
			throw Packet_Limit::refusal();
		}

		$wpdb   = self::db();
		$shown  = $wpdb->hide_errors();
		$result = $wpdb->query( $statement ); // phpcs:ignore WordPress.DB.PreparedSQL.NotPrepared -- Prepared above.
		$wpdb->show_errors( $shown );

		if ( false === $result ) {
			throw self::failure( $wpdb->last_error );
		}

		return (int) $result;
	}

	/** @param string $error From wpdb. SQLite's driver wraps its message in HTML, between the query and a backtrace. */
	public static function failure( string $error ): Failure {
		$is_wrapped = 1 === preg_match( '~class="error_message"[^>]*>\s*(.*?)\s*</div>~s', $error, $part );

		return Failure::of_database( $is_wrapped ? $part[1] : $error );
	}

	/**
	 * Fills the placeholders of a query or of a part of one.
	 *
	 * @phpstan-param Argument ...$args
	 */
	public static function prepare( string $sql, ...$args ): string {
		$fill = static function ( array $placeholder ) use ( &$args ): string {
			$convert = '%d' === $placeholder[0] ? 'intval' : array( self::class, 'quote' );
			$values  = array_map( $convert, (array) array_shift( $args ) );

			return array() === $values ? 'NULL' : implode( ',', $values );
		};

		return array() === $args ? $sql : (string) preg_replace_callback( '/%[ds]/', $fill, $sql );
	}

	/**
	 * The condition that a column is one of some IDs. A batch's IDs mostly lie close together, and a range is cheaper than
	 * a list of hundreds, for which MySQL may even decide to read the whole table.
	 *
	 * @param array<int|string> $ids Numbers.
	 */
	public static function among( string $column, array $ids ): string {
		$ids = array_keys( array_flip( array_map( 'intval', $ids ) ) );
		if ( count( $ids ) < 10 || max( $ids ) - min( $ids ) > 3 * count( $ids ) ) {
			return self::prepare( "{$column} IN (%d)", $ids );
		}
		$range    = self::prepare( "{$column} BETWEEN %d AND %d", min( $ids ), max( $ids ) );
		$has_gaps = max( $ids ) - min( $ids ) >= count( $ids );

		// `+ 0` keeps the database from using the list, rather than the range, to find the rows.
		return $has_gaps ? $range . self::prepare( " AND {$column} + 0 IN (%d)", $ids ) : $range;
	}

	/**
	 * What `wpdb::prepare()` puts for `%s`, through the same escaping. That method parses its query anew for every value,
	 * which takes longer than the database needs for a batch.
	 *
	 * @param int|string $value
	 */
	public static function quote( $value ): string {
		$text = (string) $value;

		return "'" . ( 1 === preg_match( '/^[A-Za-z0-9_ .,:\/-]*+$/D', $text ) ? $text : self::db()->_real_escape( $text ) ) . "'";
	}

	/**
	 * Inserts many rows per statement. A statement has at most 256 KB, a quarter of the smallest `max_allowed_packet`
	 * that servers ship with, unless one row alone has more.
	 *
	 * @param list<array<string, int|string|null>> $rows Each with the same columns in the same order.
	 * @param string                               $verb Or `REPLACE`, or `INSERT IGNORE`.
	 */
	public static function insert( string $table, array $rows, string $verb = 'INSERT' ): void {
		$head = "{$verb} INTO {$table} (" . implode( ',', array_keys( $rows[0] ?? array() ) ) . ') VALUES ';
		$sql  = '';

		foreach ( $rows as $row ) {
			foreach ( $row as $column => $value ) {
				$row[ $column ] = is_string( $value ) ? self::quote( $value ) : $value ?? 'NULL';
			}
			$tuple = '(' . implode( ',', $row ) . ')';
			if ( '' !== $sql && strlen( $sql ) + strlen( $tuple ) > 256 * KB_IN_BYTES ) {
				self::execute( $sql );
				$sql = '';
			}
			$sql .= ( '' === $sql ? $head : ',' ) . $tuple;
		}
		if ( '' !== $sql ) {
			self::execute( $sql );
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
		$is_utf8 = 1 === preg_match( '//u', $text );

		return $is_utf8 ? self::db()->remove_placeholder_escape( self::quote( $text ) ) : "X'" . bin2hex( $text ) . "'";
	}

	/**
	 * Runs a statement that has no placeholders, and whose texts the caller has checked against their columns. This turns
	 * off wpdb's check, which uses only the first table's character set, and refuses any accent if it cannot read that name.
	 */
	public static function verbatim( string $sql ): void {
		// wpdb does not check a statement in ASCII.
		if ( 0 === preg_match( '/[\x80-\xff]/', $sql ) ) {
			self::execute( $sql );

			return;
		}

		// The filter is for this statement alone: not for those that a plugin runs from inside the `query` filter, nor at
		// shutdown after a crash. `doing_filter()` cannot tell them apart, since a filter that has thrown stays on core's list.
		$depth  = count( (array) $GLOBALS['wp_current_filter'] ) + 1;
		$binary = static fn( $charset ) => count( (array) $GLOBALS['wp_current_filter'] ) === $depth ? 'binary' : $charset;
		$hooks  = ( new Temporary_Hooks() )->add( 'pre_get_table_charset', $binary );
		$hooks->around( static fn(): int => self::execute( $sql ) );
	}

	/**
	 * Runs a query as `verbatim()` does, and gives its rows.
	 *
	 * @return list<array<string, string|null>> NULL stays NULL.
	 */
	public static function verbatim_rows( string $sql ): array {
		self::verbatim( $sql );

		return self::result( null );
	}

	/**
	 * Goes after a table's name, so that MySQL reads it by that index.
	 */
	public static function by_index( string $name ): string {
		return self::is_sqlite() ? '' : "FORCE INDEX ({$name})";
	}

	/**
	 * What follows FROM to read terms: `t` has their names and slugs, and `tt` their taxonomies and parents.
	 */
	public static function joined_terms(): string {
		return self::db()->terms . ' t JOIN ' . self::db()->term_taxonomy . ' tt ON tt.term_id = t.term_id';
	}

	public static function is_sqlite(): bool {
		return false !== stripos( get_class( self::db() ), 'sqlite' );
	}

	/**
	 * Whether a column's character set has every character of a text.
	 */
	public static function can_hold( string $table, string $column, string $text ): bool {
		return 0 === preg_match( '/[\x80-\xff]/', $text ) || Charset::holds( Charset::of( $table, $column ), $text );
	}

	/**
	 * @param array<string> $texts
	 * @return list<string> The texts that the column's character set can hold, so that it can be searched for them.
	 */
	public static function searchable( string $table, string $column, array $texts ): array {
		return array_values(
			array_filter( array_unique( $texts ), static fn( string $text ): bool => self::can_hold( $table, $column, $text ) )
		);
	}

	/**
	 * @template Absent of string|null
	 * @param Absent $absent What NULL reads as.
	 * @return list<array<string, string|Absent>>
	 */
	private static function result( ?string $absent ): array {
		$rows = array();
		foreach ( self::db()->last_result ?? array() as $result ) {
			$row = (array) $result;
			foreach ( $row as $column => $value ) {
				if ( ! \is_string( $value ) ) {
					$row[ $column ] = is_scalar( $value ) ? (string) $value : $absent;
				}
			}
			$rows[] = $row;
		}
		self::db()->flush();

		return $rows;
	}
}
