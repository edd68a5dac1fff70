<?php
/**
 * Turns a selection into CSV.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Export;

use Generator;
use Rowferry\Targets\Record;

/**
 * Writes the records that the user may edit, and counts what they should hear about.
 *
 * @internal
 */
final class Exporter {

	private const EXCEL_CHARACTERS = 32767;

	/**
	 * The file in pieces. The first holds the header and the first page.
	 *
	 * @param Status $status Says where to go on, and gets the counts and the place of each piece.
	 * @return Generator<int, string>
	 */
	public function pieces( Selection $selection, Status $status ): Generator {
		$names = $selection->names();
		$piece = null === $status->after ? $selection->format->header( $selection->headers ) : '';

		foreach ( Pages::of( $selection, $names, $status->after ) as $last => $records ) {
			$status->after = $last;
			foreach ( $records as $record ) {
				$piece .= $record->is_editable() ? self::line( $record, $names, $selection->format, $status ) : '';
			}

			yield $piece;

			$piece = '';
		}
	}

	/**
	 * Writes and counts a row.
	 *
	 * @param list<string> $names Of the fields.
	 */
	private static function line( Record $record, array $names, Format $format, Status $status ): string {
		$cells = array();
		foreach ( $names as $name ) {
			$cells[] = $record->value( $name );
		}
		$line = $format->line( $format->cells( $cells ) );

		++$status->rows;
		$status->blank_cells += $record->cells_left_blank();
		if ( strlen( $line ) > self::EXCEL_CHARACTERS ) {
			// Excel counts in UTF-16, where an emoji is two characters.
			$length              = static fn( string $cell ): int => strlen( $cell ) - (int) preg_match_all( '/[\x80-\xbf]/', $cell ) + (int) preg_match_all( '/[\xf0-\xf4]/', $cell );
			$status->long_cells += count( array_filter( $cells, static fn( string $cell ): bool => $length( $cell ) > self::EXCEL_CHARACTERS ) );
		}

		return $line;
	}
}
