<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Records\Key_Index;

/**
 * Removes old jobs.
 *
 * Journals, staged rows and exports hold content, so they are not kept for ever.
 *
 * @internal
 */
final class Expiry {

	public const HOOK = 'rowferry_purge';

	private const ENTRIES_PER_STATEMENT = 2000;

	private const STATEMENTS_PER_RUN = 25;

	/**
	 * How long a job lasts from its start.
	 */
	public static function seconds(): int {
		/**
		 * Filters for how many days an import is listed and can be undone.
		 *
		 * @param mixed $days 30 by default.
		 */
		$days = apply_filters( 'rowferry_journal_days', 30 );

		return (int) ( max( 1, is_numeric( $days ) ? (float) $days : 30 ) * DAY_IN_SECONDS );
	}

	/**
	 * Makes sure of a purge within some seconds.
	 */
	public static function schedule( int $delay = HOUR_IN_SECONDS ): void {
		$next = wp_next_scheduled( self::HOOK );
		if ( false === $next || $next > time() + $delay ) {
			wp_clear_scheduled_hook( self::HOOK );
			wp_schedule_single_event( time() + $delay, self::HOOK );
		}
	}

	public static function has_anything(): bool {
		return 0 < Sql::number( 'SELECT COUNT(*) FROM ' . Schema::jobs() ) + Sql::number( 'SELECT COUNT(*) FROM ' . Schema::tasks() );
	}

	/**
	 * Deletes a bounded share of what has expired, and comes back for as long as anything is stored. A task whose step
	 * the queue has lost gets another.
	 */
	public static function purge(): void {
		foreach ( Tasks::queued() as $task ) {
			Queue::ensure( $task->id, 0 );
		}
		for ( $statement = 0; $statement < self::STATEMENTS_PER_RUN; ++$statement ) {
			if ( Key_Index::purge() || Tasks::purge() ) {
				continue;
			}

			$job = Sql::number( 'SELECT id FROM ' . Schema::jobs() . ' WHERE created_at <= %d ORDER BY id LIMIT 1', time() - self::seconds() );
			if ( 0 === $job ) {
				if ( self::has_anything() ) {
					self::schedule();
				}

				return;
			}

			$entries = Sql::column( 'SELECT id FROM ' . Schema::journal() . ' WHERE job_id = %d LIMIT %d', $job, self::ENTRIES_PER_STATEMENT );
			Sql::execute( 'DELETE FROM ' . Schema::journal() . ' WHERE id IN (%d)', $entries );
			if ( count( $entries ) < self::ENTRIES_PER_STATEMENT ) {
				Sql::execute( 'DELETE FROM ' . Schema::jobs() . ' WHERE id = %d', $job );
			}
		}
		self::schedule( MINUTE_IN_SECONDS );
	}
}
