<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Generator;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;

/**
 * Splits text into rows: RFC 4180 with any line ends, or as a template's layout says. `fgetcsv` will not do, since it
 * knows no lone CR and reads broken quotes without a word.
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

	/** Empty if quotation marks are ordinary text. */
	private string $quote;

	/** @var array<string, string> What each escape stands for, if the file escapes with backslashes. */
	private array $escapes = array();

	/** Spaces that belong to the delimiter: `none`, one `after` each, or runs that keep the columns `aligned`. */
	private string $spacing = 'none';

	/** The characters that may stand around a quoted cell. Without a layout they would be a guess. */
	private string $padding = '';

	/** The position in the text. */
	private int $at;

	private int $number = 0;

	private ?Problem $problem = null;

	public function __construct( Spool $text, int $offset, Dialect $dialect ) {
		$delimiter       = $dialect->delimiter;
		$layout          = $dialect->layout;
		$this->text      = new Text_Window( $text );
		$this->at        = $offset;
		$this->delimiter = $delimiter;
		$this->ends      = $delimiter . "\r\n";
		$this->quote     = $dialect->quote();
		if ( null === $layout ) {
			return;
		}
		$this->padding = str_replace( $delimiter, '', " \t" );
		$this->spacing = $layout->text( 'delimiter' ) === $delimiter ? $layout->text( 'spacing' ) : 'none';
		if ( 'backslash' === $layout->text( 'escape' ) ) {
			foreach ( array_diff( array( '\\', $this->quote, $delimiter ), array( '' ) ) as $character ) {
				$this->escapes[ "\\{$character}" ] = $character;
			}
		}
	}

	/**
	 * Reads the rows that are not blank. Blank rows count in the numbering.
	 *
	 * @return Generator<int, Row>
	 * @throws Refusal When a broken quote leaves in doubt where its row ends, or a cell or a row is too large.
	 */
	public function rows(): Generator {
		while ( '' !== $this->text->byte( $this->at ) ) {
			++$this->number;
			$row = $this->read_row();
			if ( $row->is_broken() && ! $this->is_next_quote_opening() ) {
				throw $this->unclear_row_end();
			}
			if ( $row->width() > 0 || $row->is_broken() ) {
				yield $row;
			}
		}
	}

	private function read_row(): Row {
		$this->problem = null;
		$cells         = array();
		$bytes         = 0;
		do {
			if ( 'aligned' === $this->spacing ) {
				$this->at = $this->skip( ' ', $this->at );
			} elseif ( 'after' === $this->spacing && array() !== $cells && ' ' === $this->text->byte( $this->at ) ) {
				++$this->at;
			}
			$start = $this->at;
			$open  = '' === $this->padding ? $start : $this->skip( $this->padding, $start );
			$cell  = '' !== $this->quote && $this->quote === $this->text->byte( $open ) ? $this->read_quoted( $open ) : $this->read_plain();
			if ( 'aligned' !== $this->spacing || $this->at > $start ) {
				$cells[] = $cell;
			}
			$bytes += strlen( $cell );
			if ( $bytes > self::MAX_CELL ) {
				$this->check_sizes( strlen( $cell ), $bytes );
			}
			$end = $this->text->byte( $this->at++ );
		} while ( $end === $this->delimiter && ! isset( $cells[ self::MAX_CELLS ] ) );

		if ( $end === $this->delimiter ) {
			throw $this->unclear_row_end();
		}
		if ( "\r" === $end && "\n" === $this->text->byte( $this->at ) ) {
			++$this->at;
		}

		return new Row( $this->number, $cells, $this->problem );
	}

	private function read_plain(): string {
		if ( array() !== $this->escapes ) {
			return strtr( $this->take( $this->find_unescaped( $this->ends, $this->at ) ), $this->escapes );
		}
		$cell  = $this->take( $this->text->find( $this->ends, $this->at ) );
		$first = $cell[0] ?? '';
		if ( ( ' ' === $first || "\t" === $first ) && ( ltrim( $cell, " \t" )[0] ?? null ) === $this->quote ) {
			$this->fail( 'stray_quote', __( 'A space stands before the quotation mark that opens a cell. Remove it.', 'rowferry' ) );
		}

		return $cell;
	}

	private function read_quoted( int $open ): string {
		$close = $this->find_quote( $open + 1 );
		while ( null !== $close && array() === $this->escapes && $this->quote === $this->text->byte( $close + 1 ) ) {
			$close = $this->find_quote( $close + 2 );
		}
		$end = null === $close ? $open : $this->skip( $this->padding, $close + 1 );
		if ( null !== $close && $this->ends_cell( $end ) ) {
			$inner    = $this->slice( $open + 1, $close );
			$this->at = $end;

			return array() === $this->escapes
				? str_replace( $this->quote . $this->quote, $this->quote, $inner )
				: strtr( $inner, $this->escapes );
		}

		$line_end = $this->text->find( "\r\n", $this->at );
		if ( null === $close || $close > $line_end ) {
			$this->fail( 'unclosed_quote', __( 'A quotation mark opens a cell, and none closes it. Add one, or remove it.', 'rowferry' ) );

			return $this->take( $line_end );
		}
		$this->fail( 'stray_quote', __( 'A quoted cell has a quotation mark that is not doubled. Write it as "".', 'rowferry' ) );
		$last = strpos( $this->slice( $close, $line_end ) . $this->delimiter, $this->quote . $this->delimiter );

		return $this->take( false === $last ? $this->text->find( $this->ends, $close ) : $close + $last + 1 );
	}

	private function fail( string $code, string $message ): void {
		$this->problem ??= Problem::error( $code, '', $message );
	}

	/**
	 * If the next quote closes a cell, the lines up to it may be the rest of a broken cell, and must not be taken for rows.
	 */
	private function is_next_quote_opening(): bool {
		$quote = $this->find_quote( $this->at );
		if ( null === $quote ) {
			return true;
		}
		$before = 'after' === $this->spacing && ' ' === $this->text->byte( $quote - 1 ) ? $quote - 2 : $quote - 1;

		return $this->ends_cell( $before ) && ! $this->ends_cell( $quote + 1 );
	}

	private function ends_cell( int $position ): bool {
		$byte = $this->text->byte( $position );

		return '' === $byte || false !== strpos( $this->ends, $byte );
	}

	/** @return int The position of the first byte that is none of the given ones. */
	private function skip( string $bytes, int $from ): int {
		while ( '' !== $bytes && 1 === strspn( $this->text->byte( $from ), $bytes ) ) {
			++$from;
		}

		return $from;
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
		$quote = array() === $this->escapes ? $this->text->find( $this->quote, $from ) : $this->find_unescaped( $this->quote, $from );

		return '' === $this->text->byte( $quote ) ? null : $quote;
	}

	private function find_unescaped( string $bytes, int $from ): int {
		$found = $this->text->find( "{$bytes}\\", $from );
		while ( '\\' === $this->text->byte( $found ) ) {
			$length = isset( $this->escapes[ '\\' . $this->text->byte( $found + 1 ) ] ) ? 2 : 1;
			$found  = $this->text->find( "{$bytes}\\", $found + $length );
		}

		return $found;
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

	private function unclear_row_end(): Refusal {
		/* translators: %d: The number of a row. */
		$cause = __( 'It is not certain where row %d ends: it has a quotation mark that is not doubled or not closed, or is too long. Correct that row.', 'rowferry' );

		return Unreadable::on_server( sprintf( $cause, $this->number ) );
	}
}
