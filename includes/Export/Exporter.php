<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Generator;
use Rowferry\Api\Record;
use Rowferry\Spreadsheet\Text_Forms;
use Rowferry\Stamps\Stamper;

/**
 * Turns a selection into CSV: writes the records that the user may edit, and counts what the user should be told about.
 *
 * @internal
 */
final class Exporter {

	/**
	 * The file in pieces. The first holds the header and the first page.
	 *
	 * @param Status $status Says after which record to continue, and is updated for each piece.
	 * @return Generator<int, string>
	 */
	public function pieces( Export_Request $request, Status $status ): Generator {
		$selection = $request->selection;
		$names     = $selection->names();
		$stamper   = $request->stamp ? new Stamper( $selection->fields ) : null;
		$marking   = Columns::marking_left_out( $selection );
		$piece     = null === $status->after ? $request->format->header( $request->all_headers() ) : '';

		foreach ( Pages::of( $selection, $names, $status->after ) as $last => $records ) {
			$status->after = $last;
			foreach ( $records as $record ) {
				if ( $record->is_editable() ) {
					$piece .= self::line( $record, $names, $request->format, $stamper, $status );

					$has_password       = in_array( '1', array_map( array( $record, 'value' ), $marking ), true );
					$status->passwords += (int) $has_password;
				}
			}

			yield $piece;
			$piece = '';
		}
	}

	/** @param list<string> $names Of the fields. */
	private static function line( Record $record, array $names, Format $format, ?Stamper $stamper, Status $status ): string {
		$cells = array();
		foreach ( $names as $name ) {
			$cells[] = $record->value( $name );
		}
		if ( null !== $stamper ) {
			$cells[] = $stamper->stamp( $record, $cells );
		}

		$line = $format->line( $format->cells( $cells ) );

		++$status->rows;
		$status->blank_cells += $record->cells_left_blank();
		if ( Text_Forms::is_too_long( $line ) ) {
			$status->long_cells += count( array_filter( $cells, array( Text_Forms::class, 'is_too_long' ) ) );
		}

		return $line;
	}
}
