<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Runtime\Text;

/**
 * A column of dates.
 *
 * Reads dates that are written in numbers. Their order is settled for the whole column, by the rules of `dates.ts`.
 *
 * @internal
 */
final class Date_Column extends Column {

	public const ORDERS = array( 'dmy', 'mdy', 'ymd' );

	private const FORM = '/^(\d{1,4}) ?([-\/.]) ?(\d\d?) ?\2 ?(\d{1,4})(?:(?:T|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)?(?: ?([ap])\.?m\.?)?(?: ?(Z|UTC|GMT)| ?([+-](?:0\d|1[0-4]))(?::?([0-5]\d))?)?)?$/iD';

	private const BLANK = '/^(?:0000-00-00(?: 00:00(?::00)?)?)?$/D';

	private ?string $order;

	/**
	 * The orders that every cell so far allows.
	 *
	 * @var array<string>
	 */
	private array $open = self::ORDERS;

	/**
	 * For each pair of orders, a cell that they read differently.
	 *
	 * @var array<string, string>
	 */
	private array $disputes = array();

	/** The cell that left no order open. */
	private ?string $conflict = null;

	/** The first cell in a form that is not read here. */
	private ?string $foreign = null;

	private bool $has_dates = false;

	private bool $is_all_dotted = true;

	public function __construct( Field $field, string $header, ?string $order ) {
		parent::__construct( $field, $header );
		$this->order = $order;
	}

	public function survey( string $cell, int $row ): void {
		$part = self::parts( $cell );
		if ( null === $part ) {
			$this->foreign ??= 1 === preg_match( '/^(?!0000-00-00).*\d/s', self::trim( $cell ) ) ? $cell : null;

			return;
		}
		$this->has_dates = true;

		// Otherwise every day-first date with a short year would raise a question.
		$may_start_with_year = '-' === $part[2] || (int) $part[1] > 31 || 1 === preg_match( '/^(?:ja|zh|ko|hu|sv|lt)(?:_|$)/', get_locale() );
		$days                = array();
		foreach ( 4 === strlen( $part[1] ) ? array() : array_slice( self::ORDERS, 0, $may_start_with_year ? 3 : 2 ) as $order ) {
			$days += array_filter( array( $order => self::day( $part, $order ) ) );
		}
		// An impossible date is that row's problem, and says nothing about the column.
		if ( array() === $days ) {
			return;
		}

		$this->is_all_dotted = $this->is_all_dotted && '.' === $part[2];
		$this->open          = array_intersect( $this->open, array_keys( $days ) );
		$this->conflict    ??= array() === $this->open ? $cell : null;
		foreach ( $days as $order => $day ) {
			foreach ( array_keys( array_diff( $days, array( $day ) ) ) as $other ) {
				$this->disputes[ $order . $other ] ??= $cell;
			}
		}
	}

	public function settle(): string {
		if ( null !== $this->foreign && ! $this->has_dates ) {
			/* translators: 1: A column's header, 2: The text of a cell. */
			throw Unreadable::here( sprintf( __( 'The dates in “%1$s” are written like “%2$s”. This command reads those like 2025-09-01 14:30 and 1/9/2025.', 'rowferry' ), $this->header, Text::brief( $this->foreign ) ) );
		}

		$first   = (string) reset( $this->open );
		$example = $this->conflict;
		foreach ( $this->open as $other ) {
			// Wherever dates are written with dots, the day comes before the month.
			$example ??= $this->is_all_dotted && 'dmymdy' === $first . $other ? null : $this->disputes[ $first . $other ] ?? null;
		}
		if ( null === $this->order && null !== $example ) {
			/* translators: 1: A column's header, 2: The text of a cell. */
			throw Unreadable::anywhere( sprintf( __( 'The dates in “%1$s”, such as “%2$s”, do not show whether the day or the month comes first. Add --date-order=dmy, mdy or ymd.', 'rowferry' ), $this->header, Text::brief( $example ) ) );
		}
		$this->order ??= $first;

		return $this->order;
	}

	public function read( string $cell ) {
		if ( 1 === preg_match( self::BLANK, self::trim( $cell ) ) ) {
			return '';
		}

		$part  = self::parts( $cell );
		$order = null === $part || 4 === strlen( $part[1] ) ? 'ymd' : $this->order ?? 'ymd';
		$day   = null === $part ? null : self::day( $part, $order );
		$time  = null === $part ? null : self::time( $part );
		if ( null !== $day && null !== $time ) {
			return "{$day} {$time}";
		}

		if ( 1 === preg_match( '/^[1-9]\d{3}-\d\d-\d\d$/D', $cell ) ) {
			/* translators: %s: The text of a cell, such as 2025-09-31. */
			return Problem::error( 'invalid_date', $this->field->name, sprintf( __( '“%s” is not a date. The calendar has no such day.', 'rowferry' ), Text::brief( $cell ) ) );
		}

		$forms = array(
			'dmy' => '31/12/2025 14:30',
			'mdy' => '12/31/2025 14:30',
			'ymd' => '2025-12-31 14:30',
		);

		/* translators: 1: The text of a cell, 2: A date and time. */
		return Problem::error( 'invalid_date', $this->field->name, sprintf( __( '“%1$s” is not a date. Write it like %2$s.', 'rowferry' ), Text::brief( $cell ), $forms[ $order ] ) );
	}

	/**
	 * Takes a cell apart.
	 *
	 * @return array<string>|null The groups of FORM.
	 */
	private static function parts( string $cell ): ?array {
		$cell = self::trim( str_replace( array( "\u{A0}", "\u{202F}" ), ' ', $cell ) );

		return 1 === preg_match( self::FORM, $cell, $part ) ? $part + array_fill( 0, 12, '' ) : null;
	}

	/**
	 * The day, if the calendar has it. Two-digit years run from 1970 to 2069.
	 *
	 * @param array<string> $part The groups of FORM.
	 */
	private static function day( array $part, string $order ): ?string {
		$numbers = array( $part[1], $part[3], $part[4] );
		$year    = $numbers[ (int) strpos( $order, 'y' ) ];
		$month   = $numbers[ (int) strpos( $order, 'm' ) ];
		$day     = $numbers[ (int) strpos( $order, 'd' ) ];
		$year    = 2 === strlen( $year ) ? 1970 + ( (int) $year + 30 ) % 100 : (int) $year;

		return $year >= 1000 && strlen( $month ) < 3 && strlen( $day ) < 3 && checkdate( (int) $month, (int) $day, $year ) ? sprintf( '%d-%02d-%02d', $year, $month, $day ) : null;
	}

	/**
	 * The time with its offset, if a clock shows it.
	 *
	 * @param array<string> $part The groups of FORM.
	 */
	private static function time( array $part ): ?string {
		$hour = (int) $part[5];
		$half = strtolower( $part[8] );
		if ( $hour > ( 'a' === $half ? 12 : 23 ) ) {
			return null;
		}
		$hour   = '' === $half ? $hour : $hour % 12 + ( 'p' === $half ? 12 : 0 );
		$offset = '' === $part[10] ? '' : sprintf( '%s:%02d', $part[10], $part[11] );

		return sprintf( '%02d:%02d:%02d%s', $hour, $part[6], $part[7], '' === $part[9] ? $offset : '+00:00' );
	}
}
