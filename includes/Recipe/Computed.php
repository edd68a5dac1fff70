<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Closure;
use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Line;
use Rowferry\Recipe\Formula\Evaluation;
use Rowferry\Recipe\Formula\Fault;
use Rowferry\Recipe\Formula\Pieces;
use Rowferry\Recipe\Formula\Placeholder;
use Rowferry\Recipe\Formula\Syntax;
use Rowferry\Recipe\Formula\Value;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;

/**
 * A field that a formula fills, as in `recipe/compile-formula.ts`, `compute-cell.ts` and `read-cell.ts`.
 *
 * @internal
 */
final class Computed {

	/** Reads the result as a cell of the field. */
	public Step $step;

	/** @var list<string|Placeholder> */
	public array $parts;

	/** @var array<int, Step> The columns that it reads, each with its replacements, default and decimal mark. */
	public array $inputs = array();

	/** `text`, `html`, `names` or `paths`. Markdown has been refused by then. */
	public string $output;

	/** What separates names, where the formula shows it. A formula of one column leaves that to the cells. */
	public ?string $separator;

	/** Whether the formula's own text is dropped when all its cells are blank. `SKU-` is no key, and `--` no date. */
	private bool $needs_cell;

	private bool $unescape;

	private function __construct() {}

	/**
	 * @param int              $place  Its place among the mapping's columns.
	 * @param list<string>     $headers The file's.
	 * @param array<int, Step> $inputs The columns that formulas read. Gains those of this one.
	 * @throws Refusal When the formula has a mistake, or would show a secret.
	 */
	public static function of( Step $step, Mapping $mapping, int $place, array $headers, array &$inputs ): self {
		$field   = $step->field;
		$choices = new Input( $mapping->choices[ $place ] );
		$is_text = Field::TEXT === $step->type || Field::META === $step->type;
		$keys    = array( $mapping->match, ...Syntax::data()->texts( 'references' ) );
		$usual   = Syntax::is_html_field( $mapping->target->name(), $field->name ) ? 'html' : 'text';

		$made             = new self();
		$made->step       = $step;
		$made->parts      = $mapping->formula( $place, $headers );
		$made->output     = $step->has_lists() ? $step->type : $choices->text( 'content', $usual );
		$made->needs_cell = ! $is_text || in_array( $field->name, $keys, true );
		$made->unescape   = $mapping->unescape;
		$made->separator  = $made->find_separator( $headers );
		$step->separator  = $choices->text( 'separator', $made->separator ?? '|' );

		foreach ( Placeholder::columns_in( $made->parts ) as $column ) {
			$own = $mapping->field( $mapping->columns[ $column ] ?? '' ) ?? new Field( '', $headers[ $column ] );
			if ( $own->secret && ! $field->secret ) {
				/* translators: %s: A column's header. */
				$message = __( '“%s” holds a secret, which a formula would show in another field. Take that column out of the formula.', 'rowferry' );

				throw Refusal::invalid( sprintf( $message, $headers[ $column ] ) );
			}
			$inputs[ $column ]     ??= Step::of( $own, $headers[ $column ], new Input( $mapping->choices[ $column ] ?? array() ), false );
			$made->inputs[ $column ] = $inputs[ $column ];
		}

		return $made;
	}

	/**
	 * The field's value for a row, in Rowferry's own format.
	 *
	 * @param array<string> $cells    As the file has them.
	 * @param list<Problem> $problems Gains the error or warning.
	 * @return string|null Null after an error.
	 */
	public function read( array $cells, array &$problems ): ?string {
		foreach ( $this->inputs as $column => $input ) {
			$cells[ $column ] = $input->replace( $cells[ $column ] );
		}
		try {
			list( $text, $has_point ) = $this->compute( $cells, Closure::fromCallable( array( $this, 'read_number' ) ) );
		} catch ( Fault $fault ) {
			$header     = $this->inputs[ $fault->column ]->header ?? '';
			$problems[] = Findings::problem( $this->step->field, $fault->cell, $fault->getMessage(), $header );

			return null;
		}

		return ( '' === $text ? $this->step : $this->step->for_own_format( $has_point ) )->read( $text, $problems );
	}

	/**
	 * @param array<string>                 $cells       A row's.
	 * @param Closure(string, int): ?string $read_number Reads a column's number.
	 * @return array{string, bool} The result, and whether it has a calculated number. That has a point, whatever the file's have.
	 * @throws Fault When a step cannot work with its cell, or the result is too large.
	 */
	public function compute( array $cells, Closure $read_number ): array {
		$values = array();
		foreach ( $this->inputs as $column => $input ) {
			$is_markup         = 'html' === $input->content;
			$values[ $column ] = new Value( $this->input_cell( $cells, $column ), $column, $is_markup ? Value::HTML : null );
		}

		$evaluation = new Evaluation( $values, $read_number, 'html' === $this->output );
		$pieces     = array_filter( $this->parts, 'is_string' );
		$has_point  = false;
		$size       = 0;
		foreach ( array_filter( $this->parts, 'is_object' ) as $at => $placeholder ) {
			$value         = $evaluation->run( $placeholder );
			$pieces[ $at ] = $value;
			$has_point     = $has_point || ( null === $value->column && 1 === preg_match( '/^-?\d+\.\d+$/D', $value->text ) );
			$size         += strlen( $value->text );
			$this->refuse_size( $size );
		}
		ksort( $pieces );
		$text = $this->join( $pieces );
		$this->refuse_size( strlen( $text ) );

		return array( $text, $has_point );
	}

	/**
	 * A column's cell as the formula gets it.
	 *
	 * @param array<string> $cells A row's.
	 */
	public function input_cell( array $cells, int $column ): string {
		$cell = $this->inputs[ $column ]->shape( $cells[ $column ], $this->output );

		return $this->unescape ? Line::unguard( $cell ) : $cell;
	}

	private function read_number( string $cell, int $column ): ?string {
		$decimal = $this->inputs[ $column ]->decimal;
		$number  = Numbers::read( $cell, $decimal );
		if ( null === $number && null === $decimal && null !== Numbers::read( $cell, '.' ) ) {
			throw new Fault( 'ambiguous_cell', $cell, $column );
		}

		return $number;
	}

	private function refuse_size( int $bytes ): void {
		if ( $bytes > Syntax::limit( 'bytes' ) ) {
			throw new Fault( 'formula_size', '', array_key_first( $this->inputs ) ?? -1 );
		}
	}

	/** @param array<string|Value> $pieces The formula's own texts, and what its placeholders gave. */
	private function join( array $pieces ): string {
		if ( Field::NAMES === $this->output || Field::PATHS === $this->output ) {
			return Pieces::to_list( $pieces, $this->step->separator, Field::PATHS === $this->output );
		}
		if ( $this->needs_cell && Pieces::lack_cells( $pieces ) ) {
			return '';
		}

		return Pieces::to_text( 'text' === $this->output ? $pieces : Pieces::escape_cells( $pieces ) );
	}

	/** @param list<string> $headers The file's. */
	private function find_separator( array $headers ): ?string {
		$placeholders = array_values( array_filter( $this->parts, 'is_object' ) );
		$own          = (string) preg_replace( '/\\\\.|&#?\w++;/su', '_', implode( ' ', array_filter( $this->parts, 'is_string' ) ) );
		if ( 1 === count( $placeholders ) && '' === Spaces::trim( $own ) ) {
			// In our own format a comma is part of a name.
			return 0 === stripos( $headers[ $placeholders[0]->column ], 'tax:' ) ? '|' : null;
		}
		$marks = array_filter( array( '|', ',', ';' ), static fn( string $mark ): bool => false !== strpos( $own, $mark ) );

		return array_shift( $marks ) ?? '|';
	}
}
