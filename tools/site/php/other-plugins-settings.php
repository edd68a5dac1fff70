<?php
/**
 * Plugin Name: Settings for the other plugins
 * Description: Has them behave on an offline test site as they do on a live one.
 */

declare( strict_types=1 );

// Yoast keeps its index only in production.
add_filter( 'Yoast\WP\SEO\should_index_indexables', '__return_true' );

// A queue that runs in the middle of a test would make its result a matter of chance.
add_filter( 'action_scheduler_allow_async_request_runner', '__return_false' );

add_filter( 'woocommerce_enable_setup_wizard', '__return_false' );
add_filter( 'woocommerce_prevent_automatic_wizard_redirect', '__return_true' );

// SCF 6.4.1 translates too early in every request. Only that notice is kept out of the log.
add_filter(
	'doing_it_wrong_trigger_error',
	static fn ( $logs, $caller, $message ) => $logs
		&& ! ( '_load_textdomain_just_in_time' === $caller && false !== strpos( $message, 'secure-custom-fields' ) ),
	10,
	3
);

// WooCommerce extends this class under WP-CLI, and the tests' WP-CLI is the framework without its commands.
if ( defined( 'WP_CLI' ) && ! class_exists( 'Plugin_Command' ) ) {
	class Plugin_Command {}
}
