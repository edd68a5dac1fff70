<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

/**
 * What History and Site Health tell the user about a task that no worker runs.
 *
 * @internal
 */
final class Queue_Advice {

	/** After this long without a worker, the user is told. Both queues run at least once a minute on a live site. */
	private const STALLED = 3 * MINUTE_IN_SECONDS;

	/**
	 * Says why a task may not go on by itself, and what to do about it; empty if it will.
	 */
	public static function for_task( Task $task ): string {
		if ( Task::QUEUED !== $task->state ) {
			return '';
		}

		$problem = '';
		if ( Loopback::is_allowed( Loopback::STEP ) ) {
			// While a step is under way, a small server may be too busy to answer a check.
			$problem = Loopback::known_problem() ?? ( $task->is_locked() ? '' : Loopback::check() );
		}
		if ( '' !== $problem ) {
			return self::blocked( $problem );
		}

		return self::is_stalled( $task ) ? self::stalled() : '';
	}

	public static function is_stalled( Task $task ): bool {
		return time() - $task->moved_at >= self::STALLED;
	}

	/**
	 * For a site whose requests to itself do not arrive.
	 *
	 * @param string $problem From Loopback.
	 */
	public static function blocked( string $problem ): string {
		return sprintf(
			/* translators: 1: An error message, 2: An address. */
			__( 'This site cannot send requests to itself (%1$s), so background work waits until something else runs WP-Cron. Ask your host to allow them, or to run this every minute: %2$s', 'rowferry' ),
			rtrim( $problem, '.' ),
			site_url( 'wp-cron.php' )
		);
	}

	public static function stalled(): string {
		if ( Queue::has_scheduler() ) {
			/* translators: %s: A command. */
			$message = __( 'Nothing has run this site’s queue, Action Scheduler, for some minutes. Look under Tools → Scheduled Actions, or ask your host to run this every minute: %s', 'rowferry' );

			return sprintf( $message, 'wp action-scheduler run' );
		}
		/* translators: %s: An address. */
		$message = __( 'Nothing has run this site’s queue, WP-Cron, for some minutes. Look under Tools → Site Health, or ask your host to request this address every minute: %s', 'rowferry' );

		return sprintf( $message, site_url( 'wp-cron.php' ) );
	}
}
