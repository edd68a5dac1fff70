<?php
/**
 * Installs WordPress in the folder given as the argument, or brings the database that is there up to date.
 */

declare( strict_types=1 );

$input = json_decode( stream_get_contents( STDIN ) );

define( 'WP_INSTALLING', true );
require $argv[1] . '/wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';

if ( is_blog_installed() ) {
	wp_upgrade();
	exit;
}

// The installer probes for pretty permalinks over HTTP, and nothing is listening yet.
add_filter( 'pre_http_request', static fn () => new WP_Error( 'http_request_failed', 'The site is not served yet.' ) );

wp_install( 'Rowferry', $input->login, $input->email, false, '', $input->password );

if ( $input->multisite ) {
	foreach ( $wpdb->tables( 'ms_global' ) as $table => $prefixed_table ) {
		$wpdb->$table = $prefixed_table;
	}
	install_network();
	$result = populate_network( 1, substr( WP_HOME, strlen( 'http://' ) ), $input->email, 'Rowferry' );
	if ( is_wp_error( $result ) ) {
		throw new RuntimeException( $result->get_error_message() );
	}
}

$wp_rewrite->set_permalink_structure( $input->permalinks );
// The next request builds the rules, with everything registered for the new structure.
delete_option( 'rewrite_rules' );
