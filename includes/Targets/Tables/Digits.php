<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

/**
 * Numbers as text.
 *
 * A column's numbers can be larger and finer than PHP's, so they are compared digit by digit.
 *
 * @internal
 */
final class Digits {

	public static function is_number( string $text ): bool {
		return 1 === preg_match( '/^-?\d+(\.\d+)?$/D', $text );
	}

	/**
	 * Removes leading and trailing zeros: `007.50` becomes `7.5`.
	 */
	public static function trimmed( string $number ): string {
		$number = (string) preg_replace( '/^(-?)0+(?=\d)/', '$1', $number );
		if ( 1 === preg_match( '/\.\d*+$/D', $number ) ) {
			$number = rtrim( rtrim( $number, '0' ), '.' );
		}

		return '-0' === $number ? '0' : $number;
	}

	/**
	 * Gives a number at least so many decimal places: `7.5` becomes `7.50`.
	 */
	public static function padded( string $number, int $places ): string {
		$parts    = explode( '.', $number, 2 );
		$fraction = str_pad( rtrim( $parts[1] ?? '', '0' ), $places, '0' );

		return '' === $fraction ? $parts[0] : "{$parts[0]}.{$fraction}";
	}

	public static function places( string $number ): int {
		return strlen( rtrim( explode( '.', $number, 2 )[1] ?? '', '0' ) );
	}

	/**
	 * Whether a trimmed whole number lies between two limits, of which the lower is not above 0.
	 */
	public static function is_within( string $number, string $least, string $most ): bool {
		$limit = ltrim( '-' === $number[0] ? $least : $most, '-' );
		$size  = ltrim( $number, '-' );

		return strlen( $size ) === strlen( $limit ) ? strcmp( $size, $limit ) <= 0 : strlen( $size ) < strlen( $limit );
	}

	/**
	 * What a number is once a float of 32 bits holds it: 0.1 is then 0.10000000149011612. Other text stays as it is.
	 */
	public static function as_single( string $text ): string {
		$kept = self::is_number( $text ) ? ( (array) unpack( 'g', pack( 'g', (float) $text ) ) )[1] ?? null : null;

		return is_float( $kept ) && is_finite( $kept ) ? self::of_float( $kept, false ) : $text;
	}

	/**
	 * The shortest spelling, without an exponent, that reads back as the same float.
	 *
	 * @param bool $single Whether the float has 32 bits.
	 */
	public static function of_float( float $number, bool $single ): string {
		$format = $single ? 'g' : 'e';
		$kept   = ( (array) unpack( $format, pack( $format, $number ) ) )[1] ?? null;
		$number = is_float( $kept ) ? $kept : $number;
		$places = 0;
		do {
			$text = sprintf( "%.{$places}e", abs( $number ) );
		} while ( ++$places < 17 && pack( $format, (float) $text ) !== pack( $format, abs( $number ) ) );

		$parts  = explode( 'e', $text );
		$point  = (int) ( $parts[1] ?? 0 ) + 1;
		$digits = str_repeat( '0', max( 0, 1 - $point ) ) . str_pad( str_replace( '.', '', $parts[0] ), max( 0, $point ), '0' );

		return self::trimmed( ( $number < 0 ? '-' : '' ) . substr_replace( $digits, '.', max( 1, $point ), 0 ) );
	}
}
