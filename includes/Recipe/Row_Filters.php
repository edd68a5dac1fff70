<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Line;
use Rowferry\Recipe\Formula\Header_Index;
use Rowferry\Recipe\Formula\Nearest;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * The filters of a recipe, all of which a row has to pass.
 *
 * @internal
 */
final class Row_Filters {

	/** @var array<Row_Filter> */
	public array $all = array();

	private bool $unescape;

	private function __construct() {}

	/**
	 * A filter reads its column with the step of that column's field. Without one, the recipe's inputs gain a step.
	 *
	 * @param list<string> $headers The file's.
	 * @throws Refusal When a filter names no column, or its value does not suit its operator.
	 */
	public static function of( Recipe $recipe, array $headers ): self {
		$filters           = new self();
		$filters->unescape = $recipe->mapping->unescape;
		foreach ( $recipe->mapping->only as $condition ) {
			$column = self::column_of( Spaces::trim( $condition->text( 'header' ) ), new Header_Index( $headers ) );
			if ( ! isset( $recipe->steps[ $column ] ) ) {
				$choices                     = new Input( $recipe->mapping->choices[ $column ] ?? array() );
				$recipe->inputs[ $column ] ??= Step::of( new Field( '', '' ), $headers[ $column ], $choices, false );
			}
			$filters->all[] = Row_Filter::of( $condition, $column, $recipe->steps[ $column ] ?? $recipe->inputs[ $column ] );
		}

		return $filters;
	}

	/** @throws Refusal When the file has no such column, with the nearest header. */
	public static function column_of( string $word, Header_Index $index ): int {
		$column = $index->find( $word ) ?? $index->find_loosely( $word );
		if ( null !== $column ) {
			return $column;
		}

		$nearest = Nearest::name( $word, $index->headers );
		$message = null === $nearest
			/* translators: 1: What the user typed, 2: A list of column headers. */
			? __( 'There is no column “%1$s”. The columns are: %2$s.', 'rowferry' )
			/* translators: 1: What the user typed, 2: A column's header. */
			: __( 'There is no column “%1$s”. Did you mean “%2$s”?', 'rowferry' );

		throw Refusal::invalid( sprintf( $message, Text::brief( $word ), $nearest ?? implode( ', ', $index->headers ) ) );
	}

	/**
	 * The filters that need no decimal mark and no order of dates.
	 */
	public function on_text(): self {
		$some      = clone $this;
		$some->all = array_filter( $this->all, static fn( Row_Filter $filter ): bool => null === $filter->scale );

		return $some;
	}

	/** @param array<string> $cells A row's, as the file has them. */
	public function skip( array $cells ): bool {
		foreach ( $this->all as $filter ) {
			if ( false === $filter->passes( $this->cell( $cells, $filter ) ) ) {
				return true;
			}
		}

		return false;
	}

	/**
	 * Why a row does not pass. A filter that plainly skips it outweighs one that cannot compare its cell.
	 *
	 * @param array<string> $cells The row's, as the file has them.
	 */
	public function check( array $cells ): ?Problem {
		$doubt = null;
		foreach ( $this->all as $filter ) {
			$problem = $filter->check( $this->cell( $cells, $filter ) );
			if ( null !== $problem && Problem::WARNING === $problem->severity ) {
				return $problem;
			}
			$doubt ??= $problem;
		}

		return $doubt;
	}

	/** @param array<string> $cells A row's. */
	private function cell( array $cells, Row_Filter $filter ): string {
		$cell = $filter->step->replace( $cells[ $filter->column ] );

		return $this->unescape ? Line::unguard( $cell ) : $cell;
	}
}
