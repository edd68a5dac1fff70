<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Generator;
use Rowferry\Api\Refusal;
use Rowferry\Export\Export_Request;
use Rowferry\Export\Exporter;
use Rowferry\Export\Status;
use Rowferry\Personal_Data\Erased_People;
use Rowferry\Personal_Data\Stored_Csv;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;

/**
 * Writes an export into the database.
 *
 * The progress names the last record and the last chunk. Whatever a step stored after that is written again.
 *
 * @internal
 */
final class Export_Work implements Work {

	private const MAX_TASKS = 20;

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	/**
	 * How long an export lasts from its start.
	 */
	public static function seconds(): int {
		/**
		 * Filters for how many days from its start a background export is kept.
		 *
		 * @param mixed $days 7 by default.
		 */
		$days = apply_filters( 'rowferry_export_days', 7 );

		return (int) ( max( 1, is_numeric( $days ) ? (float) $days : 7 ) * DAY_IN_SECONDS );
	}

	/**
	 * Queues an export of the current user.
	 *
	 * @param Input $input A selection, and the flag `mail`.
	 * @throws Refusal When the selection is wrong, or the user has too many exports.
	 */
	public function start( Input $input ): Task {
		$selection = Export_Request::from( $input, $this->targets )->selection;
		if ( count( Tasks::exports() ) >= self::MAX_TASKS ) {
			throw Refusal::invalid( __( 'You can keep 20 exports. Delete one in History first.', 'rowferry' ) );
		}

		$details = array(
			// The columns are fixed now, since the custom fields in use may change between two steps.
			'selection' => array( 'fields' => $selection->names() ) + $input->jsonSerialize(),
			'file_name' => $selection->file_name(),
			'total'     => $selection->target->reader()->count( $selection ),
			'mail'      => $input->flag( 'mail' ),
			'secret'    => in_array( true, array_column( $selection->fields, 'secret' ), true ),
		);
		$task    = Tasks::add( Task::EXPORT, get_current_user_id(), 0, $details, self::seconds() );
		Tasks::queue( $task, $task->expires_at );

		return Tasks::find( $task->id ) ?? $task;
	}

	public function run( Task $task ): Generator {
		$request = Export_Request::from( $task->details->group( 'selection' ), $this->targets );
		$status  = Status::resume( $task->progress );
		$count   = $task->progress->number( 'parts', 0 );
		$file    = new Task_Chunks( $task, Task_Chunks::FILE );
		$after   = $status->after;
		$erased  = Erased_People::in( $task->details );
		$file->remove( $count );

		foreach ( ( new Exporter() )->pieces( $request, $status ) as $piece ) {
			// An empty last page must not count as progress, or steps that have time for only one page would never finish.
			if ( $status->after === $after ) {
				return;
			}
			if ( null !== $erased ) {
				$filtered      = ( new Stored_Csv( $erased, $task->details->group( 'selection' ), true ) )->filter( $piece, 0 === $count );
				$piece         = $filtered['text'];
				$status->rows -= $filtered['dropped'];
			}
			if ( '' !== $piece ) {
				foreach ( str_split( $piece, Task_Chunks::BYTES ) as $chunk ) {
					$file->add( array( $count++ => $chunk ) );
				}
			}

			yield array( 'parts' => $count ) + $status->progress();
		}
	}
}
