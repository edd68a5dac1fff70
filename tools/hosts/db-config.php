<?php
/**
 * Has LudicrousDB write to the primary and read from the replica.
 */

declare( strict_types=1 );

require_once __DIR__ . '/wait-for-replica.php';

$wpdb->charset = DB_CHARSET;
$wpdb->collate = 'utf8mb4_unicode_520_ci';

$account = array(
	'user'     => DB_USER,
	'password' => DB_PASSWORD,
	'name'     => DB_NAME,
);
$wpdb->add_database(
	$account + array(
		'host' => '127.0.0.1:' . DB_PRIMARY_PORT,
		'read' => 0,
	)
);
$wpdb->add_database(
	$account + array(
		'host'  => '127.0.0.1:' . DB_REPLICA_PORT,
		'write' => 0,
	)
);

// Logging in and a test's own PHP are not under test. Every other request reads from the lagging replica.
// phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Only compared.
if ( in_array( basename( $_SERVER['SCRIPT_FILENAME'] ), array( 'wp-login.php', 'evaluate.php', 'wp-load.php' ), true ) ) {
	$wpdb->send_reads_to_primaries();
	register_shutdown_function( 'Rowferry\Tools\wait_for_replica', DB_PRIMARY_PORT, DB_REPLICA_PORT );
}
