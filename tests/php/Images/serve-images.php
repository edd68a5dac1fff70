<?php
/**
 * Serves a redirect, an image and an endless file on loopback, and prints its address.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

require __DIR__ . '/Fake_Web.php';

( static function (): void {
	$server = stream_socket_server( 'tcp://127.0.0.1:0' );
	fwrite( STDOUT, stream_socket_get_name( $server, false ) . "\n" );

	for ( $client = stream_socket_accept( $server, 60 ); false !== $client; $client = stream_socket_accept( $server, 60 ) ) {
		$path = explode( ' ', stream_get_line( $client, 8192, "\r\n\r\n" ) )[1];
		fwrite( $client, '/moved' === $path ? "HTTP/1.0 302 Found\r\nLocation: /image\r\n\r\nMoved" : "HTTP/1.0 200 OK\r\n\r\n" . Fake_Web::png() );
		// phpcs:ignore WordPress.PHP.NoSilencedErrors -- Until the client hangs up.
		while ( '/endless' === $path && @fwrite( $client, str_repeat( ' ', 8192 ) ) ) {
			continue;
		}
		fclose( $client );
	}
} )();
