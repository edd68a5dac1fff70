<?php
/**
 * Activates the plugin on the site given as the argument, after installing its zip as Plugins → Add New does.
 */

declare( strict_types=1 );

$input = json_decode( stream_get_contents( STDIN ) );

require $argv[1] . '/wp-load.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';
require_once ABSPATH . 'wp-admin/includes/class-wp-upgrader.php';

if ( isset( $input->zip ) ) {
	// The upgrader would check for updates and translations afterwards, and warn that it cannot.
	remove_all_actions( 'upgrader_process_complete' );

	$skin = new WP_Ajax_Upgrader_Skin();
	if ( true !== ( new Plugin_Upgrader( $skin ) )->install( $input->zip ) ) {
		throw new RuntimeException( 'The zip did not install. ' . $skin->get_error_messages() );
	}
}

$result = activate_plugin( 'rowferry/plugin.php', '', is_multisite() );
if ( is_wp_error( $result ) ) {
	throw new RuntimeException( 'The plugin did not activate. ' . $result->get_error_message() );
}
