<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

/**
 * How long jobs are kept, and when Background\Expiry next deletes what is older.
 *
 * @internal
 */
final class Retention {

	public const HOOK = 'rowferry_purge';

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
	 * Makes sure that a purge runs within some seconds.
	 */
	public static function schedule( int $delay = HOUR_IN_SECONDS ): void {
		$next = wp_next_scheduled( self::HOOK );
		if ( false === $next || $next > time() + $delay ) {
			wp_clear_scheduled_hook( self::HOOK );
			wp_schedule_single_event( time() + $delay, self::HOOK );
		}
	}
}
