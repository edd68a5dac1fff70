<?php
/**
 * Splits text into rows.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Csv;

use Generator;
use Rowferry\Import\Problem;
use Rowferry\Refusal;

/**
 * RFC 4180 with any line ends. `fgetcsv` will not do: it knows no lone CR, and reads broken quotes without a word.
 *
 * @internal
 */
final class Tokenizer {

	private const CHUNK = 256 * KB_IN_BYTES;

	/** A cell has up to 16 MB, and its quotes are doubled. */
	private const MAX_CELL = 32 * MB_IN_BYTES;

	private const MAX_ROW = 128 * MB_IN_BYTES;

	/** Far above the limit on columns, since a spreadsheet may pad a row with empty cells. */
	private const MAX_CELLS = 100000;

	private Spool $text;

	private string $delimiter;

	/** What can follow a cell. */
	private string $ends;

	/** How far the text has been loaded. */
	private int $offset;

	private string $buffer = '';

	/** The position in the buffer. */
	private int $at = 0;

	private int $number = 0;

	private ?Problem $problem = null;

	public function __construct( Spool $text, int $offset, string $delimiter ) {
		$this->text      = $text;
		$this->offset    = $offset;
		$this->delimiter = $delimiter;
		$this->ends      = $delimiter . "\r\n";
	}

	/**
	 * Reads the rows that are not blank. Blank ones count.
	 *
	 * @return Generator<int, Row>
	 * @throws Refusal When a broken quote leaves in doubt where its row ends.
	 */
	public function rows(): Generator {
		while ( '' !== $this->byte( $this->at ) ) {
			++$this->number;
			$row = $this->row();
			if ( $row->is_broken() && ! $this->is_next_quote_opening() ) {
				throw $this->doubt();
			}
			if ( $row->width() > 0 || $row->is_broken() ) {
				yield $row;
			}
			if ( $this->at > self::CHUNK ) {
				// The last line end stays, for whoever looks back from a quote.
				$this->buffer = substr( $this->buffer, min( $this->at, strlen( $this->buffer ) ) - 1 );
				$this->at     = 1;
			}
		}
	}

	private function row(): Row {
		$this->problem = null;
		$cells         = array();
		do {
			$cells[] = '"' === $this->byte( $this->at ) ? $this->quoted() : $this->plain();
			$end     = $this->byte( $this->at++ );
		} while ( $end === $this->delimiter && ! isset( $cells[ self::MAX_CELLS ] ) );

		if ( $end === $this->delimiter ) {
			throw $this->doubt();
		}
		$this->at += (int) ( "\r" === $end && "\n" === $this->byte( $this->at ) );

		return new Row( $this->number, $cells, $this->problem );
	}

	private function plain(): string {
		$cell = $this->take( $this->find( $this->ends, $this->at ) );
		if ( ' ' === ( $cell[0] ?? '' ) && '"' === ( ltrim( $cell )[0] ?? '' ) ) {
			$this->problem ??= Problem::error( 'stray_quote', '', __( 'A space stands before the quotation mark that opens a cell. Remove it.', 'rowferry' ) );
		}

		return $cell;
	}

	private function quoted(): string {
		$close = $this->find_quote( $this->at + 1 );
		while ( null !== $close && '"' === $this->byte( $close + 1 ) ) {
			$close = $this->find_quote( $close + 2 );
		}
		if ( null !== $close && $this->ends_cell( $close + 1 ) ) {
			return str_replace( '""', '"', substr( $this->take( $close + 1 ), 1, -1 ) );
		}

		$line_end = $this->find( "\r\n", $this->at );
		if ( null === $close || $close > $line_end ) {
			$this->problem ??= Problem::error( 'unclosed_quote', '', __( 'A quotation mark opens a cell, and none closes it. Add one, or remove it.', 'rowferry' ) );

			return $this->take( $line_end );
		}
		$this->problem ??= Problem::error( 'stray_quote', '', __( 'A quoted cell has a quotation mark that is not doubled. Write it as "".', 'rowferry' ) );
		$last            = strpos( substr( $this->buffer, $close, $line_end - $close ) . $this->delimiter, '"' . $this->delimiter );

		return $this->take( false === $last ? $this->find( $this->ends, $close ) : $close + $last + 1 );
	}

	/**
	 * Otherwise the lines up to that quote may be the rest of a broken cell, and must not be taken for rows.
	 */
	private function is_next_quote_opening(): bool {
		$quote = $this->find_quote( $this->at, false );

		return null === $quote || ( $this->ends_cell( $quote - 1 ) && ! $this->ends_cell( $quote + 1 ) );
	}

	private function ends_cell( int $position ): bool {
		$byte = $this->byte( $position );

		return '' === $byte || false !== strpos( $this->ends, $byte );
	}

	private function take( int $end ): string {
		$text     = (string) substr( $this->buffer, $this->at, $end - $this->at );
		$this->at = $end;

		return $text;
	}

	/**
	 * The position of the first of some bytes, or of the end of the text.
	 */
	private function find( string $bytes, int $from ): int {
		do {
			$from += strcspn( $this->buffer, $bytes, $from );
		} while ( ! isset( $this->buffer[ $from ] ) && $this->load() );

		return $from;
	}

	/**
	 * Finds the next quote, no further away than a cell is long.
	 *
	 * @param bool $needed Whether a cell is open, so that giving up would misread it.
	 */
	private function find_quote( int $from, bool $needed = true ): ?int {
		do {
			$quote = isset( $this->buffer[ $from ] ) ? strpos( $this->buffer, '"', $from ) : false;
			if ( false !== $quote ) {
				return $quote;
			}
			$from = max( $from, strlen( $this->buffer ) );
		} while ( $from - $this->at < self::MAX_CELL && $this->load() );

		if ( $needed && $from - $this->at >= self::MAX_CELL ) {
			throw $this->doubt();
		}

		return null;
	}

	private function byte( int $position ): string {
		return $this->buffer[ $position ] ?? ( $this->load() ? $this->byte( $position ) : '' );
	}

	private function load(): bool {
		if ( strlen( $this->buffer ) > self::MAX_ROW ) {
			throw $this->doubt();
		}
		$chunk         = $this->text->read( $this->offset, self::CHUNK );
		$this->offset += strlen( $chunk );
		$this->buffer .= $chunk;

		return '' !== $chunk;
	}

	private function doubt(): Refusal {
		/* translators: %d: The number of a row. */
		return Unreadable::here( sprintf( __( 'It is not certain where row %d ends: it has a quotation mark that is not doubled or not closed, or is too long. Correct that row.', 'rowferry' ), $this->number ) );
	}
}
