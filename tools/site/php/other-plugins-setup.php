<?php
/**
 * Takes one step in setting up the other plugins on the site given as the argument.
 */

declare( strict_types=1 );

$setup = json_decode( stream_get_contents( STDIN ) );

define( 'WP_DISABLE_FATAL_ERROR_HANDLER', true );
// Without a language, Polylang loads only for its admin screens.
define( 'PLL_ADMIN', true );
require $argv[1] . '/wp-load.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';
wp_set_current_user( 1 );

if ( 'activate' === $setup->step ) {
	update_option( 'rank_math_registration_skip', true );
	// WooCommerce would schedule these too early in its first request, and log a notice about its translations.
	wp_schedule_event( time() + HOUR_IN_SECONDS, 'hourly', 'jetpack_clean_nonces' );
	wp_schedule_event( time() + DAY_IN_SECONDS, 'daily', 'jetpack_v2_heartbeat' );
	foreach ( $setup->files as $main_file ) {
		$result = activate_plugin( $main_file );
		if ( is_wp_error( $result ) ) {
			throw new RuntimeException( "{$main_file} did not activate. " . $result->get_error_message() );
		}
	}
}

if ( 'configure' === $setup->step ) {
	// The other modules of Rank Math call services on the internet.
	update_option( 'rank_math_modules', array( 'link-counter', 'sitemap', 'rich-snippet', 'woocommerce', 'acf' ) );

	WC_Install::newly_installed();
	update_option( 'woocommerce_coming_soon', 'no' );

	foreach ( array( 'en_US', 'de_DE' ) as $site_locale ) {
		$result = PLL()->model->languages->add( array( 'locale' => $site_locale ) );
		if ( is_wp_error( $result ) ) {
			throw new RuntimeException( "Polylang did not add {$site_locale}. " . $result->get_error_message() );
		}
	}
}

if ( 'settle' === $setup->step ) {
	PLL()->model->set_language_in_mass();
	flush_rewrite_rules( false );

	// Each plugin would lead the first visitor of wp-admin to its wizard.
	array_map( 'delete_transient', array( '_wc_activation_redirect', 'pll_activation_redirect', '_rank_math_activation_redirect' ) );
	WPSEO_Options::set( 'should_redirect_after_install_free', false );
}
