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
 * It goes through the journal backwards, a batch per request. Each entry records how far it got, so any later request
 * can continue an undo that was cut off.
 *
 * @internal
 */
final class Undo {

	/** How many entries are checked together. */
	public const PAGE = 200;

	/** The states of the entries that have yet to be undone. */
	private const WAITING = array( Entry::APPLIED, Entry::REVERTING );

	private Jobs $jobs;

	public function __construct( Jobs $jobs ) {
		$this->jobs = $jobs;
	}

	/**
	 * Undoes as much as the time allows. The job is `undone` once every entry has been reverted or left alone.
	 *
	 * @param bool $insist Also take back what has been edited or used since.
	 * @param bool $reopen Check again what an earlier undo left alone.
	 */
	public function step( Job $job, Settings $settings, bool $insist, bool $reopen ): Job {
		$job->announce_stop();

		$work     = fn( Job_Session $session ): bool => $this->work( $session, $this->jobs->get( $job->id ), $settings, $insist, $reopen );
		$finished = Job_Session::take( $job, $settings, $work );
		$job      = $this->jobs->get( $job->id );
		if ( ! $finished ) {
			return $job;
		}
		Reservation::of( $settings )->release_job( $job );

		// This follows the session, at whose end the writer stores the counts that it has deferred.
		return $this->jobs->set_state( $job, Job::UNDONE, $job->counts() );
	}

	/** @return bool Whether the undo has reached the end of the journal. */
	private function work( Job_Session $session, Job $job, Settings $settings, bool $insist, bool $reopen ): bool {
		$history = new History( $job );
		$planner = new Undo_Planner( $job, $settings, $session->writer, $insist, self::WAITING );
		$batch   = new Undo_Batch( $session, $history, $insist );
		$tidying = new Tidy_Batch( $session, $history, new Job_Records( $job->id ), $insist );
		if ( $session->writer instanceof Side_Record_Writer ) {
			$session->writer->side_records()->postpone();
		}

		$counts = Job::RUNNING === $job->state ? $session->journal->counts() : $job->counts();
		if ( Job::UNDOING !== $job->state ) {
			$history->mark_all( $history->taken_back_with_leftovers(), Entry::UNTIDY, '' );
		}
		$this->jobs->set_state( $job, Job::UNDOING, $counts );
		if ( $reopen ) {
			$history->reopen();
		}

		$is_first = true;
		do {
			$waiting = $history->backwards( self::WAITING, PHP_INT_MAX, self::PAGE );
			$untidy  = array() === $waiting ? $history->backwards( array( Entry::UNTIDY ), PHP_INT_MAX, self::PAGE ) : array();
			if ( array() === $waiting && array() === $untidy ) {
				// A request that was killed after its last revert has left no mark.
				$session->writer->repair( $history->backwards( array( Entry::UNDONE, Entry::LEFTOVER ), PHP_INT_MAX, self::PAGE ) );

				return true;
			}
			$decisions = $planner->decide( $waiting );
			// Checking the first page searches the site's content, which on a large site would leave no time for the undo.
			if ( $is_first ) {
				$session->budget = Time_Budget::start();
				$is_first        = false;
			}
			$batch->revert( $decisions );
			$tidying->tidy( $untidy );
			Memory::release();
		} while ( ! $session->budget->is_spent() );

		return false;
	}
}
