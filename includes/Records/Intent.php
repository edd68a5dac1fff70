<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

/**
 * An intent is flat, so each of its parts has a prefix before its keys, as in `column:post_title`.
 *
 * @internal
 */
final class Intent {

	/**
	 * @param array<string, string> $intent Or any values by field.
	 * @return array<string, string> Those with the prefix, without it.
	 */
	public static function part( array $intent, string $prefix ): array {
		$part = array();
		foreach ( $intent as $key => $value ) {
			if ( 0 === strpos( $key, $prefix ) ) {
				$part[ (string) substr( $key, strlen( $prefix ) ) ] = $value;
			}
		}

		return $part;
	}

	/**
	 * @param array<string, string> $part By key.
	 * @return array<string, string>
	 */
	public static function with_prefix( string $prefix, array $part ): array {
		$intent = array();
		foreach ( $part as $key => $value ) {
			$intent[ $prefix . $key ] = $value;
		}

		return $intent;
	}
}
