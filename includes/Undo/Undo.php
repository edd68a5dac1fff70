<?php
/**
 * Takes a job back.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Background\Tasks;
use Rowferry\Import\Reservation;
use Rowferry\Import\Settings;
use Rowferry\Import\Turn;
use Rowferry\Jobs\Entry;
use Rowferry\Jobs\History;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Journal;
use Rowferry\Memory;
use Rowferry\Targets\Writer;

/**
 * Goes through the journal backwards, a batch per request. Each entry records how far it got, so an undo that is
 * cut off goes on with the next request, from anywhere.
 *
 * @internal
 */
final class Undo {

	/** The states of entries whose writing still stands. */
	public const UNDOABLE = array( Entry::WRITTEN, Entry::APPLIED, Entry::REVERTING, Entry::KEPT );

	private const PAGE = 200;

	private Jobs $jobs;

	public function __construct( Jobs $jobs ) {
		$this->jobs = $jobs;
	}

	/**
	 * Says what an undo would make of the next page of entries, and writes nothing.
	 *
	 * @param int $before The position of the last entry of the page before.
	 * @return list<Verdict> Empty after the last page.
	 */
	public function foresee( Job $job, Settings $settings, int $before ): array {
		Memory::release();
		$judge = self::judge( $job, $settings, $settings->target->writer( $settings ) );

		return $judge->judge( ( new History( $job ) )->backwards( self::UNDOABLE, $before, self::PAGE ) );
	}

	/**
	 * Undoes as much as the time allows. The job is `undone` once nothing is left but what was left alone.
	 *
	 * @param bool $insist Also take back what has been edited or used since.
	 * @param bool $reopen Judge again what an earlier undo left alone.
	 */
	public function step( Job $job, Settings $settings, bool $insist, bool $reopen ): Job {
		Tasks::cancel( $job );

		$finished = Turn::take( $job, $settings, fn( Turn $turn ): bool => $this->work( $turn, $this->jobs->get( $job->id ), $settings, $insist, $reopen ) );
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
	private function work( Turn $turn, Job $job, Settings $settings, bool $insist, bool $reopen ): bool {
		$history = new History( $job );
		$batch   = new Undo_Batch( $turn, $history, $insist );

		$this->jobs->set_state( $job, Job::UNDOING, Job::RUNNING === $job->state ? $turn->journal->counts() : $job->counts() );
		if ( $reopen ) {
			$history->reopen();
		}

		do {
			$standing = $history->backwards( array( Entry::APPLIED, Entry::REVERTING ), PHP_INT_MAX, self::PAGE );
			$untidy   = array() === $standing ? $history->backwards( array( Entry::UNTIDY ), PHP_INT_MAX, self::PAGE ) : array();
			if ( array() === $standing && array() === $untidy ) {
				// A request that was killed after its last revert has left no mark.
				$turn->writer->repair( $history->backwards( array( Entry::UNDONE ), PHP_INT_MAX, self::PAGE ) );

				return true;
			}
			$batch->revert( self::judge( $job, $settings, $turn->writer )->judge( $standing ) );
			$batch->tidy( $untidy );
			Memory::release();
		} while ( ! $turn->budget->is_spent() );

		return false;
	}

	private static function judge( Job $job, Settings $settings, Writer $writer ): Judge {
		$plugins = new Plugin_Objection( $settings->target->name(), $job->created_at );

		return new Judge( new Journal( $job ), $settings->target->reader(), $writer, $plugins );
	}
}
