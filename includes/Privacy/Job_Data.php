<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Api\Entry;
use Rowferry\Background\Task;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;

/**
 * The part that stores of jobs share.
 *
 * Its items are all jobs, whoever has started them, and also those that have expired and wait for the purge.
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
	 * A worker takes the job's lock again at once, so its task has to be held first.
	 */
	public function locks( int $item ): array {
		$locks = array(
			Schema::tasks() => Sql::number( 'SELECT MAX(id) FROM ' . Schema::tasks() . ' WHERE job_id = %d AND state = %s', $item, Task::QUEUED ),
			Schema::jobs()  => Sql::number( 'SELECT id FROM ' . Schema::jobs() . ' WHERE id = %d', $item ),
		);

		return array_filter( $locks );
	}

	/**
	 * Reads a job, unless it has been purged.
	 */
	public static function job( int $id ): ?Job {
		$rows = Sql::rows( 'SELECT id, user_id, state, created_at, file_hash, details, counts FROM ' . Schema::jobs() . ' WHERE id = %d', $id );

		return array() === $rows ? null : new Job( $rows[0] );
	}

	/**
	 * Reads a job's entries in pages.
	 *
	 * @param int $from The first row.
	 * @return Generator<int, list<Entry>> By the row after each page.
	 */
	protected static function pages( Job $job, int $from ): Generator {
		$rows = 'FROM ' . Schema::journal() . ' ' . Sql::by_index( 'job_row' ) . " WHERE job_id = {$job->id} AND row_num";

		while ( true ) {
			$sizes = Sql::rows( "SELECT row_num, LENGTH(details) + LENGTH(problems) AS bytes {$rows} >= %d ORDER BY row_num LIMIT %d", $from, self::PAGE_ROWS );
			if ( array() === $sizes ) {
				return;
			}

			$first = $from;
			$bytes = 0;
			foreach ( $sizes as $size ) {
				$from   = (int) $size['row_num'] + 1;
				$bytes += (int) $size['bytes'];
				if ( $bytes > self::PAGE_BYTES ) {
					break;
				}
			}

			yield $from => array_map( array( Entry::class, 'from_row' ), Sql::rows( "SELECT * {$rows} BETWEEN %d AND %d ORDER BY row_num", $first, $from - 1 ) );
		}
	}
}
