<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Database\Primary_Server;
use Rowferry\Database\Schema;

/**
 * Answers the requests that the site sends to itself.
 *
 * Such a request runs no other event, so it needs neither WP-Cron's lock nor a claim of Action Scheduler. Each step
 * sends the request for the next one, which goes to the task that has waited longest.
 *
 * @internal
 */
final class Wake_Handler {

	/** One request watches for this long and then sends another, to stay within any server's time limit. */
	private const WATCH_SECONDS = 10;

	/**
	 * Answers `wp_loaded`, before wp-cron.php looks for events.
	 */
	public static function handle(): void {
		$received = wp_doing_cron() ? Loopback::received() : null;
		if ( null === $received ) {
			return;
		}
		Primary_Server::use_for_reads();
		if ( ! Schema::is_installed() ) {
			return;
		}
		list( $purpose, $lock_token ) = $received;

		self::answer_now();
		if ( '' !== Loopback::known_problem() ) {
			Loopback::remember( '' );
		}
		if ( Loopback::WATCH === $purpose ) {
			self::watch( $lock_token );
		} else {
			self::step();
		}
		exit;
	}

	private static function step(): void {
		$tasks = Tasks::queued();
		// A step that is under way sends the next request itself.
		$next = array() === self::lock_tokens( $tasks ) ? self::next_due( $tasks ) : null;
		if ( null !== $next ) {
			do_action( Queue::HOOK, $next->id ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- Ours.
		}
	}

	/**
	 * Waits until another step has begun, which has a watcher of its own. If a step is due and does not begin, this asks
	 * for it. That happens after a kill, after a lost request, and after the pause that follows a failed try.
	 */
	private static function watch( string $lock_token ): void {
		if ( ! function_exists( 'sleep' ) ) {
			return;
		}

		$was_due = false;
		for ( $second = 0; $second < self::WATCH_SECONDS; ++$second ) {
			$tasks  = Tasks::queued();
			$tokens = self::lock_tokens( $tasks );
			if ( array() === $tasks || ( array() !== $tokens && ! in_array( $lock_token, $tokens, true ) ) ) {
				return;
			}

			// A step is always due for a moment between two steps, so it counts as missed only when it is seen twice.
			$is_due = array() === $tokens && null !== self::next_due( $tasks );
			if ( $is_due && $was_due ) {
				Loopback::send( Loopback::STEP );

				return;
			}
			$was_due = $is_due;
			sleep( 1 );
		}
		Loopback::send( Loopback::WATCH, $lock_token );
	}

	/**
	 * Picks the task that has waited longest.
	 *
	 * @param list<Task> $tasks Newest first.
	 */
	private static function next_due( array $tasks ): ?Task {
		usort( $tasks, static fn( Task $a, Task $b ): int => array( $a->moved_at, $a->id ) <=> array( $b->moved_at, $b->id ) );
		foreach ( $tasks as $task ) {
			if ( Queue::is_due( $task->id ) ) {
				return $task;
			}
		}

		return null;
	}

	/**
	 * @param list<Task> $tasks
	 * @return list<string> The tokens of the steps that are under way.
	 */
	private static function lock_tokens( array $tasks ): array {
		return array_column( array_filter( $tasks, static fn( Task $task ): bool => $task->is_locked() ), 'lock_token' );
	}

	/**
	 * Ends the response, for which cURL would otherwise keep the sender waiting a second. Under PHP-FPM, wp-cron.php has ended it.
	 */
	private static function answer_now(): void {
		if ( ! headers_sent() && ! function_exists( 'fastcgi_finish_request' ) ) {
			header( 'Content-Length: 0' );
			header( 'Connection: close' );
			wp_ob_end_flush_all();
			flush();
		}
	}
}
