<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Recipe\Step;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * Settles the decimal mark of a column from the cells that allow only one, as `NumberSurvey` in `values/numbers.ts` does.
 *
 * @internal
 */
final class Number_Survey {

	/** Prices such as £1,250 and 45.000 € have no three decimals. Fuel at 1,659 € may. */
	private const GROUPED_PRICE = '/[£$¥₹] ?-?[0-9]+,|^(?=.*€).*[0-9]{2}[.,]/u';

	/** @var array<string, true> The marks that some cell needs. */
	private array $needed = array();

	/** @var array<string, true> The marks that prices suggest, where no cell needs one. */
	private array $suggested = array();

	/** The first cell that could be two numbers, such as 1.234. */
	private ?string $doubtful = null;

	private bool $has_commas = false;

	public function add( string $cell ): void {
		if ( '' === trim( $cell, '0..9' ) ) {
			return;
		}
		$this->has_commas = $this->has_commas || false !== strpos( $cell, ',' );

		$dotted     = Numbers::read( $cell, '.' );
		$with_comma = Numbers::read( $cell, ',' );
		if ( $dotted === $with_comma ) {
			return;
		}
		if ( isset( $dotted, $with_comma ) ) {
			$this->doubtful ??= $cell;
			if ( 1 === preg_match( self::GROUPED_PRICE, Spaces::trim( $cell ) ) ) {
				$mark = false === strpos( $cell, ',' ) ? ',' : '.';

				$this->suggested[ $mark ] = true;
			}
		} else {
			$this->needed[ null === $dotted ? ',' : '.' ] = true;
		}
	}

	/**
	 * @param bool   $is_required Whether a cell that could be two numbers has to be read.
	 * @param string $delimiter   The file's. Where it is a comma and the column has none, 1.234 is not a thousand.
	 * @throws Refusal When the cells allow both marks, and it matters.
	 */
	public function settle( Step $step, bool $is_required, string $delimiter = '' ): void {
		$marks = array() === $this->needed ? $this->suggested : $this->needed;
		if ( 1 === count( $marks ) ) {
			$step->decimal = (string) key( $marks );
		} elseif ( null !== $this->doubtful && ',' === $delimiter && ! $this->has_commas ) {
			$step->decimal = '.';
		} elseif ( null !== $this->doubtful && $is_required ) {
			/* translators: 1: A column's header, 2: The text of a cell. */
			$cause = __( 'In “%1$s”, “%2$s” can be read as two numbers. Name the decimal mark with --decimal=. or --decimal=,.', 'rowferry' );

			throw Unreadable::without_template( sprintf( $cause, $step->header, Text::brief( $this->doubtful ) ) );
		}
	}
}
