<?php
/**
 * A must-use plugin of the PHP tests' site, which holds every answer of Rowferry's routes to its schema.
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use Rowferry\Rest\Route_Schemas;
use Rowferry\Rest\Routes;
use WP_Error;

add_filter(
	'rest_request_after_callbacks',
	static function ( $answer, $endpoint ) {
		if ( is_wp_error( $answer ) || ! class_exists( Routes::class, false ) || ! isset( $endpoint[ Routes::NAME_KEY ] ) ) {
			return $answer;
		}
		require_once __DIR__ . '/Strict_Schema.php';

		$route       = $endpoint[ Routes::NAME_KEY ];
		$schema      = ( new Route_Schemas() )->answer( $route );
		$differences = Strict_Schema::differences( json_decode( wp_json_encode( $answer ) ), $schema, 'answer' );
		if ( array() === $differences ) {
			return $answer;
		}

		// The warning fails a test in this process, and the status a test in another.
		$message = "{$route} does not follow includes/Rest/schemas: " . implode( '; ', array_slice( $differences, 0, 5 ) );
		trigger_error( $message, E_USER_WARNING ); // phpcs:ignore WordPress.Security.EscapeOutput -- For a terminal.

		return new WP_Error( 'answer_differs', $message, array( 'status' => 500 ) );
	},
	PHP_INT_MAX,
	2
);
