<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Retention;
use Rowferry\Records\Key_Index;

/**
 * Deletes expired jobs and tasks. Journals, staged rows and exports hold content, so they are not kept for ever.
 *
 * @internal
 */
final class Expiry {

	private const ENTRIES_PER_STATEMENT = 2000;

	private const STATEMENTS_PER_RUN = 25;

	public static function has_anything(): bool {
		return 0 < Sql::number( 'SELECT COUNT(*) FROM ' . Schema::jobs() ) + Sql::number( 'SELECT COUNT(*) FROM ' . Schema::tasks() );
	}

	/**
	 * Deletes a bounded share of what has expired, and schedules the next purge for as long as anything is stored. It
	 * also queues a new step for each task whose step the queue has lost.
	 */
	public static function purge(): void {
		foreach ( Tasks::queued() as $task ) {
			Queue::ensure( $task->id, 0 );
		}
		for ( $statement = 0; $statement < self::STATEMENTS_PER_RUN; ++$statement ) {
			if ( Key_Index::purge() || Tasks::purge() ) {
				continue;
			}

			$cutoff = time() - Retention::seconds();
			$job    = Sql::number( 'SELECT id FROM ' . Schema::jobs() . ' WHERE created_at <= %d ORDER BY id LIMIT 1', $cutoff );
			if ( 0 === $job ) {
				if ( self::has_anything() ) {
					Retention::schedule();
				}

				return;
			}

			$journal = Schema::journal();
			$entries = Sql::column( "SELECT id FROM {$journal} WHERE job_id = %d LIMIT %d", $job, self::ENTRIES_PER_STATEMENT );
			Sql::execute( "DELETE FROM {$journal} WHERE id IN (%d)", $entries );
			if ( count( $entries ) < self::ENTRIES_PER_STATEMENT ) {
				Sql::execute( 'DELETE FROM ' . Schema::jobs() . ' WHERE id = %d', $job );
			}
		}
		Retention::schedule( MINUTE_IN_SECONDS );
	}
}
