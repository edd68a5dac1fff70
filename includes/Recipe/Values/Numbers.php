<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

use Rowferry\Runtime\Spaces;

/**
 * Reads numbers, as `values/numbers.ts` does. It works on the digits, because a float would round them.
 *
 * @internal
 */
final class Numbers {

	private const LONGEST = 400;

	/** JavaScript's `Number.MAX_SAFE_INTEGER`. */
	private const LARGEST_INTEGER = 9007199254740991;

	/** A format that takes the currencies. The dash of a round price such as 60,- stands for its cents, and is no minus. */
	private const PARTS = '/^(?<opening>\(?)(?<before>[-+]?) ?(?:%1$s ?)?(?<inner>-?)(?<body>[0-9.,](?:[0-9.,\'’ ]*[0-9.,])?)'
		. '(?:(?<=[0-9][.,])[-—]++(?![eE][-+0-9]))?'
		. '(?:[eE](?<exponent>[-+]?[0-9]{1,3}))?(?: ?%1$s)?(?<after>-?)(?<closing>\)?)$/uD';

	/** Plain digits, groups of three, or the Indian 12,34,567. */
	private const WHOLE_PART = '/^(?:\d*|[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})$/uD';

	/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits. */
	private const ZEROS = array( 0x660, 0x6f0, 0x966, 0x9e6, 0xe50 );

	private static ?string $pattern = null;

	/** @var array<string, string> */
	private static array $plain_characters = array();

	/**
	 * Without a decimal mark, a cell that could be two numbers is none.
	 */
	public static function read( string $cell, ?string $decimal ): ?string {
		if ( null !== $decimal ) {
			return self::read_with( $cell, $decimal );
		}
		$dotted     = self::read_with( $cell, '.' );
		$with_comma = self::read_with( $cell, ',' );

		return null !== $dotted && null !== $with_comma && $dotted !== $with_comma ? null : $dotted ?? $with_comma;
	}

	/**
	 * Unless the column's decimal mark is given, 1.000 and 1,000 are both a thousand.
	 */
	public static function read_integer( string $cell, ?string $decimal ): ?string {
		if ( 1 === preg_match( '/^\d{1,15}$/D', $cell ) ) {
			return (string) (int) $cell;
		}
		$readings = array( (string) self::read_with( $cell, $decimal ?? '.' ), (string) self::read_with( $cell, $decimal ?? ',' ) );
		$wholes   = array_merge( (array) preg_grep( '/^-?\d+$/D', $readings ), (array) preg_grep( '/^-?\d+\.0+$/D', $readings ) );
		if ( array() === $wholes || abs( (float) $wholes[0] ) > self::LARGEST_INTEGER || self::looks_rounded( $cell ) ) {
			return null;
		}

		return explode( '.', (string) $wholes[0] )[0];
	}

	/**
	 * Spreadsheets show, and then save, barcodes and long IDs as 4.01E+12, without their last digits.
	 */
	public static function looks_rounded( string $cell ): bool {
		return false !== strpos( $cell, '+' )
			&& 1 === preg_match( '/^-?\d(?:[.,](\d+))?E\+(\d{2,3})$/iD', Spaces::trim( $cell ), $part )
			&& (int) $part[2] > strlen( $part[1] );
	}

	/**
	 * Brings digits, full-width signs, spaces and minus signs to ASCII, and drops the marks of text direction.
	 */
	public static function to_plain_digits( string $cell ): string {
		if ( 0 === preg_match( '/[^ -~]/', $cell ) ) {
			return trim( $cell );
		}
		if ( array() === self::$plain_characters ) {
			foreach ( self::ZEROS as $zero ) {
				self::map_to_ascii( $zero, '0', 10 );
			}
			self::map_to_ascii( 0xff01, '!', 94 );
		}
		$marks = array( '/[\x{200B}\x{200E}\x{200F}\x{61C}]/u', '/[\x{2010}-\x{2013}\x{2212}]/u', '/[' . Spaces::JAVASCRIPT . ']/u' );

		return trim( (string) preg_replace( $marks, array( '', '-', ' ' ), strtr( $cell, self::$plain_characters ) ), ' ' );
	}

	private static function map_to_ascii( int $first, string $first_ascii, int $count ): void {
		for ( $offset = 0; $offset < $count; $offset++ ) {
			$character = html_entity_decode( '&#' . ( $first + $offset ) . ';', ENT_NOQUOTES, 'UTF-8' );

			self::$plain_characters[ $character ] = chr( ord( $first_ascii ) + $offset );
		}
	}

	private static function read_with( string $cell, string $decimal ): ?string {
		self::$pattern ??= sprintf( self::PARTS, self::currency_pattern() );
		if ( mb_strlen( $cell, 'UTF-8' ) > self::LONGEST || 1 !== preg_match( self::$pattern, self::to_plain_digits( $cell ), $part ) ) {
			return null;
		}
		$sign = $part['opening'] . $part['before'] . $part['inner'] . $part['after'];
		if ( strlen( $sign ) > 1 || strlen( $part['opening'] ) !== strlen( $part['closing'] ) || $decimal === $part['body'] ) {
			return null;
		}

		list( $whole, $fraction ) = explode( ',' === $decimal ? ',' : '.', $part['body'], 2 ) + array( 1 => '' );

		$digits = (string) preg_replace( '/\D/', '', $whole );
		$is_odd = 1 !== preg_match( self::WHOLE_PART, $whole ) || ( $digits !== $whole && '' !== $part['exponent'] );
		if ( $is_odd || 1 === preg_match( '/\D/', $fraction ) ) {
			return null;
		}
		$number = self::shift_point( $digits, $fraction, (int) $part['exponent'] );

		return '' !== $sign && '+' !== $sign && '' !== trim( $number, '0.' ) ? "-{$number}" : $number;
	}

	private static function currency_pattern(): string {
		return '(?i:\p{Sc}|' . implode( '|', array_map( 'preg_quote', Data::file( 'words' )->texts( 'currencies' ) ) ) . ')';
	}

	private static function shift_point( string $whole, string $fraction, int $places ): string {
		$point  = strlen( $whole ) + $places;
		$digits = str_repeat( '0', max( 0, 1 - $point ) ) . str_pad( $whole . $fraction, $point, '0' );
		$number = substr_replace( $digits, '.', max( 1, $point ), 0 );

		return rtrim( (string) preg_replace( '/^0+(?=\d)/', '', $number ), '.' );
	}
}
