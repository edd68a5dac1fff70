<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Recipe\Recipe;
use Rowferry\Recipe\Row_Filter;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Recipe\Values\Numbers;

/**
 * Settles how the columns of filters for less or more are read, as `filter-survey.ts` does. Until then nobody knows which
 * rows they skip, so this takes a pass of its own, over the rows that the filters on text leave.
 *
 * @internal
 */
final class Filter_Survey {

	/** @var array<int, Date_Survey> By column. */
	public array $dates = array();

	/** @var array<int, Number_Survey> By column. */
	public array $numbers = array();

	private function __construct() {}

	/** @throws Refusal When such a column, or the value that it is compared with, can be read in two ways. */
	public static function settle( Recipe $recipe ): self {
		$survey = new self();
		foreach ( $recipe->filters->all as $filter ) {
			$survey->watch( $filter, $recipe->mapping->choices[ $filter->column ] ?? array() );
		}
		if ( array() === $survey->dates && array() === $survey->numbers ) {
			return $survey;
		}

		$on_text = $recipe->filters->on_text();
		foreach ( $recipe->table->rows() as $row ) {
			if ( ! $row->is_broken() && ! $on_text->skip( $row->cells ) ) {
				$survey->add( $row->cells );
			}
		}
		foreach ( array_column( $recipe->filters->all, 'step', 'column' ) as $column => $step ) {
			if ( isset( $survey->dates[ $column ] ) ) {
				$survey->dates[ $column ]->settle( $step );
			}
			if ( isset( $survey->numbers[ $column ] ) ) {
				$survey->numbers[ $column ]->settle( $step, true );
			}
		}

		return $survey;
	}

	/**
	 * A value that can be read in two ways raises the same question as such a cell. Any other value is no evidence.
	 *
	 * @param array<mixed> $chosen The column's choices.
	 */
	private function watch( Row_Filter $filter, array $chosen ): void {
		if ( Row_Filter::DATES === $filter->scale && ! array_key_exists( 'dateOrder', $chosen ) ) {
			$dates                            = new Dates( get_locale() );
			$this->dates[ $filter->column ] ??= new Date_Survey( $dates );
			$this->dates[ $filter->column ]->add( null === $dates->read( $filter->value, null ) ? $filter->value : '' );
		}
		if ( Row_Filter::NUMBERS === $filter->scale && ! array_key_exists( 'decimal', $chosen ) && null === $filter->step->decimal ) {
			$this->numbers[ $filter->column ] ??= new Number_Survey();
			$this->numbers[ $filter->column ]->add( null === Numbers::read( $filter->value, null ) ? $filter->value : '' );
		}
	}

	/** @param list<string> $cells A row's. */
	private function add( array $cells ): void {
		foreach ( $this->dates as $column => $dates ) {
			$dates->add( $cells[ $column ] );
		}
		foreach ( $this->numbers as $column => $numbers ) {
			$numbers->add( $cells[ $column ] );
		}
	}
}
