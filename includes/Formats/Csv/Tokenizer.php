<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Generator;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;

/**
 * Splits text into rows.
 *
 * RFC 4180 with any line ends. `fgetcsv` will not do: it knows no lone CR, and reads broken quotes without a word.
 *
 * @internal
 */
final class Tokenizer {

	private const MAX_CELL = 16 * MB_IN_BYTES;

	private const MAX_ROW = 128 * MB_IN_BYTES;

	/** Far above the limit on columns, since a spreadsheet may pad a row with empty cells. */
	private const MAX_CELLS = 100000;

	private Text_Window $text;

	private string $delimiter;

	/** What can follow a cell. */
	private string $ends;

	/** The position in the text. */
	private int $at;

	private int $number = 0;

	private ?Problem $problem = null;

	public function __construct( Spool $text, int $offset, string $delimiter ) {
		$this->text      = new Text_Window( $text );
		$this->at        = $offset;
		$this->delimiter = $delimiter;
		$this->ends      = $delimiter . "\r\n";
	}

	/**
	 * Reads the rows that are not blank. Blank ones count.
	 *
	 * @return Generator<int, Row>
	 * @throws Refusal When a broken quote leaves in doubt where its row ends, or a cell or a row is too large.
	 */
	public function rows(): Generator {
		while ( '' !== $this->text->byte( $this->at ) ) {
			++$this->number;
			$row = $this->row();
			if ( $row->is_broken() && ! $this->is_next_quote_opening() ) {
				throw $this->doubt();
			}
			if ( $row->width() > 0 || $row->is_broken() ) {
				yield $row;
			}
		}
	}

	private function row(): Row {
		$this->problem = null;
		$cells         = array();
		$bytes         = 0;
		do {
			$cell    = '"' === $this->text->byte( $this->at ) ? $this->quoted() : $this->plain();
			$cells[] = $cell;
			$bytes  += strlen( $cell );
			if ( $bytes > self::MAX_CELL ) {
				$this->check_sizes( strlen( $cell ), $bytes );
			}
			$end = $this->text->byte( $this->at++ );
		} while ( $end === $this->delimiter && ! isset( $cells[ self::MAX_CELLS ] ) );

		if ( $end === $this->delimiter ) {
			throw $this->doubt();
		}
		$this->at += (int) ( "\r" === $end && "\n" === $this->text->byte( $this->at ) );

		return new Row( $this->number, $cells, $this->problem );
	}

	private function plain(): string {
		$cell = $this->take( $this->text->find( $this->ends, $this->at ) );
		if ( ' ' === ( $cell[0] ?? '' ) && '"' === ( ltrim( $cell )[0] ?? '' ) ) {
			$this->problem ??= Problem::error( 'stray_quote', '', __( 'A space stands before the quotation mark that opens a cell. Remove it.', 'rowferry' ) );
		}

		return $cell;
	}

	private function quoted(): string {
		$close = $this->find_quote( $this->at + 1 );
		while ( null !== $close && '"' === $this->text->byte( $close + 1 ) ) {
			$close = $this->find_quote( $close + 2 );
		}
		if ( null !== $close && $this->ends_cell( $close + 1 ) ) {
			return str_replace( '""', '"', substr( $this->take( $close + 1 ), 1, -1 ) );
		}

		$line_end = $this->text->find( "\r\n", $this->at );
		if ( null === $close || $close > $line_end ) {
			$this->problem ??= Problem::error( 'unclosed_quote', '', __( 'A quotation mark opens a cell, and none closes it. Add one, or remove it.', 'rowferry' ) );

			return $this->take( $line_end );
		}
		$this->problem ??= Problem::error( 'stray_quote', '', __( 'A quoted cell has a quotation mark that is not doubled. Write it as "".', 'rowferry' ) );
		$last            = strpos( $this->slice( $close, $line_end ) . $this->delimiter, '"' . $this->delimiter );

		return $this->take( false === $last ? $this->text->find( $this->ends, $close ) : $close + $last + 1 );
	}

	/**
	 * Otherwise the lines up to that quote may be the rest of a broken cell, and must not be taken for rows.
	 */
	private function is_next_quote_opening(): bool {
		$quote = $this->find_quote( $this->at );

		return null === $quote || ( $this->ends_cell( $quote - 1 ) && ! $this->ends_cell( $quote + 1 ) );
	}

	private function ends_cell( int $position ): bool {
		$byte = $this->text->byte( $position );

		return '' === $byte || false !== strpos( $this->ends, $byte );
	}

	private function take( int $end ): string {
		$text     = $this->slice( $this->at, $end );
		$this->at = $end;

		return $text;
	}

	private function slice( int $from, int $to ): string {
		// Too long even if it is all doubled quotes, so it is not read.
		if ( $to - $from > 2 * self::MAX_CELL + 2 ) {
			$this->check_sizes( $to - $from, 0 );
		}

		return $this->text->slice( $from, $to );
	}

	private function find_quote( int $from ): ?int {
		$quote = $this->text->find( '"', $from );

		return '' === $this->text->byte( $quote ) ? null : $quote;
	}

	private function check_sizes( int $cell, int $row ): void {
		if ( $cell > self::MAX_CELL ) {
			/* translators: 1: row number, 2: number of megabytes. */
			$cause = __( 'A cell in row %1$s is larger than the limit of %2$s MB. Shorten it, or look there for a quotation mark that is never closed.', 'rowferry' );

			throw Unreadable::anywhere( sprintf( $cause, $this->number, self::MAX_CELL / MB_IN_BYTES ) );
		}
		if ( $row > self::MAX_ROW ) {
			/* translators: 1: row number, 2: number of megabytes. */
			$cause = __( 'Row %1$s is larger than the limit of %2$s MB. Shorten its cells, or check that the file has line breaks between its rows.', 'rowferry' );

			throw Unreadable::anywhere( sprintf( $cause, $this->number, self::MAX_ROW / MB_IN_BYTES ) );
		}
	}

	private function doubt(): Refusal {
		/* translators: %d: The number of a row. */
		return Unreadable::here( sprintf( __( 'It is not certain where row %d ends: it has a quotation mark that is not doubled or not closed, or is too long. Correct that row.', 'rowferry' ), $this->number ) );
	}
}
