<?php
/**
 * Does for PHP's web server what WordPress's rewrite rules do for Apache.
 */

declare( strict_types=1 );

// phpcs:disable WordPress.Security.ValidatedSanitizedInput -- WordPress is not loaded yet, and the server itself decides what a path may reach.

// Held to the end of the request, so that snapshot.php can wait for the requests under way.
$GLOBALS['rowferry_request_lock'] = fopen( $_SERVER['DOCUMENT_ROOT'] . '/../requests.lock', 'c' );
flock( $GLOBALS['rowferry_request_lock'], LOCK_SH );

if ( file_exists( $_SERVER['DOCUMENT_ROOT'] . rawurldecode( explode( '?', $_SERVER['REQUEST_URI'] )[0] ) ) ) {
	return false;
}

// The server has guessed these from the address, and WordPress would take them for a PATH_INFO permalink.
unset( $_SERVER['PATH_INFO'] );
$_SERVER['SCRIPT_NAME']     = '/index.php';
$_SERVER['PHP_SELF']        = '/index.php';
$_SERVER['SCRIPT_FILENAME'] = $_SERVER['DOCUMENT_ROOT'] . '/index.php';

require $_SERVER['SCRIPT_FILENAME'];
