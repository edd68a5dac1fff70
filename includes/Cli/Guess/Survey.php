<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Table;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Recipe;
use Rowferry\Recipe\Step;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Recipe\Values\Lists;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Targets;

/**
 * Makes a mapping's recipe, and fills in the readings that the mapping leaves open from the cells of the whole file.
 * Where the cells allow two readings, it refuses the file.
 *
 * @internal
 */
final class Survey {

	/** @var array<int, Date_Survey> By column. */
	private array $dates = array();

	/** @var array<int, Number_Survey> By column. */
	private array $numbers = array();

	/** @var array<int, array<string, string>> By column, the first cell that has each separator. */
	private array $lists = array();

	private function __construct() {}

	/** @throws Refusal When the settings are not allowed, or a column cannot be read for certain. */
	public static function recipe( Mapping $mapping, Table $table, Targets $targets ): Recipe {
		$recipe   = Recipe::make( $mapping, $table, $targets );
		$survey   = new self();
		$formulas = array() === $recipe->computed ? null : new Formula_Survey( $recipe );
		foreach ( array_intersect_key( $recipe->steps, $table->headers + $recipe->computed ) as $column => $step ) {
			$shown = array( 'separator' => $recipe->computed[ $column ]->separator ?? null );
			$survey->watch( $table, $column, $step, ( $mapping->choices[ $column ] ?? array() ) + $shown );
		}
		// A column's field is read as its filter is.
		$settled         = Filter_Survey::settle( $recipe );
		$survey->dates   = array_diff_key( $survey->dates, $settled->dates );
		$survey->numbers = array_diff_key( $survey->numbers, $settled->numbers );
		foreach ( $table->rows() as $row ) {
			$cells = array();
			if ( ! $row->is_broken() && ! $recipe->filters->skip( $row->cells ) ) {
				$cells = null === $formulas ? $row->cells : $formulas->add( $row->cells );
				$survey->add( $cells );
			}
			$recipe->count_row( $cells );
		}

		if ( null !== $formulas ) {
			$formulas->settle();
		}
		foreach ( $recipe->steps as $column => $step ) {
			if ( isset( $survey->dates[ $column ] ) ) {
				$survey->dates[ $column ]->settle( $step );
			}
			if ( isset( $survey->numbers[ $column ] ) ) {
				$delimiter = isset( $recipe->computed[ $column ] ) ? $table->dialect->delimiter : '';
				$survey->numbers[ $column ]->settle( $step, Field::NUMBER === $step->type, $delimiter );
			}
			self::settle_separator( $step, $survey->lists[ $column ] ?? array() );
		}

		return $recipe;
	}

	/** @param array<mixed> $chosen A reading that is null here has been settled too. */
	private function watch( Table $table, int $column, Step $step, array $chosen ): void {
		if ( Field::DATE === $step->type && ! array_key_exists( 'dateOrder', $chosen ) ) {
			$this->dates[ $column ] = new Date_Survey( new Dates( get_locale() ) );
		}

		// Under a header of our own, such as tax:category, a comma is part of a name.
		$is_own_list = 0 === strcasecmp( $step->header, $step->field->name ) && false !== strpos( $step->header, ':' );
		if ( $step->has_lists() && ! isset( $chosen['separator'] ) && ( ! $is_own_list || null !== $step->stored_as ) ) {
			$this->lists[ $column ] = array();
		}

		if ( ! $step->has_numbers() || array_key_exists( 'decimal', $chosen ) ) {
			return;
		}
		// Where commas separate the cells and none is in the column, 1.234 is not a thousand.
		$lacks_commas = isset( $table->headers[ $column ] ) && array() === preg_grep( '/,/', $table->examples( $column ) );
		if ( Field::NUMBER === $step->field->type && ',' === $table->dialect->delimiter && $lacks_commas ) {
			$step->decimal = '.';
		} else {
			$this->numbers[ $column ] = new Number_Survey();
		}
	}

	/** @param array<int, string> $cells A row's, with the results of its formulas. */
	private function add( array $cells ): void {
		foreach ( $this->dates as $column => $dates ) {
			$dates->add( $cells[ $column ] );
		}
		foreach ( array_keys( $this->lists ) as $column ) {
			foreach ( Lists::separators_in( $cells[ $column ] ) as $mark ) {
				$this->lists[ $column ][ $mark ] ??= $cells[ $column ];
			}
		}
		foreach ( $this->numbers as $column => $numbers ) {
			$numbers->add( $cells[ $column ] );
		}
	}

	/**
	 * A pipe separates names. A comma or a semicolon may do so in another tool's file, or be part of a name.
	 *
	 * @param array<string, string> $found The column's entry in `$lists`.
	 */
	private static function settle_separator( Step $step, array $found ): void {
		$example = $found[','] ?? $found[';'] ?? null;
		if ( null === $example || isset( $found['|'] ) ) {
			return;
		}
		// Whoever has a custom field stored as a list has said that its cells are several names.
		if ( null !== $step->stored_as ) {
			$step->separator = isset( $found[','] ) ? ',' : ';';
		} else {
			throw self::unclear_list( $step->header, $example );
		}
	}

	public static function unclear_list( string $header, string $cell ): Refusal {
		/* translators: 1: A column's header, 2: The text of a cell. */
		$cause = __( 'In “%1$s”, “%2$s” may be one name or several. Say what separates names: --separator=\',\', \';\' or \'|\'.', 'rowferry' );

		return Unreadable::without_template( sprintf( $cause, $header, Text::brief( $cell ) ) );
	}
}
