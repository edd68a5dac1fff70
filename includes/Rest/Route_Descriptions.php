<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use WP_REST_Request;

/**
 * Gives WordPress the routes' schemas for the requests that show them: `OPTIONS` and the indexes. Routes are registered
 * on every REST request, such as each of the block editor's, and those should not have to read the schemas.
 *
 * @internal
 */
final class Route_Descriptions {

	/**
	 * Runs on `rest_pre_dispatch`, before core answers `OPTIONS` there.
	 *
	 * @param mixed $response Passed on as it is.
	 * @param mixed $server   Not used.
	 * @return mixed
	 */
	public static function prepare( $response, $server, WP_REST_Request $request ) {
		$path = trailingslashit( strtolower( $request->get_route() ) );
		$root = '/' . Routes::NAMESPACE . '/';

		$is_options = 'OPTIONS' === $request->get_method() && 0 === strpos( $path, $root );
		// The block editor asks the site's index for a few `_fields` only.
		$is_index = $root === $path || ( '/' === $path && ! $request->has_param( '_fields' ) );
		if ( $is_options || $is_index ) {
			add_filter( 'rest_endpoints', array( self::class, 'add_schemas' ) );
		} else {
			remove_filter( 'rest_endpoints', array( self::class, 'add_schemas' ) );
		}

		return $response;
	}

	/**
	 * WordPress has one `schema` for a path. Where GET and POST share a path, it is `anyOf` their answers.
	 *
	 * @param array<string, array<mixed>> $paths For each path, its endpoints by number and its options by name.
	 * @return array<string, array<mixed>>
	 */
	public static function add_schemas( array $paths ): array {
		$schemas = new Route_Schemas();
		foreach ( $paths as $path => $endpoints ) {
			$answers = array();
			foreach ( $endpoints as $number => $endpoint ) {
				if ( is_array( $endpoint ) && is_string( $endpoint[ Routes::NAME_KEY ] ?? null ) ) {
					$endpoint['args'] = $schemas->args( $endpoint[ Routes::NAME_KEY ] );
					$answers[]        = $schemas->answer( $endpoint[ Routes::NAME_KEY ] );

					$paths[ $path ][ $number ] = $endpoint;
				}
			}
			if ( array() !== $answers ) {
				$schema = 1 === count( $answers ) ? $answers[0] : array( 'anyOf' => $answers );

				$paths[ $path ]['schema'] = static fn(): array => array( '$schema' => 'http://json-schema.org/draft-04/schema#' ) + $schema;
			}
		}

		return $paths;
	}
}
