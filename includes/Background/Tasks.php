<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Lock;
use Rowferry\Jobs\Retention;
use Rowferry\Runtime\Text;

/**
 * The tasks table.
 *
 * Every change is one conditional statement, since workers on other nodes change the same rows. An expired task is
 * never returned, even before it has been purged.
 *
 * @internal
 */
final class Tasks {

	/**
	 * @param array<string, mixed> $details See Task::$details.
	 * @param int                  $seconds How long the task is kept.
	 */
	public static function add( string $kind, int $user_id, int $job_id, array $details, int $seconds ): Task {
		Sql::execute(
			'INSERT INTO ' . Schema::tasks()
			. ' (kind, user_id, job_id, state, created_at, moved_at, expires_at, details, progress, message)'
			. " VALUES (%s, %d, %d, %s, %d, %d, %d, %s, '', '')",
			$kind,
			$user_id,
			$job_id,
			Task::STAGING,
			time(),
			time(),
			time() + $seconds,
			(string) wp_json_encode( $details )
		);
		$task = self::select( Sql::prepare( 'id = %d', Sql::db()->insert_id ) )[0];
		Retention::schedule();

		return $task;
	}

	public static function find( int $id ): ?Task {
		return self::select( Sql::prepare( 'id = %d', $id ) )[0] ?? null;
	}

	public static function of_job( Job $job ): ?Task {
		return self::select( Sql::prepare( 'job_id = %d', $job->id ) )[0] ?? null;
	}

	/** @return list<Task> The current user's exports, newest first. */
	public static function exports(): array {
		return self::select( Sql::prepare( 'job_id = 0 AND user_id = %d', get_current_user_id() ) );
	}

	/** @return list<Task> */
	public static function queued(): array {
		return self::select( Sql::prepare( 'state = %s', Task::QUEUED ) );
	}

	/**
	 * Hands a task to the queue: a new one, or one that has failed.
	 *
	 * @param int $expires_at A Unix time.
	 */
	public static function queue( Task $task, int $expires_at ): void {
		$set = Sql::prepare( "state = %s, tries = 0, message = '', moved_at = %d, expires_at = %d", Task::QUEUED, time(), $expires_at );
		if ( self::update( $task, $set, Sql::prepare( 'state IN (%s)', array( Task::STAGING, Task::FAILED ) ) ) ) {
			Queue::add( $task->id, 0 );
		}
	}

	/**
	 * Counts a try.
	 *
	 * @return Task|null The task as it is now; null when it is no longer queued.
	 */
	public static function begin( Task $task, Lock $lock ): ?Task {
		return self::update_locked( $task, $lock, 'tries = tries + 1' ) ? self::find( $task->id ) : null;
	}

	/**
	 * @param array<string, int|string> $progress See Task::$progress.
	 * @return bool False when the task has been cancelled, or another worker has taken it over.
	 */
	public static function advance( Task $task, Lock $lock, array $progress ): bool {
		$set = Sql::prepare( "tries = 0, message = '', progress = %s", (string) wp_json_encode( $progress ) );

		return self::update_locked( $task, $lock, $set );
	}

	/**
	 * Notes that an import is waiting for another job, which does not count as a try. Its next progress replaces the note.
	 */
	public static function wait( Task $task, Lock $lock, string $message ): void {
		$progress = (string) wp_json_encode( array( 'waiting' => $message ) );

		self::update_locked( $task, $lock, Sql::prepare( 'tries = %d, progress = %s', max( 0, $task->tries - 1 ), $progress ) );
	}

	/**
	 * Notes how a step has ended.
	 *
	 * @param string $state Task::QUEUED for a step that is to be tried again.
	 * @return bool As for `advance()`.
	 */
	public static function end( Task $task, Lock $lock, string $state, string $message = '' ): bool {
		$set = Sql::prepare( 'state = %s, message = %s', $state, rawurlencode( Text::brief( $message, 1000 ) ) );

		return self::update_locked( $task, $lock, $set );
	}

	/**
	 * Stops a job's task after its current batch. This takes no lock, since a running worker would never leave it free.
	 */
	public static function cancel( Job $job ): void {
		$task   = self::of_job( $job );
		$active = Sql::prepare( 'state IN (%s)', array( Task::QUEUED, Task::FAILED ) );
		if ( null !== $task && Task::STAGING === $task->state ) {
			self::discard( $task );
		} elseif ( null !== $task && self::update( $task, Sql::prepare( 'state = %s', Task::CANCELLED ), $active ) ) {
			Queue::remove( $task->id );
			Retention::schedule( 0 );
		}
	}

	/**
	 * Lets a task expire now.
	 */
	public static function discard( Task $task ): void {
		self::update( $task, Sql::prepare( 'state = %s, expires_at = 0', Task::CANCELLED ), '1 = 1' );
		Queue::remove( $task->id );
		Retention::schedule( 0 );
	}

	/**
	 * Deletes a bounded share of the expired tasks, and of the rows that cancelled ones had staged.
	 *
	 * @return bool Whether there was any.
	 */
	public static function purge(): bool {
		$expired = Sql::number( 'SELECT id FROM ' . Schema::tasks() . ' WHERE expires_at <= %d LIMIT 1', time() );
		if ( $expired > 0 ) {
			self::delete_in_steps( $expired );

			return true;
		}
		$cancelled = Sql::column( 'SELECT id FROM ' . Schema::tasks() . ' WHERE state = %s', Task::CANCELLED );

		return Task_Chunks::purge( $cancelled, array( Task_Chunks::ROWS ) );
	}

	/**
	 * Deletes a bounded share of a task's chunks, or the task itself once it has none.
	 *
	 * @return bool Whether this has to be called again.
	 */
	public static function delete_in_steps( int $id ): bool {
		$had_chunks = Task_Chunks::purge( array( $id ), array( Task_Chunks::ROWS, Task_Chunks::FILE ) );
		if ( ! $had_chunks ) {
			Sql::execute( 'DELETE FROM ' . Schema::tasks() . ' WHERE id = %d', $id );
		}

		return $had_chunks;
	}

	private static function update_locked( Task $task, Lock $lock, string $set ): bool {
		$where = Sql::prepare( 'state = %s AND lock_token = %s', Task::QUEUED, $lock->token );

		// MySQL counts only the rows that change, and `beats` makes sure that this one does.
		return self::update( $task, "{$set}, beats = beats + 1, moved_at = " . time(), $where );
	}

	private static function update( Task $task, string $set, string $where ): bool {
		return 1 === Sql::execute( 'UPDATE ' . Schema::tasks() . " SET {$set} WHERE id = {$task->id} AND {$where}" );
	}

	/** @return list<Task> Newest first. */
	private static function select( string $where ): array {
		$rows = Sql::rows( 'SELECT * FROM ' . Schema::tasks() . " WHERE {$where} AND expires_at > %d ORDER BY id DESC LIMIT 100", time() );

		return array_map( static fn( array $row ): Task => new Task( $row ), $rows );
	}
}
