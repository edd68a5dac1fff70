<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

/**
 * Reads dates as `YYYY-MM-DD HH:MM:SS` with any offset, as `values/dates.ts` does.
 *
 * @internal
 *
 * @phpstan-type Readings array{dates: array<string, string>, likely: array<string, string>, is_dotted: bool}
 */
final class Dates {

	public const ORDERS = array( 'dmy', 'mdy', 'ymd' );

	private const LONGEST = 120;

	private const OWN_FORM = '/^(\d{4})-(\d\d)-(\d\d) (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/D';

	private const COMPACT = '/^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)?(Z|[+-][\d:]+)?)?$/D';

	private const NUMERIC = '/^(\d{1,4}) ?([-\/. ]) ?(\d{1,2}) ?\2 ?(\d{1,4})$/D';

	private const NO_DATE = '/^(?:0000-00-00(?: 00:00(?::00)?)?)?$/D';

	private const ZONE_LIKE = '~\(?\b(?:[A-Z]{1,4}T|[A-Za-z]+/[A-Za-z][\w/+-]*)\b\)?~';

	/** Spreadsheets count days from 30 December 1899. */
	private const SERIAL_OF_1970 = 25569;
	private const SERIAL_OF_2100 = 73051;

	private string $locale;

	private ?Date_Words $words = null;

	public function __construct( string $locale ) {
		$this->locale = $locale;
	}

	/**
	 * Without an order, a cell that could be two dates is none.
	 */
	public function read( string $cell, ?string $order ): ?string {
		$readings = $this->readings( $cell );
		if ( ! is_array( $readings ) ) {
			return $readings;
		}
		if ( null !== $order ) {
			return $readings['dates'][ $order ] ?? null;
		}
		$likely = array_values( array_unique( $readings['likely'] ) );

		return 1 === count( $likely ) ? $likely[0] : null;
	}

	/**
	 * Whether a cell says that there is no date: MySQL's zeros, or a zone that was joined to a blank day and time.
	 */
	public static function is_none( string $cell ): bool {
		return strlen( $cell ) <= self::LONGEST
			&& 0 === preg_match( '/^[1-9]/', $cell )
			&& 1 === preg_match( self::NO_DATE, Time_Zone::split( Numbers::to_plain_digits( $cell ) )[0] );
	}

	/**
	 * The zone, such as IST or Europe/Atlantis, without which a cell would be a date. Empty if there is none.
	 */
	public function unknown_zone( string $cell, ?string $order ): string {
		preg_match_all( self::ZONE_LIKE, strlen( $cell ) > self::LONGEST ? '' : $cell, $words );
		$is_cause = fn( string $word ): bool => null !== $this->read( str_replace( $word, '', $cell ), $order );
		$zones    = array_filter( $words[0], $is_cause );

		return (string) end( $zones );
	}

	/**
	 * A string is a date that needs no order. A cell such as 04/03/24 gives its `dates` by order, and as `likely` those
	 * in the orders that anyone would write it in.
	 *
	 * @return string|Readings|null
	 */
	public function readings( string $cell ) {
		if ( 1 === preg_match( self::OWN_FORM, $cell, $part ) ) {
			return (int) $part[1] >= 1000 && checkdate( (int) $part[2], (int) $part[3], (int) $part[1] ) ? $cell : null;
		}
		if ( mb_strlen( $cell, 'UTF-8' ) > self::LONGEST ) {
			return null;
		}

		list( $text, $zone ) = Time_Zone::split( Numbers::to_plain_digits( $cell ) );

		$readings = $this->read_without_zone( $text );
		if ( null === $zone || null === $readings ) {
			return $readings;
		}
		$zoned = static fn( string $date ): ?string => Time_Zone::apply( $date, $zone );
		if ( is_string( $readings ) ) {
			return $zoned( $readings );
		}
		$readings['dates']  = array_filter( array_map( $zoned, $readings['dates'] ) );
		$readings['likely'] = array_intersect_key( $readings['dates'], $readings['likely'] );

		return $readings;
	}

	/** @return string|Readings|null */
	private function read_without_zone( string $text ) {
		// Ten digits are a Unix time.
		if ( 10 !== strlen( $text ) && 1 === preg_match( self::COMPACT, $text, $part ) ) {
			$text = vsprintf( '%s-%s-%s %02d:%02d:%02d%s', array_pad( array_slice( $part, 1 ), 7, '' ) );
		}
		$counted = self::read_counted( $text );
		if ( null !== $counted ) {
			return $counted;
		}
		$split = Time_Of_Day::split( Time_Spellings::respell( $text ) );

		return null === $split ? null : $this->read_day( ...$split );
	}

	/** @return string|Readings|null */
	private function read_day( string $text, string $time ) {
		$this->words ??= Date_Words::of( $this->locale );

		$counted = 1 === preg_match( '/^\d{5}$/D', $text ) ? self::read_counted( $text ) : null;
		if ( null !== $counted ) {
			return substr( $counted, 0, 11 ) . $time;
		}
		$text = (string) preg_replace( '/^((?:19|20)\d\d)(\d\d)(\d\d)$/D', '$1-$2-$3', $text );
		$text = (string) preg_replace( '/^(\d{4}) ?(?:年|년) ?(\d+) ?(?:月|월) ?(\d+) ?(?:日|일)/', '$1-$2-$3 ', $text );
		if ( 1 !== preg_match( self::NUMERIC, $this->words->remove_fillers( $text ), $part ) ) {
			$month = $this->words->month_in( $text );
			if ( null === $month || 2 !== preg_match_all( '/\d+/', $text, $numbers ) ) {
				return null;
			}
			list( $year, $day ) = 4 === strlen( $numbers[0][0] ) ? $numbers[0] : array_reverse( $numbers[0] );

			return self::write( $year, $month, $day, $time );
		}

		list( , $first, $separator, $middle, $last ) = $part;
		if ( 4 === strlen( $first ) ) {
			return self::write( $first, $middle, $last, $time );
		}
		$dates = array_filter(
			array(
				'dmy' => self::write( $last, $middle, $first, $time ),
				'mdy' => self::write( $last, $first, $middle, $time ),
				'ymd' => self::write( $first, $middle, $last, $time ),
			)
		);
		// Otherwise every day-first date with a short year would raise a question.
		$may_be_year_first = strlen( $last ) < 4 && ( '-' === $separator || $this->words->is_year_first || (int) $first > 31 );
		$likely            = $may_be_year_first ? $dates : array_diff_key( $dates, array( 'ymd' => true ) );
		$is_dotted         = '.' === $separator;

		return compact( 'dates', 'likely', 'is_dotted' );
	}

	/**
	 * Reads a spreadsheet's serial number, or a Unix time in seconds or milliseconds. Shorter numbers are refused: a
	 * year or a stray ID would pass for a day in 1905 or 1970.
	 */
	private static function read_counted( string $text ): ?string {
		$number = (float) strtr( $text, ',', '.' );
		if ( 1 === preg_match( '/^\d{5}(?:[.,]\d+)?$/D', $text ) ) {
			$seconds = floor( ( $number - self::SERIAL_OF_1970 ) * DAY_IN_SECONDS + 0.5 );

			return $number >= 10000 && $number < self::SERIAL_OF_2100 ? gmdate( 'Y-m-d H:i:s', (int) $seconds ) : null;
		}
		$seconds  = $number >= 1e11 ? $number / 1000 : $number;
		$is_count = 1 === preg_match( '/^(?:\d{9,10}(?:\.\d+)?|\d{12,13})$/D', $text );
		$is_near  = $seconds >= 1e8 && $seconds < ( self::SERIAL_OF_2100 - self::SERIAL_OF_1970 ) * DAY_IN_SECONDS;

		return $is_count && $is_near ? gmdate( 'Y-m-d H:i:sP', (int) $seconds ) : null;
	}

	/**
	 * Null if the calendar has no such day. Two-digit years run from 1970 to 2069.
	 */
	private static function write( string $year, string $month, string $day, string $time ): ?string {
		$full_year = 2 === strlen( $year ) ? 1970 + ( (int) $year + 30 ) % 100 : (int) $year;
		if ( strlen( $year ) > 4 || strlen( $month ) > 2 || strlen( $day ) > 2 || $full_year < 1000 ) {
			return null;
		}

		return checkdate( (int) $month, (int) $day, $full_year ) ? sprintf( '%d-%02d-%02d %s', $full_year, $month, $day, $time ) : null;
	}
}
