<?php
/**
 * Serves the one request that Process hands it, with a faulty plugin active.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

require getenv( 'ROWFERRY_SITE_DIR' ) . '/wp-load.php';
require __DIR__ . '/Faulty_Plugin.php';

( static function ( array $order ): void {
	// phpcs:ignore WordPress.PHP.IniSet -- The fatal errors are meant.
	ini_set( 'error_log', '/dev/null' );
	// phpcs:ignore WordPress.PHP.IniSet -- As core does for a JSON request.
	ini_set( 'display_errors', '0' );
	remove_all_filters( 'force_filtered_html_on_import' );
	wp_set_current_user( 1 );
	wp_using_ext_object_cache( $order['shared_cache'] );
	add_filter( 'rowferry_batch_seconds', static fn() => 600 );
	add_filter( 'rowferry_lock_seconds', static fn() => $order['lock_seconds'] );
	foreach ( $order['faults'] as $point => $fault ) {
		Faulty_Plugin::add( $point, $fault );
	}

	if ( isset( $order['step'] ) ) {
		wp_set_current_user( 0 );
		do_action( 'rowferry_step', $order['step'] );

		return;
	}

	$request = new \WP_REST_Request( 'POST', '/rowferry/v1' . $order['path'] );
	$request->set_header( 'content-type', 'application/json' );
	$request->set_body( wp_json_encode( $order['body'] ) );

	echo wp_json_encode( rest_do_request( $request )->get_data() );
} )( json_decode( fgets( STDIN ), true ) );
