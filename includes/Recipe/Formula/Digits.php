<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

/**
 * Calculates with whole numbers of any length that are not below zero. WordPress runs without bcmath and gmp.
 *
 * Each number is a string of digits without leading zeros.
 *
 * @internal
 */
final class Digits {

	/** Two numbers with this many digits between them have a sum and a product that PHP's integers hold. */
	private const NATIVE = PHP_INT_SIZE > 4 ? 18 : 9;

	public static function compare( string $a, string $b ): int {
		return strlen( $a ) === strlen( $b ) ? strcmp( $a, $b ) : strlen( $a ) - strlen( $b );
	}

	/** @param int $sign -1 subtracts `$b`, which then must not be larger than `$a`. */
	public static function add( string $a, string $b, int $sign = 1 ): string {
		$length = max( strlen( $a ), strlen( $b ) );
		if ( $length <= self::NATIVE ) {
			return (string) ( (int) $a + $sign * (int) $b );
		}
		$sums = array();
		for ( $place = 1; $place <= $length; $place++ ) {
			$sums[] = (int) ( $a[ -$place ] ?? 0 ) + $sign * (int) ( $b[ -$place ] ?? 0 );
		}

		return self::carry( $sums );
	}

	public static function multiply( string $a, string $b ): string {
		$length = strlen( $a ) + strlen( $b );
		if ( $length <= self::NATIVE ) {
			return (string) ( (int) $a * (int) $b );
		}
		$sums = array_fill( 0, $length, 0 );
		foreach ( str_split( strrev( $a ) ) as $place => $digit ) {
			foreach ( str_split( strrev( $b ) ) as $other_place => $other ) {
				$sums[ $place + $other_place ] += (int) $digit * (int) $other;
			}
		}

		return self::carry( $sums );
	}

	/**
	 * The remainder is dropped.
	 */
	public static function divide( string $a, string $b ): string {
		if ( max( strlen( $a ), strlen( $b ) ) <= self::NATIVE ) {
			return (string) intdiv( (int) $a, (int) $b );
		}
		$quotient = '';
		$rest     = '0';
		foreach ( str_split( $a ) as $digit ) {
			$rest  = self::trim( $rest . $digit );
			$times = 0;
			while ( self::compare( $rest, $b ) >= 0 ) {
				$rest = self::add( $rest, $b, -1 );
				++$times;
			}
			$quotient .= $times;
		}

		return self::trim( $quotient );
	}

	public static function trim( string $digits ): string {
		return str_pad( ltrim( $digits, '0' ), 1, '0' );
	}

	/** @param array<int> $sums For each place from the last, a sum that may be below 0 or above 9. */
	private static function carry( array $sums ): string {
		$digits = '';
		$carry  = 0;
		foreach ( $sums as $sum ) {
			$digit   = ( ( $sum + $carry ) % 10 + 10 ) % 10;
			$carry   = intdiv( $sum + $carry - $digit, 10 );
			$digits .= $digit;
		}

		return self::trim( $carry . strrev( $digits ) );
	}
}
