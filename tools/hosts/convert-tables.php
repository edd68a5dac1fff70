<?php
/**
 * Gives every table of the site in the first argument the character set in the second.
 */

declare( strict_types=1 );

require $argv[1] . '/wp-load.php';

// phpcs:disable WordPress.DB.PreparedSQL -- Names, from the database and from our own tool.
foreach ( $wpdb->get_col( 'SHOW TABLES' ) as $table ) {
	if ( false === $wpdb->query( "ALTER TABLE {$table} CONVERT TO CHARACTER SET {$argv[2]}" ) ) {
		throw new RuntimeException( $wpdb->last_error );
	}
}
