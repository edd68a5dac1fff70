<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Background\Task;
use Rowferry\Background\Task_Chunks;
use Rowferry\Personal_Data\Erased_People;
use Rowferry\Personal_Data\Row_Check;
use Rowferry\Personal_Data\Stored_Csv;
use Rowferry\Runtime\Input;

/**
 * Personal data in the staged rows of background imports.
 *
 * An erased row keeps its number and loses its cells, so that the import runs on and counts it as skipped.
 *
 * @internal
 */
final class Staged_Rows_Data extends Task_Data {

	protected function search_task( Search $search, Task $task, Input $settings, int $from ): Generator {
		$chunks = new Task_Chunks( $task, Task_Chunks::ROWS );
		$people = new Erased_People( $search->person, $settings );
		$fields = $settings->texts( 'fields' );
		/* translators: %s: A date. */
		$where = Found_Data::dated( __( 'A row that has been waiting to be imported since %s', 'rowferry' ), $task->created_at );

		foreach ( $chunks->read( $from ) as $place => $json ) {
			$rows  = Input::from_json( $json )->groups( 'rows' );
			$found = 0;
			foreach ( $rows as $row ) {
				$level = $people->staged_level( $row, $fields );
				if ( Row_Check::OTHER === $level ) {
					continue;
				}

				++$found;
				if ( ! $search->erases ) {
					$cells = $row->has( 'cells' )
						? Stored_Csv::by_field( $fields, $row->texts( 'cells' ) )
						: array( (string) wp_json_encode( $row ) );
					$search->found->add( "staged-{$task->job_id}-{$row->number( 'row' )}", $where, $cells, $level );
				} elseif ( Row_Check::MENTION < $level ) {
					$search->person->add_row( $task->job_id, $row->number( 'row' ) );
				}
			}

			if ( $search->erases && $found > 0 ) {
				$chunks->add( array( $place => Task_Chunks::encode_rows( $people->skip_staged( $rows, $fields ) ) ), 'REPLACE' );
				$search->count( 'staged_rows', $found );
			}

			yield $place + 1;
		}
	}
}
