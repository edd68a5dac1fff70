<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Background\Task;
use Rowferry\Background\Tasks;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Input;

/**
 * A location whose items are tasks: those of all users, also the expired tasks that wait for the purge.
 *
 * @internal
 */
abstract class Task_Data implements Data_Location {

	/** The reasons why a chunk cannot be read. */
	private const UNREADABLE = array( 'salts_changed', 'damaged' );

	public function next( int $after ): int {
		return Sql::number( 'SELECT MIN(id) FROM ' . Schema::tasks() . ' WHERE id > %d', $after );
	}

	public function locks( int $item ): array {
		$id = Sql::number( 'SELECT id FROM ' . Schema::tasks() . ' WHERE id = %d', $item );

		return array_filter( array( Schema::tasks() => $id ) );
	}

	public function search( Search $search, int $item, int $from ): Generator {
		$row = Sql::rows( 'SELECT * FROM ' . Schema::tasks() . ' WHERE id = %d', $item )[0] ?? null;
		if ( null === $row ) {
			return;
		}
		$task     = new Task( $row );
		$job      = Job_Data::job( $task->job_id );
		$settings = null === $job ? $task->details->group( 'selection' ) : $job->details->group( 'settings' );

		try {
			if ( $search->erases && $task->expires_at <= time() ) {
				yield from self::purge( $task );
			} else {
				yield from $this->search_task( $search, $task, $settings, $from );
			}
		} catch ( Failure $refusal ) {
			if ( ! in_array( $refusal->reason, self::UNREADABLE, true ) ) {
				throw $refusal;
			}
			if ( $search->erases ) {
				yield from self::delete( $search, $task );
			}
		}
	}

	/**
	 * @param Input $settings The task's selection, or its job's settings.
	 * @param int   $from     The place of the first chunk to search.
	 * @return Generator<int, int> After each page, the next place.
	 */
	abstract protected function search_task( Search $search, Task $task, Input $settings, int $from ): Generator;

	/**
	 * Deletes a task in which the person's rows cannot be told from the others.
	 *
	 * @return Generator<int, int>
	 */
	protected static function delete( Search $search, Task $task ): Generator {
		Tasks::discard( $task );
		$search->count( 'deleted_tasks' );

		yield from self::purge( $task );
	}

	/**
	 * Deletes an expired task now, instead of waiting for WP-Cron.
	 *
	 * @return Generator<int, int>
	 */
	private static function purge( Task $task ): Generator {
		while ( Tasks::delete_in_steps( $task->id ) ) {
			yield 0;
		}
	}
}
