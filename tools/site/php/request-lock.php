<?php
/**
 * Takes a lock that is held to the end of the request, so that snapshot.php can wait for the requests under way.
 */

declare( strict_types=1 );

// phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- The server sets it.
$GLOBALS['rowferry_request_lock'] = fopen( $_SERVER['DOCUMENT_ROOT'] . '/../requests.lock', 'c' );
flock( $GLOBALS['rowferry_request_lock'], LOCK_SH );
