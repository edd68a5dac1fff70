<?php
/**
 * Saves or restores the whole database of the site given as the argument, without loading WordPress.
 */

declare( strict_types=1 );

$input    = json_decode( stream_get_contents( STDIN ), true );
$database = $input['database'];

// Waits for the requests under way, each of which shares this lock (see router.php).
$lock = fopen( $argv[1] . '/../requests.lock', 'c' );
flock( $lock, LOCK_EX );

if ( isset( $database['DB_FILE'] ) ) {
	$live              = $database['DB_DIR'] . $database['DB_FILE'];
	list( $from, $to ) = $input['restore'] ? array( "{$live}.snapshot", $live ) : array( $live, "{$live}.snapshot" );

	if ( ! ( new SQLite3( $from ) )->backup( new SQLite3( $to ) ) ) {
		throw new RuntimeException( "Could not copy {$from} to {$to}." );
	}
	exit;
}

$live              = $database['DB_NAME'];
list( $from, $to ) = $input['restore'] ? array( 'snapshot', $live ) : array( $live, 'snapshot' );

// phpcs:disable WordPress.DB -- WordPress is not loaded, since its tables are being replaced.
mysqli_report( MYSQLI_REPORT_ERROR | MYSQLI_REPORT_STRICT );
$server = new mysqli( 'localhost', $database['DB_USER'], $database['DB_PASSWORD'], '', 0, explode( ':', $database['DB_HOST'] )[1] );

// WordPress's tables have zero dates as defaults, which strict modes refuse.
$server->query( "SET sql_mode = ''" );
$server->query( "DROP DATABASE IF EXISTS {$to}" );
$server->query( "CREATE DATABASE {$to} CHARACTER SET utf8mb4" );
foreach ( $server->query( "SHOW TABLES FROM {$from}" )->fetch_all() as list( $table ) ) {
	$server->query( "CREATE TABLE {$to}.{$table} LIKE {$from}.{$table}" );
	$server->query( "INSERT INTO {$to}.{$table} SELECT * FROM {$from}.{$table}" );
}

if ( isset( $database['DB_REPLICA_PORT'] ) ) {
	require __DIR__ . '/../../hosts/wait-for-replica.php';
	Rowferry\Tools\wait_for_replica( $database['DB_PRIMARY_PORT'], $database['DB_REPLICA_PORT'] );
}
