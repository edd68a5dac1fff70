<?php

declare( strict_types = 1 );

namespace Rowferry\Views;

use Rowferry\Background\Queue;
use Rowferry\Background\Queue_Advice;
use Rowferry\Background\Task;
use Rowferry\Background\Task_Download;

/**
 * A background import or export as the REST API gives it.
 *
 * @internal
 */
final class Task_View {

	/**
	 * Also queues the next step of a stalled task again, in case the queue has lost that step.
	 *
	 * @return array<string, mixed>
	 */
	public static function task( Task $task ): array {
		$advice = Queue_Advice::for_task( $task );
		if ( '' !== $advice ) {
			Queue::ensure( $task->id, 0 );
		}

		return array(
			'id'          => $task->id,
			'state'       => $task->state,
			'rows'        => $task->progress->number( 'rows', 0 ),
			'total'       => $task->details->has( 'total' ) ? $task->details->number( 'total' ) : null,
			'started'     => gmdate( 'c', $task->created_at ),
			'expires'     => gmdate( 'c', $task->expires_at ),
			'file_name'   => $task->details->text( 'file_name', '' ),
			'bytes'       => Task_Download::bytes( $task ),
			'long_cells'  => $task->progress->number( 'long_cells', 0 ),
			'blank_cells' => $task->progress->number( 'blank_cells', 0 ),
			'passwords'   => $task->progress->number( 'passwords', 0 ),
			'download'    => Task_Download::url( $task ),
			'message'     => Task::FAILED === $task->state ? $task->message : '',
			'stalled'     => $advice,
			'waiting'     => Task::QUEUED === $task->state ? $task->progress->text( 'waiting', '' ) : '',
		);
	}
}
