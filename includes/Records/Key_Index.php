<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * A temporary index for a column that has none, such as titles or meta values.
 *
 * Without it, each batch that matches on such a column scans all of it, which is quadratic for a large file on a large
 * site. So one pass over the file (a review or an import) notes the row of each value in a table of Rowferry's own. The
 * index only narrows the search: what it finds is checked, and rows that were added since are scanned. If someone changes a
 * value during the pass, its new spelling is found within ten minutes.
 *
 * @internal
 */
final class Key_Index {

	/** How long an index is used before it is built again. */
	public const PERIOD = 10 * MINUTE_IN_SECONDS;

	/** How many IDs one query reads. */
	private const SPAN = 20000;

	/** How long one request goes on indexing. */
	private const SECONDS = 2;

	/** Longer keys are not indexed. */
	private const MAX_BYTES = 200;

	/** The `hash` of the rows that say up to which ID the index reaches. */
	private const REACH = 0;

	private string $table;

	private string $id;

	private string $value;

	private string $where;

	/**
	 * @param string $table With its alias.
	 * @param string $id    Its primary key.
	 * @param string $value The column that is searched.
	 * @param string $where Which rows, prepared.
	 */
	public function __construct( string $table, string $id, string $value, string $where ) {
		$this->table = $table;
		$this->id    = $id;
		$this->value = $value;
		$this->where = $where;
	}

	/**
	 * A condition that holds for every row with one of some keys, and for few others.
	 *
	 * @param string                   $pass  Identifies the pass that the batch belongs to; empty where an index would not pay.
	 * @param array<string>            $cells What is looked for.
	 * @param callable(string): string $key   The form in which values are compared.
	 * @return string Empty when the whole table has to be scanned.
	 */
	public function narrow( string $pass, array $cells, callable $key ): string {
		if ( '' === $pass || array() === $cells || max( array_map( 'strlen', $cells ) ) > self::MAX_BYTES ) {
			return '';
		}

		$period = intdiv( time(), self::PERIOD );
		$scope  = (int) hexdec( substr( md5( "{$pass} {$this->value} {$this->where}" ), 0, PHP_INT_SIZE > 4 ? 15 : 7 ) );
		$from   = 'FROM ' . Schema::keys() . " WHERE period = {$period} AND scope = {$scope} AND hash IN (%d)";
		$hash   = static fn( string $text ): int => max( 1, crc32( $key( $text ) ) & 0x7fffffff );
		$reach  = $this->extend( compact( 'period', 'scope' ), Sql::number( "SELECT MAX(row_id) {$from}", self::REACH ), $hash );
		$ids    = Sql::column( "SELECT row_id {$from}", array_map( $hash, $cells ) );

		return Sql::prepare( "({$this->id} IN (%d) OR {$this->id} > %d)", $ids, $reach );
	}

	/**
	 * Deletes a limited number of the rows of expired indexes.
	 *
	 * @return bool Whether there were any.
	 */
	public static function purge(): bool {
		// The period before this one stays, for a request that began in it.
		$last_period = intdiv( time(), self::PERIOD ) - 1;
		$limit       = Sql::is_sqlite() ? '' : ' LIMIT 50000';

		return 0 < Sql::execute( 'DELETE FROM ' . Schema::keys() . " WHERE period < %d{$limit}", $last_period );
	}

	/**
	 * Indexes further rows, for as long as a request can spare.
	 *
	 * @param array<string, int>    $index Its period and scope.
	 * @param callable(string): int $hash  Of a value.
	 * @return int The ID up to which it reaches now.
	 */
	private function extend( array $index, int $reach, callable $hash ): int {
		$deadline = microtime( true ) + self::SECONDS;
		$last     = Sql::number( "SELECT MAX({$this->id}) FROM {$this->table}" );
		if ( 0 === $reach ) {
			self::purge();
		}
		$query = "SELECT {$this->id} AS id, {$this->value} AS value FROM {$this->table}
			WHERE {$this->id} > %d AND {$this->id} <= %d AND {$this->where} AND LENGTH({$this->value}) BETWEEN 1 AND %d";

		while ( $last - $reach > self::SPAN / 10 && microtime( true ) < $deadline ) {
			$first = Sql::number( "SELECT MIN({$this->id}) FROM {$this->table} WHERE {$this->id} > %d", $reach );
			$end   = min( $last, $first + self::SPAN );
			$rows  = array();
			foreach ( Sql::rows( $query, $reach, $end, 6 * self::MAX_BYTES ) as $row ) {
				$rows[] = $index + array(
					'hash'   => $hash( $row['value'] ),
					'row_id' => (int) $row['id'],
				);
			}
			$rows[] = $index + array(
				'hash'   => self::REACH,
				'row_id' => $end,
			);
			// Another batch of the same pass may be doing the same.
			Sql::insert( Schema::keys(), $rows, 'INSERT IGNORE' );
			$reach = $end;
		}

		return $reach;
	}
}
