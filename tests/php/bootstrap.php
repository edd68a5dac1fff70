<?php
/**
 * Loads the real, installed site that `npm run test:php` has made, with the plugin active.
 */

declare( strict_types=1 );

spl_autoload_register(
	static function ( string $class_name ): void {
		$prefix = 'Rowferry\\Tests\\';
		$file   = __DIR__ . '/' . strtr( substr( $class_name, strlen( $prefix ) ), '\\', '/' ) . '.php';
		if ( 0 === strpos( $class_name, $prefix ) && is_file( $file ) ) {
			require_once $file;
		}
	}
);

// In a function, because PHPUnit turns this file's variables into globals, over WordPress's own.
( static function (): void {
	if ( false === getenv( 'ROWFERRY_SITE_DIR' ) ) {
		throw new RuntimeException( 'These tests need a site. Run them with: npm run test:php' );
	}

	// As a must-use plugin, it also checks the routes that a test calls in another process or over HTTP.
	$answer_check = getenv( 'ROWFERRY_SITE_DIR' ) . '/wp-content/mu-plugins/answer-check.php';
	if ( ! is_link( $answer_check ) ) {
		symlink( __DIR__ . '/Support/answer-check.php', $answer_check );
	}

	// WordPress's own handler would report a fatal error as a page of HTML, without the cause.
	define( 'WP_DISABLE_FATAL_ERROR_HANDLER', true );
	require getenv( 'ROWFERRY_SITE_DIR' ) . '/wp-load.php';

	if ( filesize( WP_DEBUG_LOG ) > 0 ) {
		throw new RuntimeException( 'PHP logged errors while the site loaded.' );
	}
} )();
