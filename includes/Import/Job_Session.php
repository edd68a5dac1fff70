<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Database\Schema;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Journal;
use Rowferry\Jobs\Lock;
use Rowferry\Jobs\Record_Kind;
use Rowferry\Jobs\Reservation;
use Rowferry\Jobs\Write_Lock;
use Rowferry\Runtime\Fatal_Guard;
use Rowferry\Runtime\Mail_Hold;
use Rowferry\Runtime\Time_Budget;

/**
 * One request's work on a job. Whatever changes a job does so in a session, which holds the job's lock, holds back mail,
 * turns `wp_die()` into an exception, and first cleans up after an earlier session that was cut off.
 *
 * @internal
 */
final class Job_Session {

	public Lock $lock;

	public Journal $journal;

	public Target $target;

	public Writer $writer;

	public Time_Budget $budget;

	/** Whether the previous session had been cut off. */
	public bool $recovered = false;

	private function __construct( Lock $lock, Job $job, Settings $settings ) {
		$this->lock    = $lock;
		$this->journal = new Journal( $job );
		$this->target  = $settings->target;
		$this->writer  = $settings->target->writer( $settings );
		$this->budget  = Time_Budget::start();
	}

	/**
	 * Does work on the job alone, such as ending it. That waits for no other job, unless there is a row to take back.
	 *
	 * @template T
	 * @param callable(self): T $work
	 * @return T
	 */
	public static function take_without_records( Job $job, Settings $settings, callable $work ) {
		return self::take( $job, $settings, $work, false );
	}

	/**
	 * Does work that plans and writes records, while no other job writes records of that kind.
	 *
	 * @template T
	 * @param callable(self): T $work
	 * @return T
	 */
	public static function take( Job $job, Settings $settings, callable $work, bool $writes_records = true ) {
		$session    = new self( Lock::on( Schema::jobs(), $job->id ), $job, $settings );
		$recovery   = new Recovery( $session->journal, $settings->target->reader(), $session->writer );
		$write_lock = new Write_Lock( Record_Kind::of( $settings ) );
		$release    = static function () use ( $session, $write_lock ): void {
			$session->lock->release();
			$write_lock->release();
		};

		$on_exit = static function () use ( $session, $recovery, $release ): void {
			$recovery->note_fingerprints( $session->lock );
			$release();
		};

		// Some hosts disable this function. The journal then treats a closed connection as any other interruption.
		if ( function_exists( 'ignore_user_abort' ) ) {
			ignore_user_abort( true );
		}
		// `finally` does not run after `exit` or a fatal error. This priority follows that of Journalled_Write::on_exit().
		add_action( 'shutdown', $on_exit, PHP_INT_MIN + 1 );
		Mail_Hold::begin();
		$die_hooks = Fatal_Guard::catch_die();
		try {
			if ( $writes_records || array() !== $session->journal->unfinished() ) {
				$write_lock->take( $job, $session->lock );
			}
			$session->recovered = $recovery->recover( $session->lock );
			$session->writer->begin();
			try {
				$result = $work( $session );
			} finally {
				$session->writer->end();
			}
			$recovery->seal();
			if ( $writes_records ) {
				Reservation::of( $settings )->extend( $job );
			}

			return $result;
		} finally {
			Mail_Hold::end();
			$die_hooks->detach();
			remove_action( 'shutdown', $on_exit, PHP_INT_MIN + 1 );
			$release();
		}
	}
}
