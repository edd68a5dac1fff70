<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

use JsonSerializable;

/**
 * Typed reading of untrusted data, such as decoded JSON or a form. A value of the wrong type is refused, with its name.
 *
 * @internal
 */
final class Input implements JsonSerializable {

	/** @var array<mixed> */
	private array $data;

	/** @param array<mixed> $data Unslashed. */
	public function __construct( array $data ) {
		$this->data = $data;
	}

	public static function from_json( string $json ): self {
		$data = json_decode( $json, true );

		return new self( is_array( $data ) ? $data : array() );
	}

	public function has( string $key ): bool {
		return isset( $this->data[ $key ] );
	}

	public function text( string $key, ?string $fallback = null ): string {
		$value = $this->data[ $key ] ?? $fallback;
		if ( ! is_string( $value ) ) {
			throw self::wrong( $key );
		}

		return $value;
	}

	/** @param non-empty-list<string> $words The allowed values, of which the first is the default. */
	public function one_of( string $key, array $words ): string {
		$value = $this->text( $key, $words[0] );
		if ( ! in_array( $value, $words, true ) ) {
			/* translators: 1: The name of a parameter, 2: Its value, 3: A list of values. */
			$message = __( 'The %1$s cannot be “%2$s”. Use one of: %3$s', 'rowferry' );
			$allowed = addcslashes( implode( ' ', $words ), "\t" );

			throw new Failure( 'invalid_request', sprintf( $message, $key, Text::brief( $value ), $allowed ) );
		}

		return $value;
	}

	public function flag( string $key ): bool {
		$value = $this->data[ $key ] ?? false;
		if ( ! is_bool( $value ) ) {
			throw self::wrong( $key );
		}

		return $value;
	}

	public function number( string $key, ?int $fallback = null ): int {
		$value = $this->data[ $key ] ?? $fallback;
		if ( ! is_int( $value ) || $value < 0 || $value > 2147483647 ) {
			throw self::wrong( $key );
		}

		return $value;
	}

	/** @return list<string> */
	public function texts( string $key ): array {
		return array_values( $this->map( $key ) );
	}

	/** @return array<string, string> */
	public function map( string $key ): array {
		$map = array();
		foreach ( $this->group( $key )->data as $name => $value ) {
			if ( ! is_string( $value ) ) {
				throw self::wrong( $key );
			}
			$map[ (string) $name ] = $value;
		}

		return $map;
	}

	public function group( string $key ): self {
		$value = $this->data[ $key ] ?? array();
		if ( ! is_array( $value ) ) {
			throw self::wrong( $key );
		}

		return new self( $value );
	}

	/** @return list<self> */
	public function groups( string $key ): array {
		$groups = array();
		foreach ( $this->group( $key )->data as $value ) {
			if ( ! is_array( $value ) ) {
				throw self::wrong( $key );
			}
			$groups[] = new self( $value );
		}

		return $groups;
	}

	/** @return array<mixed> */
	public function jsonSerialize(): array {
		return $this->data;
	}

	private static function wrong( string $key ): Failure {
		/* translators: %s: The name of a parameter. */
		return new Failure( 'invalid_request', sprintf( __( 'The request has no valid “%s”.', 'rowferry' ), $key ) );
	}
}
