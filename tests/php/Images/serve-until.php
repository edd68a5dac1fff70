<?php
/**
 * Serves one request on the fake web, and waits to be killed at a hook.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

require getenv( 'ROWFERRY_SITE_DIR' ) . '/wp-load.php';
require __DIR__ . '/Fake_Web.php';

( static function ( array $order ): void {
	remove_all_filters( 'force_filtered_html_on_import' );
	wp_set_current_user( 1 );
	$web = ( new Fake_Web() )->install( $order['uploads'] );

	$web->answers[ Fake_Web::URL . '/a.png' ] = Fake_Web::png( 400, 400 );
	add_filter(
		$order['hook'],
		static function () use ( $web ) {
			fwrite( STDOUT, 'held ' . end( $web->files ) . "\n" );
			fgets( STDIN );
		}
	);

	$request = new \WP_REST_Request( 'POST', '/rowferry/v1' . $order['path'] );
	$request->set_header( 'content-type', 'application/json' );
	$request->set_body( wp_json_encode( $order['body'] ) );
	rest_do_request( $request );
} )( json_decode( fgets( STDIN ), true ) );
