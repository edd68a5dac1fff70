<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use ArrayObject;
use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Jobs\Lock;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Fatal_Guard;
use Throwable;

/**
 * Runs one step of a task.
 *
 * Before it works, a step schedules another for when its lock will have expired. That one takes the task up again
 * if this process is killed, and is replaced otherwise. A second request waits beside the step to see that this happens
 * without visitors too.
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
		$task = is_numeric( $id ) ? self::queued( (int) $id ) : null;
		if ( null === $task ) {
			return;
		}
		if ( ! Queue_Run::is_under_way() ) {
			$this->run( $task->id );

			return;
		}

		// In case one of the run's later events ends PHP.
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

		$reserve = new ArrayObject( array( str_repeat( ' ', 4 * MB_IN_BYTES ) ) );
		$room    = static fn() => $reserve->offsetUnset( 0 );
		$cut_off = static function () use ( $task, $lock ): void {
			Tasks::end( $task, $lock, Task::QUEUED, Fatal_Guard::cause_of_end() );
			self::hand_over( $task, $lock, 0 );
		};
		// When memory has run out, the work at shutdown needs some back. A batch notes the cause and frees its job first.
		add_action( 'shutdown', $room, PHP_INT_MIN );
		add_action( 'shutdown', $cut_off, PHP_INT_MIN + 2 );

		$leave_context = Step_Context::enter( $task->user_id );
		try {
			self::hand_over( $task, $lock, $this->attempt( Tasks::begin( $task, $lock ), $lock, $seconds ) );
		} finally {
			remove_action( 'shutdown', $room, PHP_INT_MIN );
			remove_action( 'shutdown', $cut_off, PHP_INT_MIN + 2 );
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
	 * Works, and notes how that has ended.
	 *
	 * @return int How many seconds a next step should wait.
	 */
	private function attempt( ?Task $task, Lock $lock, int $seconds ): int {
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
			if ( $this->work( $task, $lock, $seconds ) && Tasks::end( $task, $lock, Task::DONE ) ) {
				Task_Notices::tell( $task );
			}
		} catch ( Throwable $error ) {
			if ( $error instanceof Failure && $error->is_waiting ) {
				Tasks::wait( $task, $lock, $error->getMessage() );

				return self::WAITING_SECONDS;
			}
			if ( ! $error instanceof Failure || in_array( $error->reason, self::PASSING, true ) ) {
				Tasks::end( $task, $lock, Task::QUEUED, $error->getMessage() );

				return Lock::seconds();
			}
			if ( Tasks::end( $task, $lock, Task::FAILED, $error->getMessage() ) ) {
				Task_Notices::tell( $task );
			}
		}

		return 0;
	}

	/**
	 * Works for as long as a step may.
	 *
	 * @return bool Whether the task is complete.
	 */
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
	private static function hand_over( Task $task, Lock $lock, int $delay ): void {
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
