<?php
/**
 * Compares what the release gave with what is given today.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

/**
 * Today's data may have more keys, and more items in a list whose items have names. Nothing may be missing or different.
 * A text such as `<string>` stands for any value of that type.
 */
final class Subset {

	/** The keys by which an item is found in a list. Other lists are compared item by item. */
	private const IDENTIFIERS = array( 'name', 'value', 'code', 'row' );

	/**
	 * Lists what is missing or different, each with its path.
	 */
	public static function differences( $released, $today, $path = '' ) {
		if ( ! is_array( $released ) || ! is_array( $today ) ) {
			$is_same = $released === $today || '<' . gettype( $today ) . '>' === $released;

			return $is_same ? array() : array( "{$path} was " . self::show( $released ) . ' and is ' . self::show( $today ) );
		}

		$identifier = self::identifier( $released );
		if ( null !== $identifier ) {
			$released = array_column( $released, null, $identifier );
			$today    = array_column( $today, null, $identifier );
		} elseif ( array_key_exists( 0, $released ) && count( $released ) !== count( $today ) ) {
			return array( "{$path} was " . self::show( $released ) . ' and is ' . self::show( $today ) );
		}

		$differences = array();
		foreach ( $released as $key => $value ) {
			$found       = array_key_exists( $key, $today ) ? self::differences( $value, $today[ $key ], "{$path}/{$key}" ) : array( "{$path}/{$key} is missing" );
			$differences = array_merge( $differences, $found );
		}

		return $differences;
	}

	private static function identifier( array $items ) {
		foreach ( is_array( $items[0] ?? null ) ? self::IDENTIFIERS : array() as $key ) {
			if ( count( array_unique( array_column( $items, $key ) ) ) === count( $items ) ) {
				return $key;
			}
		}

		return null;
	}

	private static function show( $value ) {
		return wp_json_encode( $value, JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES );
	}
}
