<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Database\Sql;

/**
 * A row of an options table that holds a lock, on which all web nodes agree.
 *
 * It changes only by compare-and-swap, which every database can do. It bypasses the options API, whose cache gives old values.
 *
 * @internal
 */
final class Lock_Row {

	private const PREFIX = 'rowferry_lock_';

	private string $table;

	private string $name;

	public function __construct( string $table, string $name ) {
		$this->table = $table;
		$this->name  = self::PREFIX . $name;
	}

	/**
	 * Deletes the rows that killed requests have left on the current site.
	 */
	public static function remove_all(): void {
		$pattern = Sql::db()->esc_like( self::PREFIX ) . '%';
		Sql::execute( 'DELETE FROM ' . Sql::db()->options . ' WHERE option_name LIKE %s', $pattern );
	}

	/**
	 * Reads the value, which is empty while there is no row.
	 */
	public function read(): string {
		return Sql::column( "SELECT option_value FROM {$this->table} WHERE option_name = %s", $this->name )[0] ?? '';
	}

	/**
	 * Changes the value, unless another request has changed it first.
	 *
	 * @param string $from What `read()` gave.
	 * @param string $to   Empty to delete the row.
	 */
	public function swap( string $from, string $to ): bool {
		if ( $from === $to ) {
			return true;
		}
		if ( '' === $from ) {
			$insert = "INSERT IGNORE INTO {$this->table} (option_name, option_value, autoload) VALUES (%s, %s, 'no')";

			return 1 === Sql::execute( $insert, $this->name, $to );
		}
		$where = 'WHERE option_name = %s AND option_value = %s';
		if ( '' === $to ) {
			return 1 === Sql::execute( "DELETE FROM {$this->table} {$where}", $this->name, $from );
		}

		return 1 === Sql::execute( "UPDATE {$this->table} SET option_value = %s {$where}", $to, $this->name, $from );
	}
}
