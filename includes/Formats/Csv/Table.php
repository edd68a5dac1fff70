<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Generator;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;

/**
 * A file as a header and rows.
 *
 * The first row that is not blank is the header, and every other has to be as wide.
 *
 * @internal
 */
final class Table {

	private const MAX_COLUMNS = 2000;

	private const MAX_ROWS = 5000000;

	private const SAMPLE = 100;

	/**
	 * Distinct, and never blank.
	 *
	 * @var list<string>
	 */
	public array $headers = array();

	/**
	 * The first rows, broken ones too.
	 *
	 * @var array<int, Row>
	 */
	public array $sample;

	public Dialect $dialect;

	private function __construct() {}

	/**
	 * Reads the top of a file.
	 *
	 * @param string $delimiter Empty to find it.
	 * @throws Refusal When there is no table, or one in a dialect that only the browser's reader knows.
	 */
	public static function open( Text_File $file, string $delimiter ): self {
		$table          = new self();
		$table->dialect = Dialect::of( $file->text, $delimiter );
		$rows           = $table->dialect->rows();
		if ( ! $rows->valid() ) {
			throw Unreadable::anywhere( __( 'The file is empty.', 'rowferry' ) );
		}
		$table->name_columns( $rows->current(), $file->text->read( 0, MB_IN_BYTES ) );

		$batches = Row::batches( $table->rows(), self::SAMPLE );
		if ( ! $batches->valid() ) {
			throw Unreadable::anywhere( __( 'The file has a header, and no rows.', 'rowferry' ) );
		}
		$table->sample = $batches->current();

		return $table;
	}

	/**
	 * Reads the rows below the header.
	 *
	 * @return Generator<int, Row>
	 * @throws Refusal When there are too many.
	 */
	public function rows(): Generator {
		foreach ( $this->dialect->rows() as $index => $row ) {
			if ( $index > self::MAX_ROWS ) {
				throw Unreadable::anywhere( __( 'A file may have 5 million rows. Split this one.', 'rowferry' ) );
			}
			if ( $index > 0 ) {
				$row->problem ??= $this->misfit( $row );
				yield $row;
			}
		}
	}

	/**
	 * The filled cells of a column in the sample.
	 *
	 * @return array<string>
	 */
	public function examples( int $column ): array {
		$cells = array_map( static fn( Row $row ): string => $row->is_broken() ? '' : trim( $row->cells[ $column ] ?? '' ), $this->sample );

		return array_diff( $cells, array( '' ) );
	}

	private function name_columns( Row $header, string $head ): void {
		$cells = array_slice( $header->cells, 0, $header->width() );
		if ( count( $cells ) > self::MAX_COLUMNS ) {
			throw Unreadable::anywhere( __( 'A file may have 2,000 columns.', 'rowferry' ) );
		}
		if ( count( $cells ) > 1 && array() === preg_grep( '/^ /', array_slice( $cells, 1 ), PREG_GREP_INVERT ) ) {
			throw Unreadable::here( __( 'A space follows each separator in the header, so the cells may be padded too.', 'rowferry' ) );
		}
		if ( $header->is_broken() || array() !== preg_grep( '/^\s*\'.*\'\s*$/sD', $cells ) ) {
			throw Unreadable::here( __( 'The header is not quoted as CSV has it, with "…" around a cell and "" inside.', 'rowferry' ) );
		}

		// A custom field's key may end in a space, which is only padding if other headers have it too.
		$is_padded = array() !== preg_grep( '/^(?!meta:).*\S\s+$/sD', $cells );
		foreach ( $cells as $index => $cell ) {
			$name = ! $is_padded && 0 === strpos( $cell, 'meta:' ) && false !== strpos( $head, '"' . str_replace( '"', '""', $cell ) . '"' ) ? $cell : (string) preg_replace( '/^[\s\x{FEFF}\x{200B}]++|[\s\x{200B}]++(*SKIP)$/uD', '', $cell );
			$name = '' === $name ? 'Column ' . ( $index + 1 ) : $name;
			$free = $name;
			$copy = 1;
			while ( in_array( $free, $this->headers, true ) ) {
				$free = $name . ' (' . ( ++$copy ) . ')';
			}
			$this->headers[] = $free;
		}
	}

	private function misfit( Row $row ): ?Problem {
		$cells    = $row->cells;
		$expected = count( $this->headers );
		if ( count( $cells ) < $expected ) {
			/* translators: 1: A number of cells, 2: A number of columns. */
			return Problem::error( 'too_few_cells', '', sprintf( __( 'This row has cells for %1$d of the %2$d columns. Add the missing separators, or quote the cell that has a line break.', 'rowferry' ), count( $cells ), $expected ) );
		}
		if ( $row->width() > $expected ) {
			/* translators: 1: A number of cells, 2: A number of columns. */
			return Problem::error( 'too_many_cells', '', sprintf( __( 'This row has %1$d cells, and the header has %2$d. Quote the cell that has a separator in it.', 'rowferry' ), $row->width(), $expected ) );
		}
		// Files that were joined keep their byte order marks.
		if ( $expected > 1 && trim( $cells[1] ) === $this->headers[1] && trim( $cells[0], Line::BOM . '" ' ) === $this->headers[0] ) {
			return Problem::error( 'repeated_header', '', __( 'This row repeats the header. Remove it.', 'rowferry' ) );
		}
		if ( 1 === preg_match( '/^(?:(?:grand |sub-?)?totals?|totale|totaal|summe|gesamt|итого|合計|合计):?$/iuD', $cells[0] ) && in_array( '', $cells, true ) ) {
			return Problem::warning( 'total_row', '', __( 'This row looks like a total, and is read like any other.', 'rowferry' ) );
		}
		if ( $expected > 1 && array() !== array_filter( $cells, array( $this, 'holds_rows' ) ) ) {
			return Problem::warning( 'rows_in_cell', '', __( 'A cell of this row seems to hold whole rows. Look for two stray quotation marks.', 'rowferry' ) );
		}

		return null;
	}

	/**
	 * Two stray quotes in one column make valid CSV of the rows between them.
	 */
	private function holds_rows( string $cell ): bool {
		$breaks = substr_count( $cell, "\n" );
		$mark   = $this->dialect->delimiter;

		return $breaks > 0 && substr_count( $cell, $mark ) === $breaks * ( count( $this->headers ) - 1 ) && false === strpos( $cell, "{$mark} " ) && false === strpos( $cell, '"' );
	}
}
