<?php
/**
 * The queue that the site already runs.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Memory;

/**
 * Action Scheduler where it is present, and WP-Cron otherwise. A task has at most one step waiting.
 *
 * @internal
 */
final class Queue {

	public const HOOK = 'rowferry_step';

	private const GROUP = 'rowferry';

	/** After this long without a worker, the user is told. Both queues run at least once a minute on a live site. */
	private const STALLED = 3 * MINUTE_IN_SECONDS;

	/**
	 * Schedules a task's next step, in place of one that was waiting.
	 *
	 * @param int $delay In seconds.
	 */
	public static function add( int $id, int $delay ): void {
		self::remove( $id );
		if ( self::has_scheduler() && function_exists( 'as_schedule_single_action' ) && as_schedule_single_action( time() + $delay, self::HOOK, array( $id ), self::GROUP ) ) {
			return;
		}

		wp_schedule_single_event( time() + $delay, self::HOOK, array( $id ) );
		if ( 0 === $delay && ! ( defined( 'DISABLE_WP_CRON' ) && constant( 'DISABLE_WP_CRON' ) ) ) {
			add_action( 'shutdown', array( self::class, 'wake_cron' ) );
		}
	}

	/**
	 * Schedules a step unless one is waiting. WP-Cron keeps all events in one option, and two requests that write
	 * it at once lose one.
	 */
	public static function ensure( int $id, int $delay ): void {
		$query   = array(
			'hook'   => self::HOOK,
			'args'   => array( $id ),
			'status' => 'pending',
		);
		$waiting = self::has_scheduler() && function_exists( 'as_get_scheduled_actions' ) && as_get_scheduled_actions( $query, 'ids' );
		if ( ! $waiting && false === wp_next_scheduled( self::HOOK, array( $id ) ) ) {
			self::add( $id, $delay );
		}
	}

	public static function remove( int $id ): void {
		// This process may hold an old copy of the option.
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
	 * Does what a visitor's request would, so that a task goes on without visitors. `spawn_cron()` refuses to
	 * during cron, and at shutdown that run has given up its lock.
	 */
	public static function wake_cron(): void {
		$request = array(
			'timeout'   => 0.01,
			'blocking'  => false,
			'sslverify' => (bool) apply_filters( 'https_local_ssl_verify', false ), // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.
		);

		wp_remote_post( site_url( 'wp-cron.php' ), $request );
	}

	/**
	 * What to do about a task that nobody works on; empty while somebody does.
	 */
	public static function advice( Task $task ): string {
		if ( Task::QUEUED !== $task->state || time() - $task->moved_at < self::STALLED ) {
			return '';
		}

		return self::has_scheduler()
			/* translators: %s: A command. */
			? sprintf( __( 'Nothing has run this site’s queue, Action Scheduler, for some minutes. Look under Tools → Scheduled Actions, or ask your host to run this every minute: %s', 'rowferry' ), 'wp action-scheduler run' )
			/* translators: %s: An address. */
			: sprintf( __( 'Nothing has run this site’s queue, WP-Cron, for some minutes. Look under Tools → Site Health, or ask your host to request this address every minute: %s', 'rowferry' ), site_url( 'wp-cron.php' ) );
	}

	private static function has_scheduler(): bool {
		return did_action( 'action_scheduler_init' ) > 0;
	}
}
