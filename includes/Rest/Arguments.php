<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Api\Refusal;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use WP_Error;

/**
 * Has WordPress validate a request against its route's schema.
 *
 * Left to itself, core would validate before it checks the capability, and then sanitise: it splits a text into a
 * list, for example. Here a body reaches the handler as it was sent, and Input refuses what core would have converted.
 *
 * @internal
 */
final class Arguments {

	/**
	 * @param array<mixed> $params The request's.
	 * @return Input|WP_Error Core's error for a number in the address that is none, as in release 0.1.0.
	 * @throws Refusal When another argument is missing or does not fit its schema.
	 */
	public static function read( string $route, array $params ) {
		foreach ( ( new Route_Schemas() )->args( $route ) as $name => $schema ) {
			$value = $params[ $name ] ?? $schema['default'] ?? null;
			if ( null === $value && $schema['required'] ) {
				/* translators: %s: The name of a parameter. */
				throw Refusal::invalid( sprintf( __( 'The request has no “%s”.', 'rowferry' ), $name ) );
			}
			if ( null === $value ) {
				continue;
			}
			// Core's validator would add over 2% to a dry run. Plan::from() checks each row and cell as it reads them.
			if ( 'rows' === $name ) {
				unset( $schema['items'] );
			}

			// An address holds numbers and flags as text.
			$is_in_address = 'id' === $name || 0 === strpos( $route, 'GET ' );
			$validity      = rest_validate_value_from_schema( self::as_input_reads( $value, $schema ), $schema, $name );
			if ( is_wp_error( $validity ) ) {
				if ( $is_in_address && 'integer' === $schema['type'] && 'rest_invalid_type' === $validity->get_error_code() ) {
					return new WP_Error( 'rest_invalid_param', $validity->get_error_message(), array( 'status' => 400 ) );
				}
				/* translators: %s: A sentence such as “page is not of type integer.” */
				$message = __( 'The request is not valid: %s', 'rowferry' );
				throw Refusal::invalid( sprintf( $message, Text::brief( $validity->get_error_message(), 300 ) ) );
			}

			$params[ $name ] = $is_in_address ? rest_sanitize_value_from_schema( $value, $schema, $name ) : $value;
		}

		return new Input( $params );
	}

	/**
	 * Released clients may send null for a property that they leave out, and an object for a list. Input takes both.
	 *
	 * @param mixed $value  Part of a request.
	 * @param mixed $schema That part's schema, if it has one.
	 * @return mixed A copy without such nulls, and with its lists numbered.
	 */
	private static function as_input_reads( $value, $schema ) {
		if ( ! is_array( $value ) || ! is_array( $schema ) ) {
			return $value;
		}
		if ( 'array' === $schema['type'] ) {
			return array_map( static fn( $item ) => self::as_input_reads( $item, $schema['items'] ?? null ), array_values( $value ) );
		}
		foreach ( (array) ( $schema['properties'] ?? array() ) as $name => $property ) {
			if ( isset( $value[ $name ] ) ) {
				$value[ $name ] = self::as_input_reads( $value[ $name ], $property );
			} else {
				unset( $value[ $name ] );
			}
		}

		return $value;
	}
}
