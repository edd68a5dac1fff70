<?php
/**
 * The export that a developer writes by hand.
 */

declare( strict_types=1 );

require $argv[1] . '/wp-load.php';
wp_set_current_user( 1 );

$keys   = array( 'sku', 'price', 'stock', 'colour', 'subtitle' );
$file   = fopen( $argv[2], 'w' );
$joined = static fn ( int $id, string $taxonomy ): string => implode( '|', wp_list_pluck( (array) get_the_terms( $id, $taxonomy ), 'name' ) );
$query  = array(
	'fields'         => 'ids',
	'orderby'        => 'ID',
	'order'          => 'ASC',
	'posts_per_page' => 200, // phpcs:ignore WordPress.WP.PostsPerPage -- The baseline's page size.
	'paged'          => 0,
);

fputcsv( $file, array( 'ID', 'post_title', 'post_content', 'post_status', 'post_date', 'tax:category', 'tax:post_tag', ...preg_filter( '/^/', 'meta:', $keys ) ), ',', '"', '' );
do {
	++$query['paged'];
	$ids = ( new WP_Query( $query ) )->posts;
	foreach ( $ids as $number ) {
		$one  = get_post( $number );
		$meta = array_map( static fn ( string $key ) => get_post_meta( $number, $key, true ), $keys );
		fputcsv( $file, array( $number, $one->post_title, $one->post_content, $one->post_status, $one->post_date, $joined( $number, 'category' ), $joined( $number, 'post_tag' ), ...$meta ), ',', '"', '' );
	}
} while ( array() !== $ids );
