<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

/**
 * Compares JSON with a schema, more strictly than core does: "7" is no integer, `[]` is no object, and an object has
 * no property that its schema does not describe.
 */
final class Strict_Schema {

	/**
	 * @param mixed $value Decoded with objects as objects.
	 * @return list<string>
	 */
	public static function differences( $value, array $schema, string $path ): array {
		$type = strtolower( gettype( $value ) );
		if ( ! in_array( $type, (array) $schema['type'], true ) ) {
			return array( "{$path} is of type {$type}" );
		}
		if ( isset( $schema['enum'] ) && ! in_array( $value, $schema['enum'], true ) ) {
			return array( "{$path} cannot be {$value}" );
		}
		if ( 'array' === $type ) {
			return self::of_list( $value, $schema, $path );
		}

		return 'object' === $type ? self::of_object( (array) $value, $schema, $path ) : array();
	}

	private static function of_list( array $items, array $schema, string $path ): array {
		$count = count( $items );
		if ( $count < ( $schema['minItems'] ?? 0 ) || $count > ( $schema['maxItems'] ?? PHP_INT_MAX ) ) {
			return array( "{$path} has {$count} items" );
		}

		$differences = array();
		foreach ( $items as $index => $item ) {
			array_push( $differences, ...self::differences( $item, $schema['items'], "{$path}/{$index}" ) );
		}

		return $differences;
	}

	private static function of_object( array $properties, array $schema, string $path ): array {
		$differences = array();
		foreach ( array_diff( $schema['required'] ?? array(), array_keys( $properties ) ) as $name ) {
			$differences[] = "{$path}/{$name} is missing";
		}
		foreach ( $properties as $name => $value ) {
			$described = $schema['properties'][ $name ] ?? $schema['additionalProperties'] ?? null;
			if ( null === $described ) {
				$differences[] = "{$path}/{$name} is not described";
			} else {
				array_push( $differences, ...self::differences( $value, $described, "{$path}/{$name}" ) );
			}
		}

		return $differences;
	}
}
