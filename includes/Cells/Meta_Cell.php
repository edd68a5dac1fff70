<?php

declare( strict_types = 1 );

namespace Rowferry\Cells;

use JsonException;

/**
 * Reads and writes the cell of a custom field. Text stays as it is. The prefix `json:` marks an array, or a text that
 * itself starts with a prefix. The prefix `list:` marks the values of a key that has several rows.
 *
 * @internal
 */
final class Meta_Cell {

	public const MAX_DEPTH = 64;

	private const JSON_FLAGS = JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_PRESERVE_ZERO_FRACTION;

	/**
	 * Decodes a cell, never by unserialising it.
	 *
	 * @return list<mixed> One value per database row.
	 * @throws JsonException When a prefix is not followed by the JSON that it calls for.
	 */
	public static function read( string $cell ): array {
		if ( ! self::has_prefix( $cell ) ) {
			return '' === $cell ? array() : array( $cell );
		}

		$value = json_decode( substr( $cell, 5 ), true, self::MAX_DEPTH + 1, JSON_THROW_ON_ERROR | JSON_BIGINT_AS_STRING );
		if ( 0 === strpos( $cell, 'json:' ) ) {
			return array( $value );
		}
		if ( ! is_array( $value ) || array_values( $value ) !== $value ) {
			throw new JsonException( 'Not an array' );
		}

		return $value;
	}

	/**
	 * Encodes the rows of one key.
	 *
	 * @param list<string|null> $stored The `meta_value` of each row.
	 * @return string|null Null when no cell can hold it: a PHP object, binary data, or nesting that is too deep.
	 */
	public static function write( array $stored ): ?string {
		// Nearly every value is plain text, which starts neither like serialised data nor with a prefix.
		if ( 1 === count( $stored ) && 0 === preg_match( '/^[\s\0]*\w(?:\w{3})?[:;]/', (string) $stored[0] ) ) {
			return (string) $stored[0];
		}

		$values = array_map( static fn( ?string $value ) => self::unpack( (string) $value ), $stored );
		$single = count( $values ) < 2;
		$value  = $single ? ( $values[0] ?? '' ) : $values;

		// Text that looks serialised gets a prefix too, or the browser would take it for another tool's array.
		if ( is_string( $value ) && 0 === preg_match( '/^(?:json:|list:|[aOC]:\d+:)/', $value ) ) {
			return $value;
		}
		// phpcs:ignore WordPress.WP.AlternativeFunctions.json_encode_json_encode -- wp_json_encode() would alter invalid bytes silently.
		$json   = self::is_plain( $value, self::MAX_DEPTH ) ? json_encode( $value, self::JSON_FLAGS ) : false;
		$prefix = $single ? 'json:' : 'list:';

		return false === $json ? null : $prefix . $json;
	}

	/**
	 * A stored value as core would read it, but without constructing any class.
	 *
	 * @return mixed
	 */
	public static function unpack( string $stored ) {
		if ( ! is_serialized( $stored ) ) {
			return $stored;
		}
		// PHP would autoload an enum whatever `allowed_classes` says, so an empty object stands in for data that has one.
		if ( 1 === preg_match( '/(^|[;{}])E:\d+:"[\w\\\\]+:\w+";/', $stored ) ) {
			return (object) array();
		}
		// phpcs:ignore WordPress.PHP.NoSilencedErrors.Discouraged, WordPress.PHP.DiscouragedPHPFunctions.serialize_unserialize -- The site's own data, no classes; damaged data stays text.
		$value = @unserialize( trim( $stored ), array( 'allowed_classes' => false ) );

		return false === $value && 'b:0;' !== $stored ? $stored : $value;
	}

	/**
	 * The `meta_value` that core writes for a value.
	 *
	 * @param mixed $value A decoded cell.
	 */
	public static function pack( $value ): string {
		$packed = is_array( $value ) || is_string( $value ) || is_object( $value ) ? maybe_serialize( $value ) : $value;

		return is_scalar( $packed ) ? (string) $packed : '';
	}

	private static function has_prefix( string $cell ): bool {
		return 0 === strncmp( $cell, 'json:', 5 ) || 0 === strncmp( $cell, 'list:', 5 );
	}

	/**
	 * Whether a value is made of scalars and arrays alone.
	 *
	 * @param mixed $value An unpacked value.
	 */
	private static function is_plain( $value, int $depth ): bool {
		if ( ! is_array( $value ) ) {
			return null === $value || is_scalar( $value );
		}
		foreach ( $value as $item ) {
			if ( ( $depth < 2 && is_array( $item ) ) || ! self::is_plain( $item, $depth - 1 ) ) {
				return false;
			}
		}

		return true;
	}
}
