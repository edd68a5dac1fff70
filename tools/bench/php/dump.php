<?php
/**
 * Writes the posts or the custom table as CSV, by SQL alone. A term with a wrong count is an error.
 */

declare( strict_types=1 );

// phpcs:disable WordPress.DB -- wpdb would hold the whole result in memory.

require $argv[1] . '/wp-load.php';

$columns = array();
foreach ( array( 'category', 'post_tag' ) as $name ) {
	$columns[] = "(SELECT GROUP_CONCAT(t.name ORDER BY BINARY t.name SEPARATOR '|') FROM wp_term_relationships r JOIN wp_term_taxonomy tt USING (term_taxonomy_id)
		JOIN wp_terms t USING (term_id) WHERE r.object_id = p.ID AND tt.taxonomy = '{$name}') AS `tax:{$name}`";
}
foreach ( array( 'sku', 'price', 'stock', 'colour', 'subtitle' ) as $name ) {
	$columns[] = "(SELECT meta_value FROM wp_postmeta USE INDEX (post_id) WHERE post_id = p.ID AND meta_key = '{$name}') AS `meta:{$name}`";
}
$columns[] = "(SELECT COUNT(*) FROM wp_postmeta WHERE post_id = p.ID AND meta_key NOT IN ('_pingme', '_encloseme')) AS custom_fields";

$wrong = $wpdb->get_var( 'SELECT COUNT(*) FROM wp_term_taxonomy tt WHERE count <> (SELECT COUNT(*) FROM wp_term_relationships WHERE term_taxonomy_id = tt.term_taxonomy_id)' );
if ( '0' !== $wrong ) {
	fwrite( STDERR, "{$wrong} terms have a wrong count." );
	exit( 1 );
}

$file   = fopen( $argv[3], 'w' );
$result = $wpdb->dbh->query( 'table' === $argv[2] ? 'SELECT * FROM wp_prices ORDER BY id' : 'SELECT p.*, ' . implode( ', ', $columns ) . ' FROM wp_posts p ORDER BY ID', MYSQLI_USE_RESULT );

fputcsv( $file, array_column( $result->fetch_fields(), 'name' ), ',', '"', '' );
foreach ( $result as $row ) {
	fputcsv( $file, $row, ',', '"', '' );
}
