<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Closure;
use Rowferry\Runtime\Fatal_Guard;
use WP_CLI;

/**
 * Postpones work to the end of a run of WP-Cron or Action Scheduler.
 *
 * An import defines `WP_IMPORTING`, which PHP cannot undefine. Other plugins' events later in the same request would
 * behave as they do during an import, so a step waits until they have all run.
 *
 * @internal
 */
final class Queue_Run {

	/** Still true at shutdown if some work has ended PHP. */
	private static bool $working = false;

	/**
	 * Whether this request runs other plugins' events too.
	 */
	public static function is_under_way(): bool {
		$is_cron = wp_doing_cron() && null === Loopback::received();

		return $is_cron || did_action( 'action_scheduler_before_execute' ) > 0;
	}

	/**
	 * Whether this is `wp action-scheduler run`, which has no time limit and is expected to leave nothing that is due.
	 */
	public static function is_scheduler_command(): bool {
		return self::is_command() && ! wp_doing_cron();
	}

	/**
	 * Does some work once, after the run's last event. Leaves it undone in a request that has crashed.
	 *
	 * @param Closure(): void $work Runs on the site of the network that is current now.
	 */
	public static function at_end( Closure $work ): void {
		$site = get_current_blog_id();
		$done = false;
		$once = static function () use ( $work, $site, &$done ): void {
			if ( ! $done && ! self::$working && null === Fatal_Guard::fatal_error() ) {
				$done = true;
				self::on_site( $site, $work );
			}
		};

		// `shutdown` is the fallback for every runner. The hooks below are better: at shutdown, nothing can note a row that ends PHP.
		add_action( 'shutdown', $once, PHP_INT_MIN );

		if ( self::is_command() ) {
			WP_CLI::add_hook( 'after_invoke:cron event run', $once );
			WP_CLI::add_hook( 'after_invoke:action-scheduler run', $once );
		} elseif ( wp_doing_cron() ) {
			add_action( 'deleted_transient', static fn( $name ) => self::is_cron_ending( $name ) ? $once() : null );
		} else {
			add_action( 'action_scheduler_after_process_queue', $once, PHP_INT_MAX );
		}
	}

	/**
	 * The last thing that wp-cron.php does is to delete its lock. If an event deletes the lock, that event's hook is open too.
	 *
	 * @param mixed $transient The name of a transient that has been deleted.
	 */
	private static function is_cron_ending( $transient ): bool {
		// With ALTERNATE_WP_CRON, the file is included from `wp_loaded`.
		$open_hooks = array_filter( (array) $GLOBALS['wp_current_filter'], static fn( $hook ): bool => 'wp_loaded' !== $hook );

		return 'doing_cron' === $transient && 1 === count( $open_hooks );
	}

	private static function on_site( int $site, Closure $work ): void {
		$switched = get_current_blog_id() !== $site;
		if ( $switched ) {
			switch_to_blog( $site );
		}

		self::$working = true;
		try {
			$work();
		} finally {
			self::$working = false;
			if ( $switched ) {
				restore_current_blog();
			}
		}
	}

	private static function is_command(): bool {
		return defined( 'WP_CLI' ) && class_exists( WP_CLI::class );
	}
}
