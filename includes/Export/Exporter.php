<?php
/**
 * Turns a selection into CSV.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Export;

use Generator;
use Rowferry\Csv\Line;
use Rowferry\Sql;

/**
 * Pages by ID, so no row repeats or goes missing while the site is edited, and forgets each page before the next.
 *
 * @internal
 */
final class Exporter {

	private const EXCEL_CHARACTERS = 32767;

	private const FIRST_PAGE = 20;

	private const MAX_PAGE = 1000;

	/** Pages are sized to take about this much memory, whatever the records weigh. */
	private const PAGE_MEMORY = 12 * MB_IN_BYTES;

	/**
	 * The file in pieces. The first holds the header and the first page.
	 *
	 * @param Status $status Gets the counts.
	 * @return Generator<int, string>
	 */
	public function pieces( Selection $selection, Status $status ): Generator {
		$reader = $selection->target->reader();
		$names  = $selection->names();
		$piece  = Line::BOM . Line::write( $names );
		$limit  = self::FIRST_PAGE;
		$after  = null;

		do {
			$memory  = memory_get_usage();
			$ids     = $reader->page( $selection, $after, $limit );
			$records = $reader->read( $ids, $names );
			foreach ( $records as $record ) {
				if ( $record->is_editable() ) {
					$cells  = array_map( array( $record, 'value' ), $names );
					$line   = Line::write( $cells );
					$piece .= $line;
					++$status->rows;
					if ( strlen( $line ) > self::EXCEL_CHARACTERS ) {
						$status->long_cells += count( array_filter( $cells, static fn( string $cell ): bool => mb_strlen( $cell, 'UTF-8' ) > self::EXCEL_CHARACTERS ) );
					}
				}
			}

			$more  = count( $ids ) === $limit;
			$after = (string) end( $ids );
			$limit = (int) max( 1, min( self::MAX_PAGE, $limit * 4, $limit * self::PAGE_MEMORY / max( 1, memory_get_usage() - $memory ) ) );
			unset( $records, $record );
			yield $piece;

			$piece = '';
			self::forget();
		} while ( $more );
	}

	private static function forget(): void {
		if ( wp_cache_supports( 'flush_runtime' ) ) {
			wp_cache_flush_runtime();
		}
		Sql::db()->queries = array();
	}
}
