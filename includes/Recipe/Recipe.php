<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Formats\Csv\Row;
use Rowferry\Formats\Csv\Table;
use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;
use Rowferry\Stamps\Stamp;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Targets\Targets;

/**
 * Turns the rows of a file into those of a batch, and guesses nothing.
 *
 * Show it every row with `count_row()` before the first is read: whether a column has paths is a fact of the whole file.
 *
 * @internal
 */
final class Recipe {

	public Settings $settings;

	public Mapping $mapping;

	public Table $table;

	/** @var array<int, Step> By column. Fixed values and computed fields follow the file's last column. */
	public array $steps = array();

	/** @var array<int, Computed> Under the same keys as their steps. */
	public array $computed = array();

	/** @var array<int, Step> By column, how formulas read it, and filters if it has no field. */
	public array $inputs = array();

	public Row_Filters $filters;

	/** How many rows the file has. */
	public int $rows = 0;

	/** @var array<int, string> By column, the fields of paths in which no cell has had a `>` so far. */
	private array $flat = array();

	/** @var array<int, Step> The steps whose values may stand only once in the file. */
	private array $unique = array();

	private int $width;

	/** The place of the column `rowferry_stamp`, or -1. */
	private int $stamp_column;

	private function __construct() {}

	/** @throws Refusal When the settings are not allowed, a pattern cannot be checked, or a formula or filter has a mistake. */
	public static function make( Mapping $mapping, Table $table, Targets $targets ): self {
		$recipe               = new self();
		$recipe->settings     = Settings_Reader::read( $mapping->settings(), $targets );
		$recipe->mapping      = $mapping;
		$recipe->table        = $table;
		$recipe->width        = count( $table->headers );
		$recipe->stamp_column = Words::column_of( Stamp::HEADER, $table->headers ) ?? -1;
		foreach ( $mapping->columns as $column => $name ) {
			$field   = $mapping->field( $name ) ?? new Field( $name, $name );
			$choices = new Input( $mapping->choices[ $column ] ?? array() );
			Content::check( $field, $choices, $mapping->target->name() );
			// A formula takes the guards off its own cells.
			$unescape = $mapping->unescape && ! $choices->has( 'formula' );
			$step     = Step::of( $field, $table->headers[ $column ] ?? $field->label, $choices, $unescape );

			$recipe->steps[ $column ] = $step;
			if ( $choices->has( 'formula' ) ) {
				$recipe->computed[ $column ] = Computed::of( $step, $mapping, $column, $table->headers, $recipe->inputs );
			}
			if ( Field::PATHS === $field->type && ( $column < $recipe->width || $choices->has( 'formula' ) ) ) {
				$recipe->flat[ $column ] = $name;
			}
			$recipe->find_paths( array( $column => implode( ' ', $choices->texts( 'values' ) ) ) );
			if ( $choices->group( 'rules' )->flag( 'unique' ) ) {
				$recipe->unique[ $column ] = $step;
			}
		}
		$recipe->filters        = Row_Filters::of( $recipe, $table->headers );
		$recipe->settings->flat = array_values( $recipe->flat );
		$recipe->refuse_shaped_secrets();
		// `{Region} > {Town}` is a path, even where no row has a town.
		$own_text = static fn( Computed $computed ): string => implode( ' ', array_filter( $computed->parts, 'is_string' ) );
		$recipe->find_paths( array_map( $own_text, $recipe->computed ) );

		return $recipe;
	}

	/** @param array<int, string> $cells The row's, with the results of its formulas. None for a row that is broken or skipped. */
	public function count_row( array $cells ): void {
		++$this->rows;
		$this->find_paths( $cells );
	}

	/**
	 * The keys of a value table would put secrets into templates, and a filter's reason into the journal.
	 */
	private function refuse_shaped_secrets(): void {
		$secret = array_filter( $this->steps, static fn( Step $step ): bool => $step->field->secret );
		foreach ( array_intersect_key( $this->computed, $secret ) as $computed ) {
			$secret += array_diff_key( $computed->inputs, $this->steps );
		}
		$filtered = array_column( $this->filters->all, 'column' );
		foreach ( $secret as $column => $step ) {
			if ( isset( $this->mapping->choices[ $column ]['values'] ) || in_array( $column, $filtered, true ) ) {
				/* translators: %s: A column's header. */
				$message = __( '“%s” holds a secret, which a value table or a filter would show. Remove that.', 'rowferry' );

				throw Refusal::invalid( sprintf( $message, $step->header ) );
			}
		}
	}

	/** @param array<int, string> $cells By column. */
	private function find_paths( array $cells ): void {
		foreach ( array_keys( $this->flat ) as $column ) {
			if ( 1 === preg_match( '/\\\\.(*SKIP)(*FAIL)|>/s', $cells[ $column ] ?? '' ) ) {
				unset( $this->flat[ $column ] );
				$this->settings->flat = array_values( $this->flat );
			}
		}
	}

	/**
	 * A row as the planner takes it, with the values that have to be unique as `uniques`. A row that cannot be read, or
	 * that a filter skips, has only its problems.
	 */
	public function read( Row $row ): Input {
		$problems = null === $row->problem ? array() : array( $row->problem );
		$values   = array();
		$rejected = $row->is_broken() ? null : $this->filters->check( $row->cells );
		if ( null !== $rejected ) {
			$problems = array( $rejected );
		} elseif ( ! $row->is_broken() ) {
			foreach ( $this->steps as $column => $step ) {
				$values[ $column ] = isset( $this->computed[ $column ] )
					? $this->computed[ $column ]->read( $row->cells, $problems )
					: $step->read( $column < $this->width ? $row->cells[ $column ] : '', $problems );
			}
		}
		$uniques = array();
		foreach ( $this->unique as $column => $step ) {
			$uniques[ $step->field->name ] = Spaces::trim( $values[ $column ] ?? '' );
		}

		return new Input(
			array(
				'row'      => $row->number,
				'cells'    => array() === $values || in_array( null, $values, true ) ? null : array_values( $values ),
				'stamp'    => $row->cells[ $this->stamp_column ] ?? null,
				'problems' => array_map( 'get_object_vars', $problems ),
				'uniques'  => $uniques,
			)
		);
	}

	/** @return array<string, string> The file's headers by field. */
	public function headers(): array {
		$headers = array();
		foreach ( $this->steps as $step ) {
			$headers[ $step->field->name ] = Text::brief( $step->header );
		}

		return $headers;
	}

	/**
	 * Equal for two recipes that make the same of a file. Jobs store it, so a recipe that release 0.1.0 could run keeps the
	 * digest that it had there.
	 */
	public function digest(): string {
		$readings = array();
		foreach ( $this->steps as $column => $step ) {
			$readings[ $column ] = $step->has_numbers() ? (string) $step->decimal : '';
			if ( Field::DATE === $step->type ) {
				$readings[ $column ] .= $step->date_order ?? 'dmy';
			} elseif ( $step->has_lists() ) {
				$readings[ $column ] .= $step->separator;
			}
		}
		$defaults = array_column( $this->mapping->choices, 'default' );
		$parts    = array( $this->settings, $readings, $this->mapping->unescape, $this->table->dialect->delimiter, $defaults );

		$known = array_flip( array( 'default', 'dateOrder', 'decimal', 'separator' ) );
		$newer = array_map( static fn( array $choices ) => array_filter( array_diff_key( $choices, $known ) ), $this->mapping->choices );
		$marks = array_column( $this->inputs, 'decimal' );
		$only  = array_map( static fn( Row_Filter $filter ): array => $filter->identity(), $this->filters->all );
		$newer = array_filter( $newer + array( 'layout' => $this->table->dialect->layout ) + compact( 'marks', 'only' ) );

		return md5( (string) wp_json_encode( array() === $newer ? $parts : array( $parts, $newer ) ) );
	}
}
