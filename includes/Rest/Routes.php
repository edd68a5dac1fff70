<?php
/**
 * Registers REST routes behind one guard.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Input;
use Rowferry\Jobs\Schema;
use Rowferry\Refusal;
use WP_Error;
use WP_REST_Request;

/**
 * No route can be added without a capability. Core checks the nonce: without one, a cookie logs nobody in.
 *
 * @internal
 */
final class Routes {

	private const NAMESPACE = 'rowferry/v1';

	/**
	 * Adds a route.
	 *
	 * @param 'GET'|'POST'|'DELETE'  $method     The HTTP method.
	 * @param non-falsy-string       $path       Below the namespace.
	 * @param string                 $capability `import` or `export`.
	 * @param callable(Input): mixed $handler    Gets the parameters, and returns data or throws a Refusal.
	 * @param array<string, mixed>   $args       Schemas by parameter, for those that core should convert.
	 */
	public static function add( string $method, string $path, string $capability, callable $handler, array $args = array() ): void {
		register_rest_route(
			self::NAMESPACE,
			$path,
			array(
				'methods'             => $method,
				'args'                => $args,
				'permission_callback' => static fn(): bool => current_user_can( $capability ),
				'callback'            => static fn( WP_REST_Request $request ) => self::respond( $handler, $request ),
			)
		);
	}

	/**
	 * Runs a handler. What other plugins print meanwhile would spoil the JSON, and is dropped.
	 *
	 * @param callable(Input): mixed $handler From `add()`.
	 * @return mixed|WP_Error
	 */
	private static function respond( callable $handler, WP_REST_Request $request ) {
		// Above `post_max_size`, PHP drops the body instead of refusing the request.
		if ( $request->is_json_content_type() && '' === $request->get_body() && (int) $request->get_header( 'content-length' ) > 0 ) {
			return ( new Refusal( 'too_large', __( 'The request is larger than this server accepts.', 'rowferry' ), 413 ) )->to_error();
		}

		wp_raise_memory_limit( 'admin' );
		$level = ob_get_level();
		ob_start();
		try {
			Schema::install();

			return $handler( new Input( $request->get_params() ) );
		} catch ( Refusal $refusal ) {
			return $refusal->to_error();
		} finally {
			while ( ob_get_level() > $level && ob_end_clean() ) {
				continue;
			}
		}
	}
}
