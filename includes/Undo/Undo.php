<?php
/**
 * Takes a job back.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Import\Settings;
use Rowferry\Import\Turn;
use Rowferry\Jobs\Entry;
use Rowferry\Jobs\History;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Journal;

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
		$judge = new Judge( new Journal( $job ), $settings->target->reader(), $settings->target->writer( $settings ) );

		return $judge->judge( ( new History( $job ) )->backwards( self::UNDOABLE, $before, self::PAGE ) );
	}

	/**
	 * Undoes as much as the time allows. The job is `undone` once nothing is left but what was left alone.
	 *
	 * @param bool $insist Also take back what has been edited or used since.
	 * @param bool $reopen Judge again what an earlier undo left alone.
	 */
	public function step( Job $job, Settings $settings, bool $insist, bool $reopen ): Job {
		return Turn::take(
			$job,
			$settings,
			function ( Turn $turn ) use ( $job, $settings, $insist, $reopen ): Job {
				$job     = $this->jobs->get( $job->id );
				$counts  = Job::RUNNING === $job->state ? $turn->journal->counts() : $job->counts();
				$history = new History( $job );
				$batch   = new Undo_Batch( $turn, $history, $insist );

				$this->jobs->set_state( $job, Job::UNDOING, $counts );
				if ( $reopen ) {
					$history->reopen();
				}

				do {
					$entries = $history->backwards( array( Entry::APPLIED, Entry::REVERTING ), PHP_INT_MAX, self::PAGE );
					if ( array() !== $entries ) {
						$batch->revert( ( new Judge( $turn->journal, $settings->target->reader(), $turn->writer ) )->judge( $entries ) );
					} else {
						$entries = $history->backwards( array( Entry::UNTIDY ), PHP_INT_MAX, self::PAGE );
						$batch->tidy( $entries );
					}
				} while ( array() !== $entries && ! $turn->budget->is_spent() );

				return $this->jobs->set_state( $job, array() === $entries ? Job::UNDONE : Job::UNDOING, $counts );
			}
		);
	}
}
