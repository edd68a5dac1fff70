<?php
/**
 * Runs the body of a function on the site given as the argument, as its administrator, and prints the result as JSON.
 */

declare( strict_types=1 );

$input = json_decode( stream_get_contents( STDIN ), true );

// WordPress's own handler would end a fatal error with the status of success.
define( 'WP_DISABLE_FATAL_ERROR_HANDLER', true );
require $argv[1] . '/wp-load.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';

wp_set_current_user( 1 );
add_filter(
	'wp_die_handler',
	static fn () => static function ( $message ): void {
		throw new RuntimeException( 'wp_die: ' . ( is_wp_error( $message ) ? $message->get_error_message() : $message ) );
	}
);

// phpcs:ignore Squiz.PHP.Eval.Discouraged -- Running a test's code is this script's purpose, and it is never served.
$function = eval( "return static function ( \$args ) { global \$wpdb; {$input['code']}\n};" );

ob_start();
$result = $function( $input['args'] );
fwrite( STDERR, ob_get_clean() );

echo json_encode( $result, JSON_THROW_ON_ERROR );
