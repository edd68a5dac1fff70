<?php
/**
 * Saves the site without its sample content, or puts that state back.
 */

declare( strict_types=1 );

// phpcs:disable WordPress.DB.PreparedSQL -- Names of tables.

require $argv[1] . '/wp-load.php';

if ( 'save' === $argv[2] ) {
	array_map( static fn ( string $id ) => wp_delete_post( (int) $id, true ), $wpdb->get_col( "SELECT ID FROM {$wpdb->posts}" ) );
	$wpdb->query( 'CREATE DATABASE saved' );
}

$wpdb->query( 'DROP TABLE IF EXISTS wp_prices' );
foreach ( $wpdb->get_col( 'SHOW TABLES' ) as $table ) {
	if ( 'save' === $argv[2] ) {
		$wpdb->query( "CREATE TABLE saved.{$table} AS SELECT * FROM {$table}" );
	} else {
		$wpdb->query( "TRUNCATE {$table}" );
		$wpdb->query( "INSERT INTO {$table} SELECT * FROM saved.{$table}" );
	}
}
