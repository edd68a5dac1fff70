<?php
/**
 * Groups a batch's writes.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Jobs\Schema;
use Rowferry\Sql;

/**
 * Only for speed. It is never rolled back: core's caches and other plugins would not follow. The journal takes a
 * failed row back instead.
 *
 * @internal
 */
final class Transaction {

	private bool $open = false;

	/**
	 * Begins, if the journal and the records are certain to be kept or lost together.
	 *
	 * @param list<string> $tables The records' tables.
	 */
	public function begin( array $tables ): void {
		// Through a shared cache, other requests would see rows that are not committed, or cache the old ones again.
		if ( wp_using_ext_object_cache() ) {
			return;
		}

		$tables = array_merge( $tables, Schema::tables() );
		$safe   = Sql::number( "SELECT COUNT(*) FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME IN (%s) AND ENGINE = 'InnoDB'", $tables );
		if ( count( $tables ) === $safe ) {
			Sql::execute( 'START TRANSACTION' );
			$this->open = true;
		}
	}

	public function commit(): void {
		if ( $this->open ) {
			$this->open = false;
			Sql::execute( 'COMMIT' );
		}
	}
}
