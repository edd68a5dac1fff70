<?php

declare( strict_types = 1 );

namespace Rowferry\Spreadsheet;

/**
 * What a spreadsheet makes of text that looks like a number.
 *
 * A spreadsheet drops zeros and a plus sign, keeps 15 digits, shows 12 or more digits with an exponent, and may write a
 * decimal comma. Reformatting explains what a "form" is.
 *
 * @internal
 */
final class Number_Forms {

	private const KEPT_DIGITS = 15;

	/** Excel's General format shows this many digits of a fraction, such as 51.50735093. */
	private const SHOWN_DIGITS = 10;

	/** From this number on, Excel shows six digits and an exponent, such as 5.01235E+12. */
	private const LARGE = 1e11;

	/** The groups are the sign, a currency, the digits with their marks, the exponent, and a currency or per cent. */
	private const NUMBER = '/^([+-]?)([$£€]?)([\d.,]*\d[.,]?)(E[+-]?\d{1,3})?[ \x{A0}\x{202F}]?([%£€]?)$/iuD';

	/** @return list<string> */
	public static function of_value( string $value ): array {
		// An accountant's brackets are read as a minus sign.
		if ( 1 === preg_match( '/^\(([\d.,]+)\)$/D', $value, $part ) ) {
			return self::of_value( "-{$part[1]} " );
		}

		// A plain integer, which most numbers are, is not reformatted.
		if ( 1 === preg_match( '/^(?:0|-?[1-9]\d{0,10})$/D', $value ) || 1 !== preg_match( self::NUMBER, trim( $value ), $part ) ) {
			return array();
		}

		$forms = array();
		foreach ( self::readings( $part[3] ) as $mark => $digits ) {
			$number = (float) ( $part[1] . $digits . $part[4] );
			$kept   = array( $number, (float) ( $part[1] . self::truncated( $digits ) . $part[4] ) );
			if ( abs( $number ) >= self::LARGE ) {
				$kept[]  = self::rounded( $number, 6 );
				$forms[] = 'exponent ' . self::form( self::rounded( $number, 3 ), '' );
			} else {
				$kept[] = round( $number, self::SHOWN_DIGITS - strlen( sprintf( '%.0f', floor( abs( $number ) ) ) ) );
			}

			$unit = $part[2] . $part[5];
			foreach ( $kept as $result ) {
				// A spreadsheet may turn a decimal point into a comma. A comma that has become a point is the user's edit.
				$keeps_comma = ',' === $mark && '' === $unit && floor( $result ) !== $result;
				$forms[]     = self::form( $result, $keeps_comma ? 'comma' : $unit );
			}
		}

		return array_values( array_unique( $forms ) );
	}

	/**
	 * A cell with needless zeros or more than 15 digits was typed by a person, and has no forms.
	 *
	 * @return list<string>
	 */
	public static function of_cell( string $cell ): array {
		// A column that is formatted with thousands marks, such as 1,231.50.
		if ( 1 === preg_match( '/^(-?[1-9]\d{0,2}(?:([., \x{A0}\x{202F}])\d{3})+)(?!\2)[.,](\d+)$/uD', $cell, $part ) ) {
			return array( self::form( (float) ( str_replace( $part[2], '', $part[1] ) . '.' . $part[3] ), '' ) );
		}

		if ( 1 !== preg_match( self::NUMBER, $cell, $part ) || '+' === $part[1] ) {
			return array();
		}

		list( , $sign, $currency, $digits, $exponent, $suffix ) = $part;

		$unit = $currency . $suffix;
		if ( '' !== $unit ) {
			$form = static fn( string $reading ): string => self::form( (float) ( $sign . $reading ), $unit );

			return array_map( $form, array_values( self::readings( $digits ) ) );
		}

		$significant = trim( str_replace( array( '.', ',' ), '', $digits ), '0' );
		if ( 1 !== preg_match( '/^(?:0|[1-9]\d*)(?:[.,]\d+)?$/D', $digits ) || strlen( $significant ) > self::KEPT_DIGITS ) {
			return array();
		}

		$number    = (float) ( $sign . strtr( $digits, ',', '.' ) . $exponent );
		$has_comma = false !== strpos( $digits, ',' );
		$is_padded = '' === $exponent && 1 === preg_match( '/[.,]\d*0$/D', $digits );
		$forms     = array();
		if ( $has_comma || ! $is_padded ) {
			$forms[] = self::form( $number, '' );
		}
		if ( $has_comma && ! $is_padded ) {
			$forms[] = self::form( $number, 'comma' );
		}
		if ( '' !== $exponent ) {
			$forms[] = 'exponent ' . self::form( $number, '' );
		}

		return $forms;
	}

	/**
	 * Whether a cell is the value shown with an exponent, to any number of digits. The forms cover only three and six digits.
	 */
	public static function is_exponent_of( string $value, string $cell ): bool {
		if ( ! is_numeric( $value ) || 1 !== preg_match( '/^-?\d(?:[.,](\d+))?E[+-]\d{2,3}$/D', $cell, $part ) ) {
			return false;
		}

		$shown = self::rounded( (float) $value, 1 + strlen( $part[1] ?? '' ) );

		return self::form( $shown, '' ) === self::form( (float) strtr( $cell, ',', '.' ), '' );
	}

	/**
	 * Reads digits as an English and as a German spreadsheet would: `1,250` is 1250 to one and 1.25 to the other.
	 *
	 * @return array<string, string> With a decimal point and no other mark, by the decimal mark that was assumed.
	 */
	private static function readings( string $digits ): array {
		$readings = array();
		foreach ( array( '.', ',' ) as $decimal ) {
			$thousands = '.' === $decimal ? ',' : '.';
			if ( 1 === preg_match( "/^(?:\d*|[1-9]\d{0,2}(?:[{$thousands}]\d{3})+)(?:[{$decimal}]\d*)?$/D", $digits ) ) {
				$readings[ $decimal ] = strtr( str_replace( $thousands, '', $digits ), ',', '.' );
			}
		}

		return array_unique( $readings );
	}

	/**
	 * Replaces the digits after the fifteenth by zeros, as Excel does. LibreOffice rounds instead.
	 */
	private static function truncated( string $digits ): string {
		$pattern = '/^([0.]*(?:\d\.?){' . self::KEPT_DIGITS . '})(.*)$/D';
		if ( 1 !== preg_match( $pattern, $digits, $part ) ) {
			return $digits;
		}

		return $part[1] . preg_replace( '/\d/', '0', $part[2] );
	}

	private static function rounded( float $number, int $digits ): float {
		if ( 0.0 === $number || is_infinite( $number ) ) {
			return $number;
		}

		return round( $number, $digits - 1 - (int) floor( log10( abs( $number ) ) ) );
	}

	private static function form( float $number, string $unit ): string {
		return sprintf( 'number %.14e %s', $number, $unit );
	}
}
