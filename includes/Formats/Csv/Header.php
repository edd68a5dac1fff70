<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Rowferry\Api\Refusal;
use Rowferry\Runtime\Spaces;

/**
 * Names the columns of a file as `formats/csv/columns.ts` does, so that a template's headers are found again.
 *
 * @internal
 */
final class Header {

	private const MAX_COLUMNS = 2000;

	/**
	 * @param array<Row> $rows The first rows of data.
	 * @param string     $head The start of the file's text.
	 * @return list<string> Distinct, and never blank.
	 * @throws Refusal When there are too many columns.
	 */
	public static function names( ?Row $header, array $rows, string $head ): array {
		$width = self::count_columns( $header, $rows );
		if ( $width > self::MAX_COLUMNS ) {
			throw Unreadable::anywhere( __( 'A file may have 2,000 columns.', 'rowferry' ) );
		}
		$written = array_pad( self::tidy( array_slice( $header->cells ?? array(), 0, $width ), $head ), $width, '' );

		// A made-up name must not take one that a later column has in the file.
		$names = $written;
		foreach ( $written as $index => $name ) {
			if ( '' !== $name && array_search( $name, $written, true ) === $index ) {
				continue;
			}
			$base = '' === $name ? 'Column ' . ( $index + 1 ) : $name;
			$name = $base;
			$copy = 1;
			while ( in_array( $name, $names, true ) ) {
				$name = $base . ' (' . ( ++$copy ) . ')';
			}
			$names[ $index ] = $name;
		}

		return array_values( $names );
	}

	/** @throws Refusal When a header shows a dialect that is read only with a template's layout. */
	public static function refuse_other_dialects( Row $header ): void {
		$cells = array_slice( $header->cells, 0, $header->width() );
		if ( count( $cells ) > 1 && array() === preg_grep( '/^ /', array_slice( $cells, 1 ), PREG_GREP_INVERT ) ) {
			throw Unreadable::without_template(
				__( 'A space follows each separator in the header, so the cells may be padded too.', 'rowferry' )
			);
		}
		if ( $header->is_broken() || array() !== preg_grep( '/^\s*\'.*\'\s*$/sD', $cells ) ) {
			throw Unreadable::without_template(
				__( 'The header is not quoted as CSV has it, with "…" around a cell and "" inside.', 'rowferry' )
			);
		}
	}

	/**
	 * A custom field's key may end in a space, which an export quotes. Where other headers end in spaces too, only a
	 * second key that lacks the space shows that it is meant.
	 *
	 * @param list<string> $cells
	 * @return list<string>
	 */
	private static function tidy( array $cells, string $head ): array {
		$is_padded = array() !== preg_grep( '/^(?!meta:).*\S\s+$/suD', $cells );
		$names     = array();
		foreach ( $cells as $cell ) {
			$name         = Spaces::trim( str_replace( array( "\u{200B}", "\u{2060}" ), '', $cell ) );
			$may_be_meant = $name !== $cell && 0 === strpos( $cell, 'meta:' ) && ( ! $is_padded || in_array( $name, $cells, true ) );
			$names[]      = $may_be_meant && false !== strpos( $head, '"' . str_replace( '"', '""', $cell ) . '"' ) ? $cell : $name;
		}

		return $names;
	}

	/**
	 * Columns at the end with neither a name nor a value are only trailing separators.
	 *
	 * @param array<Row> $rows
	 */
	private static function count_columns( ?Row $header, array $rows ): int {
		$lengths = array_count_values( array_map( 'count', array_column( $rows, 'cells' ) ) );
		$written = null === $header ? array_search( max( 0, ...$lengths ), $lengths, true ) : count( $header->cells );
		$width   = null === $header ? 1 : $header->width();
		foreach ( $rows as $row ) {
			// A row that is longer than the header has slipped, and is no reason to add a column.
			if ( count( $row->cells ) <= $written ) {
				$width = max( $width, $row->width() );
			}
		}

		return $width;
	}
}
