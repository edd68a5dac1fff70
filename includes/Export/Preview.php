<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Runtime\Text;

/**
 * The first rows of an export, and the number of all its rows.
 *
 * Only reading a record tells whether the user may edit it. So a small selection is counted exactly, by reading it, and a
 * large one by the database.
 *
 * @internal
 */
final class Preview {

	private const ROWS = 5;

	/** How many records are read before the database is asked instead. */
	private const SAMPLE = 400;

	/** How long to look for the first rows among other people's records. */
	private const SECONDS = 2;

	/** @return array{count: int|null, exact: bool, headers: list<string>, rows: list<array<string>>} */
	public static function of( Export_Request $request ): array {
		$selection = $request->selection;
		$deadline  = microtime( true ) + self::SECONDS;
		$first     = array();
		$seen      = 0;
		$count     = 0;
		$exact     = true;

		foreach ( Pages::of( $selection, array( $selection->fields[0]->name ) ) as $records ) {
			foreach ( $records as $record ) {
				++$seen;
				if ( $record->is_editable() && ++$count <= self::ROWS ) {
					$first[] = $record->id();
				}
			}
			if ( $seen >= self::SAMPLE && ( $count >= self::ROWS || microtime( true ) > $deadline ) ) {
				$exact = $count === $seen;
				$count = $selection->target->reader()->count( $selection );
				break;
			}
		}

		$rows = array();
		foreach ( $selection->target->reader()->read( $first, $selection->names() ) as $record ) {
			$cells  = $request->format->cells( array_map( array( $record, 'value' ), $selection->names() ) );
			$rows[] = array_map( array( Text::class, 'brief' ), $cells );
		}

		return compact( 'count', 'exact', 'rows' ) + array( 'headers' => $selection->headers );
	}
}
