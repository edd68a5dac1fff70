<?php
/**
 * Serves a redirect, an image in several encodings and an endless file on loopback, and prints its address.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

require __DIR__ . '/Fake_Web.php';

/**
 * The image, sent in the ways that a path such as /gzip-chunked names.
 */
function answer( array $ways ): string {
	$ways    = array_flip( $ways );
	$headers = "HTTP/1.1 200 OK\r\nConnection: close\r\n";
	$body    = str_pad( Fake_Web::png(), isset( $ways['large'] ) ? 5000000 : 0 );
	if ( isset( $ways['gzip'] ) || isset( $ways['deflate'] ) ) {
		$headers .= isset( $ways['gzip'] ) ? "Content-Encoding: gzip\r\n" : "Content-Encoding: deflate\r\n";
		$body     = isset( $ways['gzip'] ) ? gzencode( $body ) : gzcompress( $body );
	}
	if ( isset( $ways['chunked'] ) ) {
		$headers .= "Transfer-Encoding: chunked\r\n";
		$chunks   = array_map( static fn( $chunk ) => dechex( strlen( $chunk ) ) . "\r\n{$chunk}\r\n", str_split( $body, 27 ) );
		$body     = implode( '', $chunks ) . "0\r\n\r\n";
	} elseif ( isset( $ways['cut'] ) && ! isset( $ways['gzip'] ) ) {
		$headers .= 'Content-Length: ' . strlen( $body ) . "\r\n";
	}

	return "{$headers}\r\n" . ( isset( $ways['cut'] ) ? substr( $body, 0, -6 ) : $body );
}

( static function (): void {
	$server = stream_socket_server( 'tcp://127.0.0.1:0' );
	fwrite( STDOUT, stream_socket_get_name( $server, false ) . "\n" );

	for ( $client = stream_socket_accept( $server, 60 ); false !== $client; $client = stream_socket_accept( $server, 60 ) ) {
		$path = explode( ' ', stream_get_line( $client, 8192, "\r\n\r\n" ) )[1];
		fwrite( $client, '/moved' === $path ? "HTTP/1.0 302 Found\r\nLocation: /image\r\n\r\nMoved" : answer( explode( '-', substr( $path, 1 ) ) ) );
		// phpcs:ignore WordPress.PHP.NoSilencedErrors -- Until the client hangs up.
		while ( '/endless' === $path && @fwrite( $client, str_repeat( ' ', 8192 ) ) ) {
			continue;
		}
		fclose( $client );
	}
} )();
