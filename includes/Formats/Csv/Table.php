<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Generator;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Runtime\Input;

/**
 * A file as a header and rows. Unless a template's layout says otherwise, the first row that is not blank is the
 * header, and every other row has to be as wide.
 *
 * @internal
 */
final class Table {

	private const MAX_ROWS = 5000000;

	private const SAMPLE = 100;

	/** As many rows as the page counts the columns in. */
	private const MEASURED_ROWS = 399;

	private const TOTAL = '/^(?:(?:grand |sub-?)?totals?|totale|totaal|summe|gesamt|итого|合計|合计):?$/iuD';

	/** @var list<string> Distinct, and never blank. */
	public array $headers;

	/** @var array<int, Row> The first rows, broken ones too. */
	public array $sample;

	public Dialect $dialect;

	/** Rows before this one are titles, comments or the header. */
	private int $first_row;

	private function __construct() {}

	/**
	 * Reads the top of a file.
	 *
	 * @param string $delimiter Empty to take the layout's, or else to find it.
	 * @throws Refusal When there is no table, or one whose layout would have to be guessed.
	 */
	public static function open( Text_File $file, string $delimiter, ?Input $layout = null ): self {
		$head = $file->text->read( 0, MB_IN_BYTES );
		// A file of failed rows is in Rowferry's own format, whatever the layout of the file that they came from.
		if ( false !== strpos( substr( $head, 0, strcspn( $head, "\r\n" ) ), Problem::HEADER ) ) {
			$layout = null;
		}
		$table            = new self();
		$table->dialect   = Dialect::of( $file->text, $delimiter, $layout );
		$header           = $table->find_header( $layout );
		$table->first_row = null === $header ? ( $layout ?? new Input( array() ) )->number( 'firstRow' ) : $header->number + 1;

		$batches = Row::batches( $table->data_rows(), self::MEASURED_ROWS );
		if ( ! $batches->valid() ) {
			throw Unreadable::anywhere( __( 'The file has a header, and no rows.', 'rowferry' ) );
		}
		$table->headers = Header::names( $header, $batches->current(), $head );
		$table->sample  = array_map( array( $table, 'fit' ), array_slice( $batches->current(), 0, self::SAMPLE, true ) );

		return $table;
	}

	/**
	 * Reads the rows below the header.
	 *
	 * @return Generator<int, Row>
	 * @throws Refusal When there are too many.
	 */
	public function rows(): Generator {
		foreach ( $this->data_rows() as $index => $row ) {
			if ( $index >= self::MAX_ROWS ) {
				throw Unreadable::anywhere( __( 'A file may have 5 million rows. Split this one.', 'rowferry' ) );
			}
			yield $this->fit( $row );
		}
	}

	/** @return array<string> The filled cells of a column in the sample. */
	public function examples( int $column ): array {
		$cells = array_map( static fn( Row $row ): string => $row->is_broken() ? '' : trim( $row->cells[ $column ] ?? '' ), $this->sample );

		return array_diff( $cells, array( '' ) );
	}

	private function find_header( ?Input $layout ): ?Row {
		$rows = $this->dialect->rows();
		if ( ! $rows->valid() ) {
			throw Unreadable::anywhere( __( 'The file is empty.', 'rowferry' ) );
		}
		if ( null === $layout ) {
			Header::refuse_other_dialects( $rows->current() );

			return $rows->current();
		}
		if ( ! $layout->has( 'headerRow' ) ) {
			return null;
		}

		$number = $layout->number( 'headerRow' );
		while ( $rows->valid() && $rows->current()->number < $number ) {
			$rows->next();
		}
		if ( ! $rows->valid() || $rows->current()->number !== $number || $rows->current()->is_broken() ) {
			/* translators: %d: The number of a row. */
			$cause = __( 'The template has the header in row %d, which is blank or broken in this file.', 'rowferry' );

			throw Unreadable::without_template( sprintf( $cause, $number ) );
		}

		return $rows->current();
	}

	/** @return Generator<int, Row> */
	private function data_rows(): Generator {
		foreach ( $this->dialect->rows() as $row ) {
			if ( $row->number >= $this->first_row ) {
				yield $row;
			}
		}
	}

	private function fit( Row $row ): Row {
		$count    = count( $row->cells );
		$expected = count( $this->headers );
		if ( $count >= $expected ) {
			$row->problem ??= $this->find_problem( $row );
		} elseif ( null !== $this->dialect->layout && $this->dialect->layout->flag( 'omitsTrailingBlanks' ) ) {
			/* translators: 1: number of cells, 2: number of columns. */
			$message        = __( 'This row fills %1$s of the %2$s columns, and the rest were read as blank. Check that its cells are under the right headers.', 'rowferry' );
			$row->problem ??= Problem::warning( 'short_row', '', sprintf( $message, $count, $expected ) );
			$row->cells     = array_pad( $row->cells, $expected, '' );
		} else {
			/* translators: 1: A number of cells, 2: A number of columns. */
			$message        = __( 'This row has cells for %1$d of the %2$d columns. Add the missing separators, or quote the cell that has a line break.', 'rowferry' );
			$row->problem ??= Problem::error( 'too_few_cells', '', sprintf( $message, $count, $expected ) );
		}

		return $row;
	}

	private function find_problem( Row $row ): ?Problem {
		$cells    = $row->cells;
		$expected = count( $this->headers );
		if ( count( $cells ) > $expected && $row->width() > $expected ) {
			/* translators: 1: A number of cells, 2: A number of columns. */
			$message = __( 'This row has %1$d cells, and the header has %2$d. Quote the cell that has a separator in it.', 'rowferry' );

			return Problem::error( 'too_many_cells', '', sprintf( $message, $row->width(), $expected ) );
		}
		// Files that were joined keep their byte order marks.
		if ( $expected > 1 && trim( $cells[1] ) === $this->headers[1] && trim( $cells[0], Line::BOM . '" ' ) === $this->headers[0] ) {
			return Problem::error( 'repeated_header', '', __( 'This row repeats the header. Remove it.', 'rowferry' ) );
		}
		if ( 1 === preg_match( self::TOTAL, $cells[0] ) && in_array( '', $cells, true ) ) {
			return Problem::warning( 'total_row', '', __( 'This row looks like a total, and is read like any other.', 'rowferry' ) );
		}
		if ( $expected > 1 && array() !== array_filter( $cells, array( $this, 'holds_rows' ) ) ) {
			$message = __( 'A cell of this row seems to hold whole rows. Look for two stray quotation marks.', 'rowferry' );

			return Problem::warning( 'rows_in_cell', '', $message );
		}

		return null;
	}

	/**
	 * Two stray quotes in one column make valid CSV of the rows between them.
	 */
	private function holds_rows( string $cell ): bool {
		$breaks = substr_count( $cell, "\n" );
		$mark   = $this->dialect->delimiter;

		return $breaks > 0
			&& substr_count( $cell, $mark ) === $breaks * ( count( $this->headers ) - 1 )
			&& false === strpos( $cell, "{$mark} " )
			&& '' !== $this->dialect->quote()
			&& false === strpos( $cell, $this->dialect->quote() );
	}
}
