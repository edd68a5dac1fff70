<?php
/**
 * The rules for comparing and quoting users' text.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry;

/**
 * The database's collation only finds candidates. These rules decide, the same on every database.
 *
 * @internal
 */
final class Text {

	/**
	 * The form in which titles and names are compared: letter case and surrounding space do not count, accents do.
	 */
	public static function comparable( string $text ): string {
		$text = trim( $text );

		return function_exists( 'mb_strtolower' ) ? mb_strtolower( $text, 'UTF-8' ) : strtolower( $text );
	}

	/**
	 * A value cut to the length that suits a message.
	 */
	public static function brief( string $text, int $length = 80 ): string {
		$text = wp_check_invalid_utf8( $text, true );

		return strlen( $text ) > $length && mb_strlen( $text, 'UTF-8' ) > $length
			? mb_substr( $text, 0, $length - 1, 'UTF-8' ) . '…'
			: $text;
	}

	/**
	 * Whether a text is a whole number that can be an ID.
	 */
	public static function is_id( string $text ): bool {
		return 1 === preg_match( '/^[1-9]\d{0,17}$/D', $text );
	}

	/**
	 * Takes off the slashes that core's filters hand back.
	 *
	 * @param mixed $slashed A filter's result.
	 */
	public static function unslashed( $slashed ): string {
		return is_scalar( $slashed ) ? stripslashes( (string) $slashed ) : '';
	}
}
