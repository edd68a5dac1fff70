<?php

declare( strict_types = 1 );

namespace Rowferry\Spreadsheet;

/**
 * What a spreadsheet makes of text that looks like a date or a time.
 *
 * A spreadsheet writes the date as its language does, may drop the seconds and the century, and reads `1/2` or `12.5` as
 * a day of this year. Reformatting explains what a "form" is.
 *
 * @internal
 */
final class Date_Forms {

	private const TIME = '(\d\d?):(\d\d?)(?::(\d\d?))?(?:[ \x{202F}]?([AP])M)?';

	/** The first letters of each month in English and German. */
	private const MONTHS = array( 'jan', 'feb', 'mar|mär|mrz', 'apr', 'ma[iy]', 'jun', 'jul', 'aug', 'sep', 'o[ck]t', 'nov', 'de[cz]' );

	/**
	 * Whether a column's dates with slashes have the day or the month first.
	 *
	 * @param array<string> $cells Some cells of the column.
	 * @return string `dmy`, `mdy`, or an empty string when the cells do not show the order.
	 */
	public static function order_of( array $cells ): string {
		$day_first   = array() !== preg_grep( '#^(?:1[3-9]|[23]\d)[/-]\d\d?[/-]\d\d#', $cells );
		$month_first = array() !== preg_grep( '#^\d\d?[/-](?:1[3-9]|[23]\d)[/-]\d\d#', $cells );
		if ( $day_first === $month_first ) {
			return '';
		}

		return $day_first ? 'dmy' : 'mdy';
	}

	/** @return list<string> */
	public static function of_value( string $value ): array {
		if ( 1 === preg_match( '#^(\d\d?)[./-](\d\d?)\.?$#D', $value, $part ) ) {
			return array( self::pair( (int) $part[1], (int) $part[2] ) );
		}

		// A month of a year becomes its first day, or is shown with the month's name and two digits of the year.
		if ( 1 === preg_match( '#^(?:(\d{4})-(\d\d)|(\d\d?)/(\d{4})|\p{L}{3,9} (\d{4}))$#uD', $value, $part ) ) {
			$numbers = array_map( 'intval', array_filter( array_slice( $part, 1 ) ) );
			$month   = count( $numbers ) > 1 ? min( $numbers ) : self::month_in( $value );
			$year    = max( array( 0, ...$numbers ) );

			return 0 === $month ? array() : array( self::pair( $month, $year % 100 ), sprintf( '%04d-%02d-01 00:00:00', $year, $month ) );
		}

		$forms = self::moments( $value, '' );

		return array_values( array_unique( array_merge( $forms, preg_filter( '/:\d\d$/D', ':00', $forms ) ) ) );
	}

	/**
	 * @param string $order From `order_of()`.
	 * @return list<string>
	 */
	public static function of_cell( string $cell, string $order ): array {
		// Excel's `2-Jan`, `12. Mai` and `Dez 50`.
		if ( 1 === preg_match( '/^(?|(\d\d?)\.?[ -]\p{L}{3}|\p{L}{3}[ -](\d\d))$/uD', $cell, $part ) ) {
			return array( self::pair( (int) $part[1], self::month_in( $cell ) ) );
		}

		$forms = self::moments( $cell, $order );
		// LibreOffice's `01/02/26`.
		if ( 1 === preg_match( '#^(\d\d)[./](\d\d)[./]' . gmdate( 'y' ) . '$#D', $cell, $part ) ) {
			$forms[] = self::pair( (int) $part[1], (int) $part[2] );
		}

		return $forms;
	}

	/**
	 * Each moment that a text may mean, as `2024-03-01 10:20:54`, or only the time if it has no date.
	 *
	 * @return list<string>
	 */
	private static function moments( string $text, string $order ): array {
		$time = '00:00:00';
		if ( 1 === preg_match( '/^(?:(.+?)(?:T|,? +))?' . self::TIME . '$/iuD', $text, $part ) ) {
			$text = $part[1];
			$time = self::time( (int) $part[2], (int) $part[3], (int) ( $part[4] ?? 0 ), strtoupper( $part[5] ?? '' ) );
			if ( '' === $text ) {
				return array( $time );
			}
		}

		$moments = array();
		foreach ( self::days( $text, $order ) as list( $year, $month, $day ) ) {
			$full_years = $year < 100 ? array( 1900 + $year, 2000 + $year ) : array( $year );
			foreach ( $full_years as $full_year ) {
				if ( checkdate( $month, $day, $full_year ) ) {
					$moments[] = sprintf( '%04d-%02d-%02d %s', $full_year, $month, $day, $time );
				}
			}
		}

		return $moments;
	}

	/**
	 * Each day that a date may mean.
	 *
	 * @return list<array{int, int, int}> The year, the month and the day.
	 */
	private static function days( string $date, string $order ): array {
		if ( 1 === preg_match( '#^(\d{4})[./-](\d\d?)[./-](\d\d?)$#D', $date, $part ) ) {
			return array( array( (int) $part[1], (int) $part[2], (int) $part[3] ) );
		}

		// The month by its name, before or after the day.
		if ( 1 === preg_match( '/^(?|\p{L}{3,9}\.? (\d\d?),?|(\d\d?)\.?[ -]\p{L}{3,9}\.?)[ -](\d\d|\d{4})$/uD', $date, $part ) ) {
			return array( array( (int) $part[2], self::month_in( $date ), (int) $part[1] ) );
		}

		if ( 1 !== preg_match( '#^(\d\d?)([./-])(\d\d?)\2(\d\d?|\d{4})$#D', $date, $part ) ) {
			return array();
		}

		$days = array(
			'dmy' => array( (int) $part[4], (int) $part[3], (int) $part[1] ),
			'mdy' => array( (int) $part[4], (int) $part[1], (int) $part[3] ),
		);
		// With points, the day is always first.
		$order = '.' === $part[2] ? 'dmy' : $order;

		return isset( $days[ $order ] ) ? array( $days[ $order ] ) : array_values( $days );
	}

	/**
	 * Spells a time of day with 24 hours.
	 *
	 * @param string $half `A` for AM, `P` for PM, or empty.
	 */
	private static function time( int $hour, int $minute, int $second, string $half ): string {
		if ( '' !== $half ) {
			$hour = $hour % 12 + ( 'P' === $half ? 12 : 0 );
		}

		return sprintf( '%02d:%02d:%02d', $hour, $minute, $second );
	}

	/**
	 * The number of the month that a text names, from 1; 0 if it names none.
	 */
	private static function month_in( string $text ): int {
		foreach ( self::MONTHS as $index => $pattern ) {
			if ( 1 === preg_match( "/(?<!\p{L})(?:{$pattern})/iu", $text ) ) {
				return $index + 1;
			}
		}

		return 0;
	}

	/**
	 * The form of two numbers that a spreadsheet read as a day and a month, or a month and a year, in either order.
	 */
	private static function pair( int $first, int $second ): string {
		return sprintf( 'pair %d %d', min( $first, $second ), max( $first, $second ) );
	}
}
