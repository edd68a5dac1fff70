<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Settings;
use Rowferry\Import\Job_Session;
use Rowferry\Jobs\History;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Reservation;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;
use Rowferry\Runtime\Memory;
use Rowferry\Runtime\Time_Budget;

/**
 * Takes a job back.
 *
 * Goes through the journal backwards, a batch per request. Each entry records how far it got, so an undo that is
 * cut off goes on with the next request, from anywhere.
 *
 * @internal
 */
final class Undo {

	/** How many entries are judged together. */
	public const PAGE = 200;

	/** The states of the entries that it has yet to come to. */
	private const WAITING = array( Entry::APPLIED, Entry::REVERTING );

	private Jobs $jobs;

	public function __construct( Jobs $jobs ) {
		$this->jobs = $jobs;
	}

	/**
	 * Undoes as much as the time allows. The job is `undone` once nothing is left but what was left alone.
	 *
	 * @param bool $insist Also take back what has been edited or used since.
	 * @param bool $reopen Judge again what an earlier undo left alone.
	 */
	public function step( Job $job, Settings $settings, bool $insist, bool $reopen ): Job {
		$job->announce_stop();

		$finished = Job_Session::take( $job, $settings, fn( Job_Session $turn ): bool => $this->work( $turn, $this->jobs->get( $job->id ), $settings, $insist, $reopen ) );
		$job      = $this->jobs->get( $job->id );
		if ( $finished ) {
			Reservation::of( $settings )->release_job( $job );
		}

		// Only now has the writer stored its counts.
		return $finished ? $this->jobs->set_state( $job, Job::UNDONE, $job->counts() ) : $job;
	}

	/**
	 * Works through the journal.
	 *
	 * @return bool Whether it has reached the end.
	 */
	private function work( Job_Session $turn, Job $job, Settings $settings, bool $insist, bool $reopen ): bool {
		$history = new History( $job );
		$judge   = new Undo_Planner( $job, $settings, $turn->writer, $insist, self::WAITING );
		$batch   = new Undo_Batch( $turn, $history, $insist );
		$tidying = new Tidy_Batch( $turn, $history, new Job_Records( $job->id ), $insist );
		if ( $turn->writer instanceof Side_Record_Writer ) {
			$turn->writer->side_records()->postpone();
		}

		$counts = Job::RUNNING === $job->state ? $turn->journal->counts() : $job->counts();
		if ( Job::UNDOING !== $job->state ) {
			$history->mark_all( $history->taken_back_with_leftovers(), Entry::UNTIDY, '' );
		}
		$this->jobs->set_state( $job, Job::UNDOING, $counts );
		if ( $reopen ) {
			$history->reopen();
		}

		$is_first = true;
		do {
			$standing = $history->backwards( self::WAITING, PHP_INT_MAX, self::PAGE );
			$untidy   = array() === $standing ? $history->backwards( array( Entry::UNTIDY ), PHP_INT_MAX, self::PAGE ) : array();
			if ( array() === $standing && array() === $untidy ) {
				// A request that was killed after its last revert has left no mark.
				$turn->writer->repair( $history->backwards( array( Entry::UNDONE, Entry::LEFTOVER ), PHP_INT_MAX, self::PAGE ) );

				return true;
			}
			$verdicts = $judge->judge( $standing );
			// The first page has searched the site's content, which on a large site would leave no time for the undo.
			if ( $is_first ) {
				$turn->budget = Time_Budget::start();
				$is_first     = false;
			}
			$batch->revert( $verdicts );
			$tidying->tidy( $untidy );
			Memory::release();
		} while ( ! $turn->budget->is_spent() );

		return false;
	}
}
