<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

/**
 * Reads the JSON Schemas in schemas/, from which the TypeScript types are generated too. WordPress knows neither
 * `$ref` nor `allOf`, so each schema is merged with those that it names. A file is read only when it is needed.
 *
 * @internal
 */
final class Route_Schemas {

	private const ROUTES = 'routes.json';

	/** @var array<string, array<mixed>> By file name. */
	private array $files = array();

	/**
	 * A route's arguments as `register_rest_route()` takes them.
	 *
	 * @param string $route Such as `POST /jobs/{id}/end`.
	 * @return array<string, array<mixed>> Schemas by name.
	 */
	public function args( string $route ): array {
		return self::properties( $this->resolve( $this->find( self::ROUTES, 'routes', $route, 'args' ), self::ROUTES ) );
	}

	/** @return array<mixed> The schema of a route's answer, with the route's name and description. */
	public function answer( string $route ): array {
		$entry   = $this->find( self::ROUTES, 'routes', $route );
		$heading = array(
			'title'       => $route,
			'description' => $entry['description'],
		);

		return $heading + $this->resolve( (array) $entry['answer'], self::ROUTES );
	}

	/**
	 * An object's properties, each with a `required` flag. In an argument, WordPress takes no list of required names.
	 *
	 * @param array<mixed> $schema Resolved.
	 * @return array<string, array<mixed>>
	 */
	private static function properties( array $schema ): array {
		$properties = array();
		foreach ( (array) $schema['properties'] as $name => $property ) {
			$property = (array) $property;
			if ( isset( $property['properties'] ) ) {
				$property['properties'] = self::properties( $property );
			}
			$property['required'] = in_array( $name, (array) ( $schema['required'] ?? array() ), true );

			$properties[ (string) $name ] = $property;
		}

		return $properties;
	}

	/**
	 * @param array<mixed> $schema As it is written in `$file`.
	 * @return array<mixed> The same without `$ref` and `allOf`.
	 */
	private function resolve( array $schema, string $file ): array {
		$resolve = fn( $part ): array => $this->resolve( (array) $part, $file );
		$parts   = array_map( $resolve, (array) ( $schema['allOf'] ?? array() ) );
		if ( is_string( $schema['$ref'] ?? null ) ) {
			list( $other_file, $name ) = explode( '#/$defs/', $schema['$ref'] );

			$base_file = '' === $other_file ? $file : $other_file;
			$parts[]   = $this->resolve( $this->find( $base_file, '$defs', $name ), $base_file );
		}
		unset( $schema['$ref'], $schema['allOf'] );

		foreach ( array( 'items', 'additionalProperties' ) as $keyword ) {
			if ( isset( $schema[ $keyword ] ) ) {
				$schema[ $keyword ] = $resolve( $schema[ $keyword ] );
			}
		}
		if ( isset( $schema['properties'] ) ) {
			$schema['properties'] = array_map( $resolve, (array) $schema['properties'] );
		}

		$parts[] = $schema;
		$merged  = array_merge( ...$parts );
		foreach ( array( 'properties', 'required' ) as $keyword ) {
			if ( isset( $merged[ $keyword ] ) ) {
				$merged[ $keyword ] = array_merge( ...array_column( $parts, $keyword ) );
			}
		}

		return $merged;
	}

	/** @return array<mixed> What a file has under a path of keys. */
	private function find( string $file, string ...$keys ): array {
		$this->files[ $file ] ??= (array) wp_json_file_decode( __DIR__ . "/schemas/{$file}", array( 'associative' => true ) );

		return array_reduce( $keys, static fn( array $found, string $key ): array => (array) $found[ $key ], $this->files[ $file ] );
	}
}
