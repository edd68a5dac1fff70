<?php
/**
 * The import that a developer writes by hand.
 */

declare( strict_types=1 );

require $argv[1] . '/wp-load.php';
require_once ABSPATH . 'wp-admin/includes/taxonomy.php';
wp_set_current_user( 1 );

$file    = new SplFileObject( $argv[2] );
$headers = $file->fgetcsv( ',', '"', '' );

for ( $cells = $file->fgetcsv( ',', '"', '' ); isset( $cells[1] ); $cells = $file->fgetcsv( ',', '"', '' ) ) {
	$row = array_combine( $headers, $cells );
	wp_insert_post(
		wp_slash(
			array(
				'post_title'    => $row['post_title'],
				'post_content'  => $row['post_content'],
				'post_status'   => $row['post_status'],
				'post_date'     => $row['post_date'],
				'post_category' => wp_create_categories( array( $row['tax:category'] ) ),
				'tags_input'    => explode( '|', $row['tax:post_tag'] ),
				'meta_input'    => array_combine( str_replace( 'meta:', '', array_slice( $headers, 6 ) ), array_slice( $cells, 6 ) ),
			)
		)
	);
}
