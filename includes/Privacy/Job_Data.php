<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Api\Entry;
use Rowferry\Background\Task;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Journal;

/**
 * A location whose items are jobs: those of all users, also the expired jobs that wait for the purge.
 *
 * @internal
 */
abstract class Job_Data implements Data_Location {

	private const PAGE_ROWS = 500;

	private const PAGE_BYTES = 4 * MB_IN_BYTES;

	public function next( int $after ): int {
		return Sql::number( 'SELECT MIN(id) FROM ' . Schema::jobs() . ' WHERE id > %d', $after );
	}

	/**
	 * The task's lock comes first, since a running worker would take the job's lock again as soon as it is free.
	 */
	public function locks( int $item ): array {
		$task = Sql::number( 'SELECT MAX(id) FROM ' . Schema::tasks() . ' WHERE job_id = %d AND state = %s', $item, Task::QUEUED );
		$job  = Sql::number( 'SELECT id FROM ' . Schema::jobs() . ' WHERE id = %d', $item );

		return array_filter(
			array(
				Schema::tasks() => $task,
				Schema::jobs()  => $job,
			)
		);
	}

	public function search( Search $search, int $item, int $from ): Generator {
		$job = self::job( $item );
		if ( null !== $job ) {
			yield from $this->search_job( $search, $job, $from );
		}
	}

	/** @return Generator<int, int> As for `search()`. */
	abstract protected function search_job( Search $search, Job $job, int $from ): Generator;

	/**
	 * Reads a job, unless it has been purged.
	 */
	public static function job( int $id ): ?Job {
		$rows = Sql::rows( 'SELECT ' . Job::COLUMNS . ' FROM ' . Schema::jobs() . ' WHERE id = %d', $id );

		return array() === $rows ? null : new Job( $rows[0] );
	}

	/**
	 * @param int $from The first row.
	 * @return Generator<int, list<Entry>> By the row after each page.
	 */
	protected static function pages( Job $job, int $from ): Generator {
		$source    = 'FROM ' . Schema::journal() . ' ' . Sql::by_index( 'job_row' ) . " WHERE job_id = {$job->id}";
		$sizes_sql = "SELECT row_num, LENGTH(details) + LENGTH(problems) AS bytes {$source} AND row_num >= %d ORDER BY row_num LIMIT %d";

		while ( true ) {
			$sizes = Sql::rows( $sizes_sql, $from, self::PAGE_ROWS );
			if ( array() === $sizes ) {
				return;
			}

			$first = $from;
			$rows  = Journal::page( array_column( $sizes, 'bytes', 'row_num' ), self::PAGE_BYTES );
			$from  = (int) end( $rows ) + 1;

			yield $from => Journal::query( "SELECT * {$source} AND row_num BETWEEN %d AND %d ORDER BY row_num", $first, $from - 1 );
		}
	}
}
