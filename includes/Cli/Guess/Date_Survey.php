<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Recipe\Step;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Runtime\Text;

/**
 * Settles the order of a column's dates from all its cells, as `DateSurvey` in `values/dates.ts` does.
 *
 * @internal
 */
final class Date_Survey {

	private Dates $dates;

	/** @var array<string>|null The orders that every cell so far allows. Null until a cell needs an order. */
	private ?array $open = null;

	/** @var array<string, string> For each pair of orders, a cell that they read differently. */
	private array $disputes = array();

	/** The cell that left no order open. */
	private ?string $conflict = null;

	private bool $is_all_dotted = true;

	public function __construct( Dates $dates ) {
		$this->dates = $dates;
	}

	public function add( string $cell ): void {
		$readings = $this->dates->readings( $cell );
		// An impossible date is that row's problem, and says nothing about the column.
		if ( ! is_array( $readings ) || array() === $readings['likely'] ) {
			return;
		}

		$this->is_all_dotted = $this->is_all_dotted && $readings['is_dotted'];
		$this->open          = array_intersect( $this->open ?? Dates::ORDERS, array_keys( $readings['likely'] ) );
		if ( array() === $this->open ) {
			$this->conflict ??= $cell;
		}
		foreach ( $readings['likely'] as $order => $date ) {
			foreach ( array_keys( array_diff( $readings['likely'], array( $date ) ) ) as $other ) {
				$this->disputes[ $order . $other ] ??= $cell;
			}
		}
	}

	/** @throws Refusal When the cells allow two orders, or none. */
	public function settle( Step $step ): void {
		if ( null === $this->open ) {
			return;
		}
		// Wherever dates are written with dots, the day comes before the month.
		if ( $this->is_all_dotted ) {
			unset( $this->disputes['dmymdy'] );
		}
		$first   = (string) reset( $this->open );
		$example = $this->conflict;
		foreach ( $this->open as $other ) {
			$example ??= $this->disputes[ $first . $other ] ?? null;
		}
		if ( null !== $example ) {
			/* translators: 1: A column's header, 2: The text of a cell. */
			$cause = __( 'The dates in “%1$s”, such as “%2$s”, do not show whether the day or the month comes first. Add --date-order=dmy, mdy or ymd.', 'rowferry' );

			throw Unreadable::without_template( sprintf( $cause, $step->header, Text::brief( $example ) ) );
		}
		$step->date_order = $first;
	}
}
