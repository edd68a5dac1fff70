<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Api\Refusal;
use Rowferry\Database\Primary_Server;
use Rowferry\Database\Schema;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Fatal_Guard;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Throwable;
use WP_Error;
use WP_REST_Request;

/**
 * Registers REST routes, each with a capability and a schema, and answers with JSON whatever other plugins do meanwhile.
 * Core checks the nonce: without one, a cookie logs nobody in.
 *
 * @internal
 */
final class Routes {

	public const NAMESPACE = 'rowferry/v1';

	/** The key under which a registered endpoint has its route's name. */
	public const NAME_KEY = 'rowferry_route';

	/**
	 * @param string                 $route      Its name in schemas/routes.json, such as `POST /jobs/{id}/end`.
	 * @param string                 $capability `import` or `export`.
	 * @param callable(Input): mixed $handler    Gets the validated arguments, and returns data or throws a Refusal.
	 */
	public static function add( string $route, string $capability, callable $handler ): void {
		list( $method, $path ) = explode( ' /', str_replace( '{id}', '(?P<id>\d+)', $route ) );
		register_rest_route(
			self::NAMESPACE,
			"/{$path}",
			array(
				self::NAME_KEY        => $route,
				'methods'             => $method,
				'permission_callback' => static fn(): bool => current_user_can( $capability ),
				'callback'            => static fn( WP_REST_Request $request ) => self::respond( $route, $handler, $request ),
			)
		);
	}

	/**
	 * Runs a handler. What other plugins print meanwhile would spoil the JSON, and is dropped.
	 *
	 * @param callable(Input): mixed $handler From `add()`.
	 * @return mixed|WP_Error
	 */
	private static function respond( string $route, callable $handler, WP_REST_Request $request ) {
		// Above `post_max_size`, PHP drops the body instead of refusing the request.
		$has_lost_body = '' === $request->get_body() && (int) $request->get_header( 'content-length' ) > 0;
		if ( $has_lost_body && $request->is_json_content_type() ) {
			return ( new Refusal( 'too_large', __( 'The request is larger than this server accepts.', 'rowferry' ), 413 ) )->to_error();
		}

		wp_raise_memory_limit( 'admin' );
		$level      = ob_get_level();
		$die_hooks  = Fatal_Guard::catch_die();
		$exit_hooks = Fatal_Guard::on_exit( static fn() => self::answer_after_exit( $level ) );
		ob_start();
		try {
			Primary_Server::use_for_reads();
			Schema::install();

			$input = Arguments::read( $route, $request->get_params() );

			return is_wp_error( $input ) ? $input : $handler( $input );
		} catch ( Throwable $error ) {
			// `not_saved` gets this far only from a plugin's `wp_die()` outside any row.
			$is_refusal = $error instanceof Failure && 'not_saved' !== $error->reason;

			return $is_refusal ? $error->to_error() : self::stopped( $error->getMessage() );
		} finally {
			$exit_hooks->detach();
			$die_hooks->detach();
			self::drop_output( $level );
		}
	}

	/**
	 * Answers a request that `exit` or a fatal error has ended, whatever status or redirect the plugin had set.
	 */
	private static function answer_after_exit( int $level ): void {
		$error = self::stopped( Fatal_Guard::cause_of_end() );
		self::drop_output( $level );
		if ( ! headers_sent() ) {
			header_remove( 'Location' );
			status_header( 500 );
			header( 'Content-Type: application/json; charset=UTF-8' );
		}

		echo wp_json_encode( rest_convert_error_to_response( $error )->get_data() );
	}

	/**
	 * With a status of 500, the client looks for the row that stops PHP instead of giving up.
	 */
	private static function stopped( string $cause ): WP_Error {
		$message = __( 'PHP stopped, probably because of another plugin.', 'rowferry' );

		return ( new Refusal( 'stopped', trim( $message . ' ' . Text::brief( trim( $cause ), 300 ) ), 500 ) )->to_error();
	}

	private static function drop_output( int $level ): void {
		while ( ob_get_level() > $level && ob_end_clean() ) {
			continue;
		}
	}
}
