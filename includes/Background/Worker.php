<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Jobs\Lock;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Fatal_Guard;
use Throwable;

/**
 * Runs one step of a task.
 *
 * Before it works, a step schedules a fallback step for when its lock will have expired. The fallback continues the task
 * if this process is killed, and is replaced otherwise. A second request watches the step, so that the fallback also runs
 * on a site without visitors.
 *
 * @internal
 */
final class Worker {

	/** A task fails when this many steps in a row have ended without progress. The journal needs up to seven to fail a row alone. */
	private const TRIES = 8;

	private const STEP_SECONDS = 15;

	/** A page shows the progress after each of its steps. */
	private const PAGE_STEP_SECONDS = 4;

	/** How soon an import that waits for another job looks again. */
	private const WAITING_SECONDS = 2;

	/** The reasons of errors that are not the task's fault, after which it is tried again. */
	private const TEMPORARY_ERRORS = array( 'busy', 'interrupted', 'database' );

	/** @var array<string, Work> By kind. */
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
	 * @param mixed $id A task's ID.
	 */
	public function step( $id ): void {
		$task = is_numeric( $id ) ? self::queued( (int) $id ) : null;
		if ( null === $task ) {
			return;
		}
		if ( ! Queue_Run::is_under_way() ) {
			$this->run( $task->id );

			return;
		}

		// The fallback, in case one of the run's later events ends PHP.
		Queue::add( $task->id, Lock::seconds() + 1 );
		$watch = static fn() => self::watch( '' );
		add_action( 'shutdown', $watch );

		Queue_Run::at_end(
			function () use ( $task, $watch ): void {
				remove_action( 'shutdown', $watch );
				do {
					$this->run( $task->id );
				} while ( Queue_Run::is_scheduler_command() && self::is_ready( $task->id ) );
			}
		);
	}

	/**
	 * Runs a short step for “Run it now”. Does nothing while another is under way, or in the pause after a failed try.
	 */
	public function run_for_page( Task $task ): void {
		if ( self::is_ready( $task->id ) ) {
			$this->run( $task->id, self::PAGE_STEP_SECONDS );
		}
	}

	/**
	 * Runs a step now. No other plugin's event may follow in this request.
	 */
	private function run( int $id, int $seconds = self::STEP_SECONDS ): void {
		$task = self::queued( $id );
		if ( null === $task ) {
			return;
		}
		try {
			$lock = Lock::on( Schema::tasks(), $task->id );
		} catch ( Failure $busy ) {
			Queue::ensure( $task->id, Lock::seconds() + 1 );

			return;
		}
		Queue::add( $task->id, Lock::seconds() + 1 );
		self::watch( $lock->token );

		$on_exit       = static function () use ( $task, $lock ): void {
			Tasks::end( $task, $lock, Task::QUEUED, Fatal_Guard::cause_of_end() );
			self::end_step( $task, $lock, 0 );
		};
		$exit_hooks    = Fatal_Guard::on_exit( $on_exit );
		$leave_context = Step_Context::enter( $task->user_id );
		try {
			$delay = $this->attempt( Tasks::begin( $task, $lock ), $lock, $seconds );
			self::end_step( $task, $lock, $delay );
		} finally {
			$exit_hooks->detach();
			$leave_context();
		}
	}

	/**
	 * Starts a request that waits until another step has begun, and asks for one if none does.
	 */
	private static function watch( string $lock_token ): void {
		if ( Loopback::is_allowed( Loopback::WATCH ) ) {
			Loopback::send( Loopback::WATCH, $lock_token );
		}
	}

	private static function queued( int $id ): ?Task {
		$task = Schema::is_installed() ? Tasks::find( $id ) : null;

		return null !== $task && Task::QUEUED === $task->state ? $task : null;
	}

	private static function is_ready( int $id ): bool {
		$task = self::queued( $id );

		return null !== $task && ! $task->is_locked() && Queue::is_due( $id );
	}

	/**
	 * Does a step's work, and notes on the task how it has ended.
	 *
	 * @return int How many seconds a next step should wait.
	 */
	private function attempt( ?Task $task, Lock $lock, int $seconds ): int {
		if ( null === $task ) {
			return 0;
		}

		try {
			if ( $task->tries > self::TRIES ) {
				$message = __( 'PHP stopped on every try, probably because of another plugin or a limit of the server. See the site’s error log.', 'rowferry' );

				throw new Refusal( 'stopped', trim( "{$message} {$task->message}" ) );
			}
			if ( ! current_user_can( $task->kind ) ) {
				throw Refusal::forbidden( __( 'The user who started this is no longer allowed to do it.', 'rowferry' ) );
			}
			if ( $this->work( $task, $lock, $seconds ) && Tasks::end( $task, $lock, Task::DONE ) ) {
				Task_Notices::add( $task );
			}
		} catch ( Throwable $error ) {
			if ( $error instanceof Failure && $error->is_waiting ) {
				Tasks::wait( $task, $lock, $error->getMessage() );

				return self::WAITING_SECONDS;
			}
			if ( ! $error instanceof Failure || in_array( $error->reason, self::TEMPORARY_ERRORS, true ) ) {
				Tasks::end( $task, $lock, Task::QUEUED, $error->getMessage() );

				return Lock::seconds();
			}
			if ( Tasks::end( $task, $lock, Task::FAILED, $error->getMessage() ) ) {
				Task_Notices::add( $task );
			}
		}

		return 0;
	}

	/** @return bool Whether the task is complete. */
	private function work( Task $task, Lock $lock, int $longest ): bool {
		$limit = function_exists( 'ini_get' ) ? (int) ini_get( 'max_execution_time' ) : 0;
		// Earlier events of the same request have used some of the time.
		if ( $limit > 0 && function_exists( 'set_time_limit' ) ) {
			set_time_limit( $limit );
		}
		wp_raise_memory_limit( 'admin' );

		/**
		 * Filters how long one step of a background import or export goes on. It always does one batch.
		 *
		 * @param mixed $seconds 15 (4 for “Run it now”), or half of PHP's time limit if that is less.
		 */
		$seconds  = apply_filters( 'rowferry_step_seconds', $limit > 0 ? min( $longest, $limit / 2 ) : $longest );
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
	private static function end_step( Task $task, Lock $lock, int $delay ): void {
		$lock->release();
		if ( Task::QUEUED === ( Tasks::find( $task->id )->state ?? '' ) ) {
			Queue::add( $task->id, $delay );
		} else {
			Queue::remove( $task->id );
		}
		// Other tasks have waited for this step to end.
		if ( array() !== Tasks::queued() ) {
			Queue::wake_at_shutdown();
		}
	}
}
