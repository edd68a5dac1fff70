<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Closure;
use Rowferry\Api\Refusal;
use Rowferry\Recipe\Computed;
use Rowferry\Recipe\Formula\Fault;
use Rowferry\Recipe\Formula\Html;
use Rowferry\Recipe\Recipe;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Runtime\Spaces;

/**
 * Surveys what formulas read, as `formula-survey.ts` does: the decimal mark of their numbers, and which columns hold HTML.
 *
 * @internal
 */
final class Formula_Survey {

	private Recipe $recipe;

	/** @var array<int, Number_Survey> By column. */
	private array $operands = array();

	/** @var array<int, int> By column, how many more cells show HTML than do not. Blank cells do not count. */
	private array $markup = array();

	public function __construct( Recipe $recipe ) {
		$this->recipe = $recipe;
	}

	/**
	 * @param list<string> $cells A row's.
	 * @return array<int, string> The cells, and under the keys of their steps the results that the survey of their fields needs.
	 */
	public function add( array $cells ): array {
		$results = array();
		$in_html = array();
		foreach ( $this->recipe->computed as $place => $computed ) {
			$results[ $place ] = $this->result( $computed, $cells );
			if ( 'html' === $computed->output ) {
				$in_html += array_fill_keys( array_keys( $computed->inputs ), $computed );
			}
		}
		foreach ( $in_html as $column => $computed ) {
			$cell = $computed->input_cell( $cells, $column );
			if ( '' !== Spaces::trim( $cell ) ) {
				$this->markup[ $column ] = ( $this->markup[ $column ] ?? 0 ) + ( Html::is_shown_by( $cell ) ? 1 : -1 );
			}
		}

		return $results + $cells;
	}

	/** @throws Refusal When a formula calculates with a column whose decimal mark is in doubt. */
	public function settle(): void {
		foreach ( $this->operands as $column => $numbers ) {
			if ( ! array_key_exists( 'decimal', $this->recipe->mapping->choices[ $column ] ?? array() ) ) {
				$numbers->settle( $this->recipe->inputs[ $column ], true, $this->recipe->table->dialect->delimiter );
			}
		}
		// A column holds HTML if most of its cells show it. One visitor's markup among plain names does not make it so.
		foreach ( $this->markup as $column => $lead ) {
			$this->recipe->inputs[ $column ]->content ??= $lead > 0 ? 'html' : null;
		}
	}

	/** @param list<string> $cells A row's. */
	private function result( Computed $computed, array $cells ): string {
		try {
			list( $text, $has_point ) = $computed->compute( $cells, Closure::fromCallable( array( $this, 'add_operand' ) ) );
		} catch ( Fault $fault ) {
			// That is the row's problem, and says nothing about the column.
			return '';
		}

		return $has_point && $computed->step->has_numbers() ? '' : $text;
	}

	/**
	 * The mark is not known yet, so any reading lets the formula go on to its other numbers.
	 */
	private function add_operand( string $text, int $column ): ?string {
		$this->operands[ $column ] ??= new Number_Survey();
		$this->operands[ $column ]->add( $text );

		return Numbers::read( $text, '.' ) ?? Numbers::read( $text, ',' );
	}
}
