<?php
/**
 * Plugin Name: Offline site
 * Description: Keeps a development site from sending mail and from contacting other machines.
 */

declare( strict_types=1 );

// Both filters run last, so that a test's own filter comes first.
add_filter(
	'pre_http_request',
	static function ( $answer, array $args, string $url ) {
		$is_loopback = in_array( wp_parse_url( $url, PHP_URL_HOST ), array( '127.0.0.1', '[::1]' ), true );

		return false !== $answer || $is_loopback ? $answer : new WP_Error( 'http_request_failed', 'This site is offline.' );
	},
	PHP_INT_MAX,
	3
);
add_filter( 'pre_wp_mail', static fn ( $sent ) => $sent ?? true, PHP_INT_MAX );

// An image's host is looked up before it is asked for anything.
add_filter( 'rowferry_image_host_addresses', static fn ( $addresses ) => $addresses ?? array(), PHP_INT_MAX );

add_filter( 'pre_option_show_avatars', '__return_zero' );

// Emoji images come from another host. The plugin's own pages have to see to that themselves.
add_action(
	'admin_init',
	static function (): void {
		if ( 0 !== strpos( $GLOBALS['plugin_page'] ?? '', 'rowferry' ) ) {
			remove_action( 'admin_print_scripts', 'print_emoji_detection_script' );
		}
	}
);
remove_action( 'wp_head', 'print_emoji_detection_script', 7 );

// An update check that gets no answer logs a warning.
foreach ( array( 'core', 'plugins', 'themes' ) as $kind ) {
	remove_action( 'admin_init', "_maybe_update_{$kind}" );
}
foreach ( array( 'load-plugins.php', 'load-themes.php', 'load-update.php', 'load-update-core.php' ) as $hook ) {
	remove_action( $hook, 'wp_update_plugins' );
	remove_action( $hook, 'wp_update_themes' );
}
foreach ( array( 'wp_version_check', 'wp_update_plugins', 'wp_update_themes' ) as $check ) {
	remove_action( $check, $check );
}
remove_action( 'init', 'wp_schedule_update_checks' );
