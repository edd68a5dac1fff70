<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * Compares cells for value tables and filters, as `values/comparable.ts` and `values/compare.ts` do.
 *
 * @internal
 */
final class Comparison {

	/** Small letters whose capitals come back as other letters: STRASSE is Straße, and HAYIR is hayır. */
	private const VARIANTS = array(
		'ß'        => 'ss',
		'ς'        => 'σ',
		'ı'        => 'i',
		"i\u{307}" => 'i',
		"\u{B5}"   => "\u{3BC}",
	);

	/** The length of a date and time without an offset. */
	private const CLOCK = 19;

	/**
	 * The form in which texts are compared. Letter case, padding, the kind and number of spaces and how an accent is
	 * encoded do not count. Unlike in `Words::fold()`, accents and signs do: `-1` is not `1`.
	 */
	public static function form( string $text ): string {
		$spaced = preg_replace( '/[' . Spaces::JAVASCRIPT . '\x{200B}]++/u', ' ', $text ) ?? $text;

		return strtr( Text::comparable( $spaced ), self::VARIANTS );
	}

	/**
	 * Orders two results of `Numbers::read()`. It works on the digits, because a float would round them.
	 */
	public static function of_numbers( string $one, string $other ): int {
		$is_negative = '-' === $one[0];
		if ( ( '-' === $other[0] ) !== $is_negative ) {
			return $is_negative ? -1 : 1;
		}
		$width = max( strlen( $one ), strlen( $other ) );
		$order = strcmp( self::aligned( $one, $width ), self::aligned( $other, $width ) );

		return $is_negative ? -$order : $order;
	}

	/**
	 * Orders two results of `Dates::read()`, or their days. Unless both have an offset, they are taken as written.
	 */
	public static function of_dates( string $one, string $other ): int {
		if ( strlen( $one ) > self::CLOCK && strlen( $other ) > self::CLOCK ) {
			return strtotime( $one ) <=> strtotime( $other );
		}

		return strncmp( $one, $other, self::CLOCK );
	}

	private static function aligned( string $number, int $width ): string {
		list( $whole, $fraction ) = explode( '.', ltrim( $number, '-' ) ) + array( 1 => '' );

		return str_pad( $whole, $width, '0', STR_PAD_LEFT ) . str_pad( $fraction, $width, '0' );
	}
}
