<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * The jobs table.
 *
 * A job belongs to the user who started it, and administrators see all jobs. An expired job is never returned, even
 * before it has been purged.
 *
 * @internal
 */
final class Jobs {

	/**
	 * Starts a job of the current user.
	 *
	 * @param array<string, mixed> $details See Job::$details.
	 */
	public function start( string $file_hash, array $details ): Job {
		Sql::execute(
			'INSERT INTO ' . Schema::jobs() . ' (user_id, state, created_at, file_hash, details, counts, choices)'
			. " VALUES (%d, %s, %d, %s, %s, '', '')",
			get_current_user_id(),
			Job::RUNNING,
			time(),
			$file_hash,
			(string) wp_json_encode( $details )
		);
		$job = $this->get( Sql::db()->insert_id );
		Retention::schedule();

		return $job;
	}

	/** @throws Refusal When the current user has no such job. */
	public function get( int $id ): Job {
		$jobs = $this->select( Sql::prepare( 'id = %d', $id ), 1, 0 );
		if ( array() === $jobs ) {
			/* translators: %d: The number of an import. */
			$message = __( 'There is no import %d of yours. It may have expired.', 'rowferry' );

			throw new Refusal( 'unknown_job', sprintf( $message, $id ), 404 );
		}

		return $jobs[0];
	}

	/**
	 * @param string $file_hash Only those of one file, unless it is empty.
	 * @return list<Job>
	 */
	public function latest( string $file_hash, int $limit, int $offset ): array {
		// A request to start a job is sent again if its reply was lost. That leaves a job which never begins, and is not listed.
		$has_entries = 'EXISTS (SELECT 1 FROM ' . Schema::journal() . ' e WHERE e.job_id = j.id)';
		$has_task    = 'EXISTS (SELECT 1 FROM ' . Schema::tasks() . ' t WHERE t.job_id = j.id)';
		$has_begun   = "(state <> 'running' OR choices <> '' OR {$has_entries} OR {$has_task})";
		$of_file     = '' === $file_hash ? '' : Sql::prepare( ' AND file_hash = %s', $file_hash );

		return $this->select( $has_begun . $of_file, $limit, $offset );
	}

	/**
	 * Gives a job a state after `running`, and deletes the choices from which it could have been continued.
	 *
	 * @param array<int> $counts Its final counts by outcome.
	 */
	public function set_state( Job $job, string $state, array $counts ): Job {
		$sql = 'UPDATE ' . Schema::jobs() . " SET state = %s, counts = %s, choices = '' WHERE id = %d";
		Sql::execute( $sql, $state, (string) wp_json_encode( $counts ), $job->id );

		return $this->get( $job->id );
	}

	/**
	 * What the client needs to continue a running job from the same file. The server does not look inside.
	 */
	public function choices( Job $job ): string {
		return rawurldecode( Sql::column( 'SELECT choices FROM ' . Schema::jobs() . ' WHERE id = %d', $job->id )[0] ?? '' );
	}

	public function set_choices( Job $job, string $choices ): void {
		$sql = 'UPDATE ' . Schema::jobs() . ' SET choices = %s WHERE id = %d AND state = %s';
		Sql::execute( $sql, rawurlencode( $choices ), $job->id, Job::RUNNING );
	}

	/** @return list<Job> Only jobs that the current user may see. */
	private function select( string $where, int $limit, int $offset ): array {
		$owner = current_user_can( 'manage_options' ) ? '1 = 1' : Sql::prepare( 'user_id = %d', get_current_user_id() );
		$rows  = Sql::rows(
			'SELECT ' . Job::COLUMNS . ' FROM ' . Schema::jobs() . ' j'
			. " WHERE {$where} AND {$owner} AND created_at > %d ORDER BY id DESC LIMIT %d OFFSET %d",
			time() - Retention::seconds(),
			$limit,
			$offset
		);

		return array_map( static fn( array $row ): Job => new Job( $row ), $rows );
	}
}
