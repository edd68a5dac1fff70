<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Recipe\Values\Comparison;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * One demand that a row has to meet to be imported, as in `recipe/row-filter.ts`.
 *
 * @internal
 */
final class Row_Filter {

	public const OPERATORS = array( '=', '!=', '~', '<', '<=', '>', '>=' );

	public const NUMBERS = 'numbers';
	public const DATES   = 'dates';

	public int $column;

	/** Has the column's header, replacements, decimal mark and order of dates. */
	public Step $step;

	public string $operator;

	public string $value;

	/** What an order comparison takes its cells for, which its value decides. Null for a comparison of text. */
	public ?string $scale = null;

	/** The value as texts are compared. */
	private string $text;

	private Dates $dates;

	private function __construct() {}

	/**
	 * @param Input $condition As a template has it.
	 * @throws Refusal When the value does not suit the operator.
	 */
	public static function of( Input $condition, int $column, Step $step ): self {
		$filter           = new self();
		$filter->column   = $column;
		$filter->step     = $step;
		$filter->operator = $condition->text( 'operator' );
		$filter->value    = $condition->text( 'value' );
		$filter->text     = Comparison::form( $filter->value );
		$filter->dates    = new Dates( get_locale() );

		if ( '~' === $filter->operator && '' === $filter->text ) {
			/* translators: %s: A column's header. */
			throw Refusal::invalid( sprintf( __( 'Say what “%s” has to contain, or remove that filter.', 'rowferry' ), $step->header ) );
		}
		if ( false !== strpbrk( $filter->operator, '<>' ) ) {
			$filter->scale = $filter->find_scale();
		}

		return $filter;
	}

	/** @return Problem|null A warning if the cell's row is skipped, and an error if the cell cannot be compared. */
	public function check( string $cell ): ?Problem {
		$passes = $this->passes( $cell );
		if ( true === $passes ) {
			return null;
		}

		$filter = Text::brief( $this->step->header ) . " {$this->operator} " . Text::brief( $this->value );
		if ( null === $passes ) {
			$format = self::DATES === $this->scale
				/* translators: 1: A filter such as “Sold > 2025-01-31”, 2: The text of a cell. */
				? __( 'Your filter “%1$s” cannot compare “%2$s”, which is not a date. Correct the cell, or skip it with another filter.', 'rowferry' )
				/* translators: 1: A filter such as “Price < 500”, 2: The text of a cell. */
				: __( 'Your filter “%1$s” cannot compare “%2$s”, which is not a number. Correct the cell, or skip it with another filter.', 'rowferry' );

			return Problem::error( 'not_comparable', '', sprintf( $format, rtrim( $filter ), Text::brief( $cell ) ) );
		}
		$format = '' === Comparison::form( $cell )
			/* translators: %s: A filter such as “State != sold”. */
			? __( 'Your filter “%s” skips this row, in which that cell is blank.', 'rowferry' )
			/* translators: 1: A filter such as “State != sold”, 2: The text of a cell. */
			: __( 'Your filter “%1$s” skips this row, which has “%2$s”.', 'rowferry' );

		return Problem::warning( Problem::FILTERED_OUT, '', sprintf( $format, rtrim( $filter ), Text::brief( $cell ) ) );
	}

	/** @return bool|null Null for a cell that cannot be compared. A blank is neither less nor more than anything. */
	public function passes( string $cell ): ?bool {
		$text = Comparison::form( $cell );
		switch ( $this->operator ) {
			case '=':
				return $this->text === $text;
			case '!=':
				return $this->text !== $text;
			case '~':
				return false !== strpos( $text, $this->text );
		}
		if ( '' === $text ) {
			return false;
		}

		$order = self::DATES === $this->scale ? $this->order_of_date( Spaces::trim( $cell ) ) : $this->order_of_number( $cell );
		if ( null === $order ) {
			return null;
		}

		return 0 === $order ? '=' === substr( $this->operator, -1 ) : ( $order < 0 ? '<' : '>' ) === $this->operator[0];
	}

	/** @return list<int|string|null> Equal for two filters that let the same rows pass. */
	public function identity(): array {
		return array( $this->column, $this->operator, $this->value, $this->step->decimal, $this->step->date_order );
	}

	private function find_scale(): string {
		if ( null !== ( Numbers::read( $this->value, '.' ) ?? Numbers::read( $this->value, ',' ) ) ) {
			return self::NUMBERS;
		}
		if ( null !== ( $this->dates->read( $this->value, 'dmy' ) ?? $this->dates->read( $this->value, null ) ) ) {
			return self::DATES;
		}

		/* translators: 1: A column's header, 2: What the user typed. */
		$message = __( 'Compare “%1$s” with a number or a date. “%2$s” is neither.', 'rowferry' );

		throw Refusal::invalid( sprintf( $message, $this->step->header, Text::brief( $this->value ) ) );
	}

	/**
	 * The value is read as a cell of the column if it can be, and otherwise by itself: 1.5 among German numbers.
	 */
	private function order_of_number( string $cell ): ?int {
		$number = Numbers::read( $cell, $this->step->decimal );
		$limit  = Numbers::read( $this->value, $this->step->decimal ) ?? Numbers::read( $this->value, null );

		return null === $number || null === $limit ? null : Comparison::of_numbers( $number, $limit );
	}

	private function order_of_date( string $cell ): ?int {
		$date  = $this->dates->read( $cell, $this->step->date_order );
		$limit = $this->dates->read( $this->value, $this->step->date_order ) ?? $this->dates->read( $this->value, null );
		if ( null === $date || null === $limit ) {
			return null;
		}

		// A day stands for all its hours, so “up to 31 March” includes that evening.
		return Typed_Cell::has_time( $this->value, $limit )
			? Comparison::of_dates( $date, $limit )
			: Comparison::of_dates( substr( $date, 0, 10 ), substr( $limit, 0, 10 ) );
	}
}
