<?php
/**
 * Runs one step of a task.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Background;

use ArrayObject;
use Rowferry\Import\Quiet;
use Rowferry\Jobs\Lock;
use Rowferry\Jobs\Schema;
use Rowferry\Refusal;
use Throwable;

/**
 * Before it works, a step schedules another for when its lock will have expired. That one takes the task up again
 * if this process is killed, and is replaced otherwise.
 *
 * @internal
 */
final class Worker {

	/** A task fails when this many steps in a row have ended without progress. The journal needs up to seven to fail a row alone. */
	private const TRIES = 8;

	/** The refusals that say nothing about the task itself. */
	private const PASSING = array( 'busy', 'interrupted', 'database' );

	/**
	 * By kind.
	 *
	 * @var array<string, Work>
	 */
	private array $work;

	public function __construct( Import_Work $imports, Export_Work $exports ) {
		$this->work = array(
			Task::IMPORT => $imports,
			Task::EXPORT => $exports,
		);
	}

	/**
	 * Answers the queue's hook.
	 *
	 * @param mixed $id A task's.
	 */
	public function step( $id ): void {
		$task = is_numeric( $id ) && Schema::is_installed() ? Tasks::find( (int) $id ) : null;
		if ( null === $task || Task::QUEUED !== $task->state ) {
			return;
		}
		try {
			$lock = Lock::on( Schema::tasks(), $task->id );
		} catch ( Refusal $busy ) {
			Queue::ensure( $task->id, Lock::seconds() + 1 );

			return;
		}
		Queue::add( $task->id, Lock::seconds() + 1 );

		$user    = get_current_user_id();
		$reserve = new ArrayObject( array( str_repeat( ' ', 4 * MB_IN_BYTES ) ) );
		$room    = static fn() => $reserve->offsetUnset( 0 );
		$cut_off = static function () use ( $task, $lock ): void {
			Tasks::end( $task, $lock, Task::QUEUED, Quiet::last_words() );
			self::hand_over( $task, $lock, 0 );
		};
		// When memory has run out, the work at shutdown needs some back. A batch notes the cause and frees its job first.
		add_action( 'shutdown', $room, PHP_INT_MIN );
		add_action( 'shutdown', $cut_off, PHP_INT_MIN + 2 );

		wp_set_current_user( $task->user_id );
		$switched = switch_to_locale( get_user_locale() );
		try {
			self::hand_over( $task, $lock, $this->attempt( Tasks::begin( $task, $lock ), $lock ) );
		} finally {
			remove_action( 'shutdown', $room, PHP_INT_MIN );
			remove_action( 'shutdown', $cut_off, PHP_INT_MIN + 2 );
			if ( $switched ) {
				restore_previous_locale();
			}
			wp_set_current_user( $user );
		}
	}

	/**
	 * Works, and notes how that has ended.
	 *
	 * @return int How many seconds a next step should wait.
	 */
	private function attempt( ?Task $task, Lock $lock ): int {
		if ( null === $task ) {
			return 0;
		}

		try {
			if ( $task->tries > self::TRIES ) {
				throw new Refusal( 'stopped', trim( __( 'PHP stopped on every try, probably because of another plugin or a limit of the server. See the site’s error log.', 'rowferry' ) . ' ' . $task->message ) );
			}
			if ( ! current_user_can( $task->kind ) ) {
				throw Refusal::forbidden( __( 'The user who started this is no longer allowed to do it.', 'rowferry' ) );
			}
			if ( $this->work( $task, $lock ) && Tasks::end( $task, $lock, Task::DONE ) ) {
				News::tell( $task );
			}
		} catch ( Throwable $error ) {
			if ( ! $error instanceof Refusal || in_array( $error->reason, self::PASSING, true ) ) {
				Tasks::end( $task, $lock, Task::QUEUED, $error->getMessage() );

				return Lock::seconds();
			}
			if ( Tasks::end( $task, $lock, Task::FAILED, $error->getMessage() ) ) {
				News::tell( $task );
			}
		}

		return 0;
	}

	/**
	 * Works for as long as a step may.
	 *
	 * @return bool Whether the task is complete.
	 */
	private function work( Task $task, Lock $lock ): bool {
		$limit = (int) ini_get( 'max_execution_time' );
		// Earlier events of the same request have used some of the time.
		if ( $limit > 0 && function_exists( 'set_time_limit' ) ) {
			set_time_limit( $limit );
		}
		wp_raise_memory_limit( 'admin' );

		/**
		 * Filters how long one step of a background import or export goes on. It always does one batch.
		 *
		 * @param mixed $seconds 15, or half of PHP's time limit if that is less.
		 */
		$seconds  = apply_filters( 'rowferry_step_seconds', $limit > 0 ? min( 15, $limit / 2 ) : 15 );
		$deadline = microtime( true ) + ( is_numeric( $seconds ) ? (float) $seconds : 0 );

		foreach ( $this->work[ $task->kind ]->run( $task ) as $progress ) {
			if ( ! Tasks::advance( $task, $lock, $progress ) || microtime( true ) >= $deadline ) {
				return false;
			}
			$lock->keep();
		}

		return true;
	}

	/**
	 * Frees the task, and schedules its next step if it needs one.
	 */
	private static function hand_over( Task $task, Lock $lock, int $delay ): void {
		$lock->release();
		if ( Task::QUEUED === ( Tasks::find( $task->id )->state ?? '' ) ) {
			Queue::add( $task->id, $delay );
		} else {
			Queue::remove( $task->id );
		}
	}
}
