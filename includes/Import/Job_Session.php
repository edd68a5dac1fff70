<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Settings;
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
 * One request's turn at a job.
 *
 * Whatever changes a job does it in a turn: alone, quietly, and after the last turn has been cleaned up.
 *
 * @internal
 */
final class Job_Session {

	public Lock $lock;

	public Journal $journal;

	public Writer $writer;

	public Time_Budget $budget;

	/** Whether the last turn had been cut off. */
	public bool $recovered = false;

	private function __construct( Lock $lock, Journal $journal, Writer $writer, Time_Budget $budget ) {
		$this->lock    = $lock;
		$this->journal = $journal;
		$this->writer  = $writer;
		$this->budget  = $budget;
	}

	/**
	 * Does work that plans and writes records, while no other job writes records of that kind.
	 *
	 * @template T
	 * @param callable(self): T $work The work.
	 * @return T
	 */
	public static function take( Job $job, Settings $settings, callable $work ) {
		return self::run( $job, $settings, $work, true );
	}

	/**
	 * Does work on the job alone, such as ending it. That waits for no other job, unless there is a row to take back.
	 *
	 * @template T
	 * @param callable(self): T $work The work.
	 * @return T
	 */
	public static function take_without_records( Job $job, Settings $settings, callable $work ) {
		return self::run( $job, $settings, $work, false );
	}

	/**
	 * Takes the locks, cleans up, and does the work.
	 *
	 * @template T
	 * @param callable(self): T $work The work.
	 * @return T
	 */
	private static function run( Job $job, Settings $settings, callable $work, bool $writes_records ) {
		$turn       = new self( Lock::on( Schema::jobs(), $job->id ), new Journal( $job ), $settings->target->writer( $settings ), Time_Budget::start() );
		$recovery   = new Recovery( $turn->journal, $settings->target->reader(), $turn->writer );
		$write_lock = new Write_Lock( Record_Kind::of( $settings ) );
		$release    = static function () use ( $turn, $write_lock ): void {
			$turn->lock->release();
			$write_lock->release();
		};

		$on_exit = static function () use ( $turn, $recovery, $release ): void {
			$recovery->note_fingerprints( $turn->lock );
			$release();
		};

		// Some hosts disable this function. The journal then treats a closed connection as any other interruption.
		if ( function_exists( 'ignore_user_abort' ) ) {
			ignore_user_abort( true );
		}
		// `finally` does not run after `exit` or a fatal error. This follows Batch::cut_off().
		add_action( 'shutdown', $on_exit, PHP_INT_MIN + 1 );
		Mail_Hold::begin();
		$allow_die = Fatal_Guard::catch_die();
		try {
			if ( $writes_records || array() !== $turn->journal->unfinished() ) {
				$write_lock->take( $job, $turn->lock );
			}
			$turn->recovered = $recovery->recover( $turn->lock );
			$turn->writer->begin();
			try {
				$result = $work( $turn );
			} finally {
				$turn->writer->end();
			}
			$recovery->seal();
			if ( $writes_records ) {
				Reservation::of( $settings )->extend( $job );
			}

			return $result;
		} finally {
			Mail_Hold::end();
			$allow_die();
			remove_action( 'shutdown', $on_exit, PHP_INT_MIN + 1 );
			$release();
		}
	}
}
