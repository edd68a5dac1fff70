<?php
/**
 * The import into a custom table that a developer writes by hand.
 */

declare( strict_types=1 );

require $argv[1] . '/wp-load.php';

$file    = new SplFileObject( $argv[2] );
$headers = $file->fgetcsv( ',', '"', '' );

for ( $cells = $file->fgetcsv( ',', '"', '' ); isset( $cells[1] ); $cells = $file->fgetcsv( ',', '"', '' ) ) {
	$wpdb->insert( 'wp_prices', array_combine( $headers, $cells ) );
}
