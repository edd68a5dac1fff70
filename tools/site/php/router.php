<?php
/**
 * Does for PHP's web server what WordPress's rewrite rules do for Apache.
 */

declare( strict_types=1 );

// phpcs:disable WordPress.Security.ValidatedSanitizedInput -- WordPress is not loaded yet, and the server itself decides what a path may reach.

require __DIR__ . '/request-lock.php';

if ( file_exists( $_SERVER['DOCUMENT_ROOT'] . rawurldecode( explode( '?', $_SERVER['REQUEST_URI'] )[0] ) ) ) {
	return false;
}

// The server has guessed these from the address, and WordPress would take them for a PATH_INFO permalink.
unset( $_SERVER['PATH_INFO'] );
$_SERVER['SCRIPT_NAME']     = '/index.php';
$_SERVER['PHP_SELF']        = '/index.php';
$_SERVER['SCRIPT_FILENAME'] = $_SERVER['DOCUMENT_ROOT'] . '/index.php';

require $_SERVER['SCRIPT_FILENAME'];
