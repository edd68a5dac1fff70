<?php

declare( strict_types = 1 );

namespace Rowferry\Cells;

use JsonException;
use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Database\Charset;
use Rowferry\Database\Packet_Limit;
use Rowferry\Runtime\Text;

/**
 * Checks whether a value suits its field. Only the spellings of Rowferry's own format pass: the recipe has converted all
 * others before a row arrives.
 *
 * @internal
 */
final class Value_Check {

	private const DATE = '/^([1-9]\d{3})-(\d\d)-(\d\d) ([01]\d|2[0-3]):[0-5]\d:[0-5]\d([+-](0\d|1[0-4]):[0-5]\d)?$/D';

	public static function of_type( Field $field, string $value ): ?Problem {
		$message = '' === $value ? null : self::type_message( $field, $value );
		if ( null === $message ) {
			return null;
		}
		$quoted  = $field->secret ? '…' : Text::brief( $value );
		$choices = implode( ', ', array_keys( $field->choices ) );
		$problem = Problem::error( 'invalid_' . $field->type, $field->name, sprintf( $message, $quoted, $choices ) );

		return Field::CHOICE === $field->type && ! $field->secret ? $problem->about_unknown( $value ) : $problem;
	}

	/**
	 * Limits apply to what is stored, so pass the value as WordPress has filtered it: `&amp;` is five characters.
	 */
	public static function of_length( Field $field, string $value ): ?Problem {
		if ( ! Packet_Limit::has_room_for( $value ) ) {
			return Problem::error( 'too_large', $field->name, Packet_Limit::refusal()->getMessage() );
		}
		if ( $field->max_bytes > 0 && strlen( $value ) > $field->max_bytes ) {
			/* translators: 1: A number of bytes, 2: The greatest number allowed. */
			$message = __( 'This takes %1$d bytes, and there is room for %2$d. Shorten it.', 'rowferry' );

			return Problem::error( 'too_long', $field->name, sprintf( $message, strlen( $value ), $field->max_bytes ) );
		}
		if ( $field->max_length > 0 && mb_strlen( $value, 'UTF-8' ) > $field->max_length ) {
			/* translators: 1: A number of characters, 2: The greatest number allowed. */
			$message = __( 'This has %1$d characters, and there is room for %2$d. Shorten it.', 'rowferry' );

			return Problem::error( 'too_long', $field->name, sprintf( $message, mb_strlen( $value, 'UTF-8' ), $field->max_length ) );
		}

		return null;
	}

	/**
	 * Refuses a text that a column of the database would store with `?` for one of its characters.
	 */
	public static function of_charset( string $field, string $value, string $table, string $column, string $code = 'charset' ): ?Problem {
		$missing = 1 === preg_match( '/[\x80-\xff]/', $value ) ? Charset::first_missing( Charset::of( $table, $column ), $value ) : '';
		if ( '' === $missing ) {
			return null;
		}

		/* translators: %s: A character. */
		$message = __( 'This site’s database cannot store the character “%s”. Remove it, or convert the tables to utf8mb4.', 'rowferry' );

		return Problem::error( $code, $field, sprintf( $message, $missing ) );
	}

	private static function type_message( Field $field, string $value ): ?string {
		switch ( $field->type ) {
			case Field::INTEGER:
				/* translators: %1$s: The text of a cell. */
				return 1 === preg_match( '/^(0|-?[1-9]\d{0,17})$/D', $value ) ? null : __( '“%1$s” is not a whole number.', 'rowferry' );
			case Field::NUMBER:
				/* translators: %1$s: The text of a cell. */
				return 1 === preg_match( '/^-?\d+(\.\d+)?$/D', $value ) ? null : __( '“%1$s” is not a number like -1234.5.', 'rowferry' );
			case Field::EMAIL:
				/* translators: %1$s: The text of a cell. */
				return is_email( $value ) === $value ? null : __( '“%1$s” is not an email address that WordPress accepts.', 'rowferry' );
			case Field::BOOLEAN:
				/* translators: %1$s: The text of a cell. */
				return '0' === $value || '1' === $value ? null : __( '“%1$s” is neither 1 (yes) nor 0 (no).', 'rowferry' );
			case Field::DATE:
				/* translators: %1$s: The text of a cell. */
				return self::is_date( $value ) ? null : __( '“%1$s” is not a date like 2025-09-01 14:30:00.', 'rowferry' );
			case Field::CHOICE:
				/* translators: 1: The text of a cell, 2: A list of allowed values. */
				return isset( $field->choices[ $value ] ) ? null : __( '“%1$s” is not allowed here. Use one of: %2$s.', 'rowferry' );
			case Field::META:
				/* translators: %1$s: The text of a cell. */
				$message = __( '“%1$s” starts with json: or list:, but valid JSON, at most 64 levels deep, does not follow. To store it as text, write json:"…" around it.', 'rowferry' );

				return self::is_meta( $value ) ? null : $message;
			default:
				return null;
		}
	}

	private static function is_date( string $value ): bool {
		return 1 === preg_match( self::DATE, $value, $part ) && checkdate( (int) $part[2], (int) $part[3], (int) $part[1] );
	}

	private static function is_meta( string $value ): bool {
		try {
			Meta_Cell::read( $value );
		} catch ( JsonException $error ) {
			return false;
		}

		return true;
	}
}
