<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Runtime\Memory;

/**
 * The queue that the site already runs: Action Scheduler where it is present, and WP-Cron otherwise.
 *
 * A task has at most one step waiting. Neither queue runs without visitors, so the site also sends a request to itself
 * when a step is due.
 *
 * @internal
 */
final class Queue {

	public const HOOK = 'rowferry_step';

	private const GROUP = 'rowferry';

	/**
	 * Schedules a task's next step, in place of one that was waiting.
	 *
	 * @param int $delay In seconds.
	 */
	public static function add( int $id, int $delay ): void {
		self::remove( $id );
		if ( 0 === $delay ) {
			self::wake_at_shutdown();
		}

		$time          = time() + $delay;
		$has_scheduler = self::has_scheduler() && function_exists( 'as_schedule_single_action' );
		if ( ! $has_scheduler || ! as_schedule_single_action( $time, self::HOOK, array( $id ), self::GROUP ) ) {
			wp_schedule_single_event( $time, self::HOOK, array( $id ) );
		}
	}

	/**
	 * Schedules a step unless one is waiting. A step can get lost: WP-Cron keeps all events in one option, which two
	 * requests may write at once.
	 */
	public static function ensure( int $id, int $delay ): void {
		if ( null === self::next( $id ) ) {
			self::add( $id, $delay );
		}
	}

	/**
	 * Whether a task's next step may run now. A step that the queue has lost is always due.
	 */
	public static function is_due( int $id ): bool {
		// This process may have cached an old copy of WP-Cron's option.
		Memory::release();

		return ( self::next( $id ) ?? 0 ) <= time();
	}

	public static function remove( int $id ): void {
		// This process may have cached an old copy of WP-Cron's option.
		Memory::release();
		wp_clear_scheduled_hook( self::HOOK, array( $id ) );
		if ( self::has_scheduler() && function_exists( 'as_unschedule_all_actions' ) ) {
			as_unschedule_all_actions( self::HOOK, array( $id ), self::GROUP );
		}
	}

	public static function remove_all(): void {
		wp_unschedule_hook( self::HOOK );
		if ( self::has_scheduler() && function_exists( 'as_unschedule_all_actions' ) ) {
			as_unschedule_all_actions( self::HOOK );
		}
	}

	/**
	 * Asks for the next step once this request has ended, and other plugins have finished what they put off until then.
	 */
	public static function wake_at_shutdown(): void {
		if ( Loopback::is_allowed( Loopback::STEP ) ) {
			add_action( 'shutdown', array( self::class, 'wake_cron' ), 1000 );
		}
	}

	public static function wake_cron(): void {
		Loopback::send( Loopback::STEP );
	}

	public static function has_scheduler(): bool {
		return did_action( 'action_scheduler_init' ) > 0;
	}

	/**
	 * The time of the step that is waiting; null without one.
	 */
	private static function next( int $id ): ?int {
		$query = array(
			'hook'   => self::HOOK,
			'args'   => array( $id ),
			'status' => 'pending',
		);
		if ( self::has_scheduler() && function_exists( 'as_get_scheduled_actions' ) ) {
			foreach ( as_get_scheduled_actions( $query ) as $action ) {
				$date = $action->get_schedule()->get_date();

				return null === $date ? 0 : $date->getTimestamp();
			}
		}
		$time = wp_next_scheduled( self::HOOK, array( $id ) );

		return false === $time ? null : $time;
	}
}
