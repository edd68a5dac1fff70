<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Formats\Csv\Line;
use Rowferry\Formats\Csv\Row;
use Rowferry\Formats\Csv\Table;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Stamps\Stamp;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Targets\Targets;

/**
 * Turns the rows of a file into those of a batch.
 *
 * A mapping with every guess filled in.
 *
 * @internal
 */
final class Recipe {

	public Settings $settings;

	/** How many rows were surveyed. */
	public int $rows = 0;

	/** Equal for two recipes that make the same of a file. */
	public string $digest;

	public Mapping $mapping;

	/**
	 * By place in the file. Fixed values follow its last column.
	 *
	 * @var array<int, Column>
	 */
	private array $columns = array();

	private int $width;

	/** The place of the column `rowferry_stamp`, or -1. */
	private int $stamp_column;

	private function __construct() {}

	/**
	 * Surveys rows.
	 *
	 * @param iterable<Row> $rows All that will be read.
	 * @throws Refusal When the settings are not allowed, or a column cannot be read for certain.
	 */
	public static function make( Mapping $mapping, Table $table, iterable $rows, Targets $targets ): self {
		$recipe          = new self();
		$recipe->mapping = $mapping;
		$recipe->width   = count( $table->headers );

		$recipe->stamp_column = Words::column_of( Stamp::HEADER, $table->headers ) ?? -1;
		foreach ( $mapping->columns as $index => $name ) {
			$recipe->columns[ $index ] = $recipe->column( $table, $index, $mapping->field( $name ) ?? new Field( $name, $name ) );
		}
		ksort( $recipe->columns );
		// Before the survey, which takes a while.
		$recipe->settings = Settings_Reader::read( $mapping->settings(), $targets );

		foreach ( $rows as $row ) {
			++$recipe->rows;
			foreach ( $row->is_broken() ? array() : $recipe->columns as $index => $column ) {
				$column->survey( $recipe->cell( $row, $index ), $row->number );
			}
		}
		$settled = array_map( static fn( Column $column ): string => $column->settle(), $recipe->columns );
		$flat    = array_filter( $recipe->columns, static fn( Column $column ): bool => $column instanceof List_Column && $column->is_flat() );

		$recipe->settings->flat = array_column( array_column( $flat, 'field' ), 'name' );
		$recipe->digest         = md5( (string) wp_json_encode( array( $recipe->settings, $settled, $mapping->unescape, $table->dialect->delimiter, array_column( $mapping->ways, 'default' ) ) ) );

		return $recipe;
	}

	/**
	 * A row as the planner takes it. One that cannot be read has only its problems.
	 */
	public function read( Row $row ): Input {
		$problems = null === $row->problem ? array() : array( $row->problem );
		$cells    = array();
		foreach ( $row->is_broken() ? array() : $this->columns as $index => $column ) {
			$cell  = $this->cell( $row, $index );
			$value = $column->read( $cell );
			if ( $value instanceof Problem ) {
				$problems[] = $value;
				continue;
			}
			$cells[] = $value;
			if ( ! $column->field->secret && Number_Column::looks_rounded( $cell ) ) {
				/* translators: %s: A number such as 4.01E+12. */
				$problems[] = Problem::warning( 'rounded', $column->field->name, sprintf( __( '“%s” looks like a long number that a spreadsheet has rounded. It is imported as written; format the column as text to keep every digit.', 'rowferry' ), $cell ) );
			}
		}

		return new Input(
			array(
				'row'      => $row->number,
				'cells'    => count( $cells ) === count( $this->columns ) ? $cells : null,
				'stamp'    => $row->cells[ $this->stamp_column ] ?? null,
				'problems' => array_map( 'get_object_vars', $problems ),
			)
		);
	}

	/**
	 * The file's headers by field.
	 *
	 * @return array<string, string>
	 */
	public function headers(): array {
		$headers = array();
		foreach ( $this->columns as $column ) {
			$headers[ $column->field->name ] = Text::brief( $column->header );
		}

		return $headers;
	}

	private function cell( Row $row, int $index ): string {
		$cell = $index < $this->width ? $row->cells[ $index ] : '';
		if ( isset( $this->mapping->ways[ $index ]['default'] ) && '' === Column::trim( $cell ) ) {
			$cell = $this->mapping->ways[ $index ]['default'];
		}

		return $this->mapping->unescape ? Line::unguard( $cell ) : $cell;
	}

	private function column( Table $table, int $index, Field $field ): Column {
		$header = $table->headers[ $index ] ?? $field->label;
		$way    = $this->mapping->ways[ $index ] ?? array();
		switch ( $field->type ) {
			case Field::DATE:
				return new Date_Column( $field, $header, $way['dateOrder'] ?? null );
			case Field::NAMES:
			case Field::PATHS:
				return new List_Column( $field, $header, $way['separator'] ?? ( $index < $this->width ? null : '|' ) );
			case Field::INTEGER:
			case Field::NUMBER:
				// Where commas separate the cells and none is in the column, 1.234 is not a thousand.
				$dotted = Field::NUMBER === $field->type && ',' === $table->dialect->delimiter && array() === preg_grep( '/,/', $table->examples( $index ) );

				return new Number_Column( $field, $header, $way['decimal'] ?? ( $dotted ? '.' : null ) );
			default:
				return new Column( $field, $header );
		}
	}
}
