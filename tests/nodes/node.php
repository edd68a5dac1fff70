<?php
/**
 * Plugin Name: One node of a test cluster
 * Description: Shortens the waits, and holds a request where a test wants to kill it. Files beside the web root say how.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

( static function ( string $home ): void {
	add_filter( 'admin_memory_limit', static fn() => '128M' );
	add_filter( 'rest_pre_dispatch', static fn( $result ) => header( 'X-Shared-Cache: ' . (int) wp_using_ext_object_cache() ) ?? $result );

	// A task waits for the test's workers.
	add_filter( 'action_scheduler_allow_async_request_runner', '__return_false' );

	// What `wp action-scheduler run` does. Its own trigger comes only once a minute.
	if ( isset( $_GET['run_scheduler'] ) ) { // phpcs:ignore WordPress.Security.NonceVerification -- A test site.
		add_action( 'wp_loaded', static fn() => exit( (int) ActionScheduler::runner()->run( 'Test' ) ) );
	}
	if ( ! file_exists( "{$home}/hurry" ) ) {
		return;
	}

	// Both nodes' queues run at once, and neither waits long for the dead.
	define( 'WP_CRON_LOCK_TIMEOUT', 0 );
	add_filter( 'action_scheduler_queue_runner_concurrent_batches', static fn() => 5 );
	add_filter( 'rowferry_lock_seconds', static fn() => 4 );
	add_filter( 'rowferry_batch_seconds', static fn() => 0.2 );
	add_filter( 'rowferry_step_seconds', static fn() => 0 );

	add_filter(
		'query',
		static function ( $query ) use ( $home ) {
			if ( file_exists( "{$home}/hold" ) && preg_match( file_get_contents( "{$home}/hold" ), $query ) ) {
				touch( "{$home}/held" );
				sleep( 60 );
			}

			return $query;
		}
	);
} )( dirname( ABSPATH ) );
