<?php
/**
 * Fills the site with posts of 1.1 KB and 20 custom fields each.
 */

declare( strict_types=1 );

// phpcs:disable WordPress.DB.PreparedSQL -- A number, in the name of one of MariaDB's sequence tables.

require $argv[1] . '/wp-load.php';

$wpdb->query(
	"INSERT INTO wp_posts (ID, post_author, post_date, post_date_gmt, post_title, post_name, post_content, post_excerpt, to_ping, pinged, post_content_filtered)
	SELECT seq, 1, '2020-01-01', '2020-01-01', CONCAT('Post ', seq), CONCAT('post-', seq), REPEAT('<p>Rye</p> ', 100), '', '', '', '' FROM seq_1_to_{$argv[2]}"
);
$wpdb->query(
	"INSERT INTO wp_postmeta (post_id, meta_key, meta_value)
	SELECT seq DIV 20 + 1, CONCAT('field_', seq MOD 20 + 1), CONCAT('Value ', seq DIV 20 + 1) FROM seq_0_to_" . ( 20 * (int) $argv[2] - 1 )
);
