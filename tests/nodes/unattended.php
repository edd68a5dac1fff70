<?php
/**
 * Plugin Name: A site that nobody visits
 * Description: Shortens the waits, and misbehaves as the option `test_fault` says.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

// Every batch is a step of its own, so that a task needs several.
add_filter( 'rowferry_step_seconds', '__return_zero' );
add_filter( 'rowferry_lock_seconds', static fn() => 3 );

// The tests' own scripts must not start cron.
if ( 'cli' === PHP_SAPI ) {
	remove_action( 'init', 'wp_cron' );
}

add_action(
	'init',
	static function (): void {
		$fault = get_option( 'test_fault' );

		if ( 'lock' === $fault ) {
			add_filter( 'pre_transient_doing_cron', static fn() => (string) microtime( true ) );
			add_filter( 'action_scheduler_queue_runner_concurrent_batches', '__return_zero' );
		}
		if ( 'token' === $fault ) {
			add_filter( 'cron_request', static fn( $request ) => array( 'url' => add_query_arg( 'token', 'secret', $request['url'] ) ) + $request );
		}

		$strikes = static function ( string $title ): bool {
			$struck = dirname( ABSPATH ) . '/struck';

			return 'Post 2' === $title && ! file_exists( $struck ) && touch( $struck );
		};
		if ( 'kill' === $fault ) {
			add_action( 'save_post', static fn( $id ) => $strikes( get_post( $id )->post_title ) && posix_kill( getmypid(), 9 ) );
		}
		if ( 'throw' === $fault ) {
			add_filter( 'title_save_pre', static fn( $title ) => $strikes( $title ) ? intdiv( 1, 0 ) : $title );
		}
	},
	0
);
