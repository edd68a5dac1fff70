<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Reservation;
use Rowferry\Personal_Data\Erased_People;

/**
 * Runs a job's batches. Each row is planned and written once, however often it is sent.
 *
 * @internal
 */
final class Importer {

	private Jobs $jobs;

	private Planner $planner;

	public function __construct( Jobs $jobs, Planner $planner ) {
		$this->jobs    = $jobs;
		$this->planner = $planner;
	}

	/**
	 * Applies as much of a batch as the time allows.
	 *
	 * @param list<Plan> $plans The rows, not yet planned.
	 * @return list<Entry> For the rows that are settled, now or earlier. The others have to be sent again.
	 */
	public function run( Job $job, Settings $settings, array $plans ): array {
		$plans = array_column( $plans, null, 'row' );
		ksort( $plans );

		$applied = array();
		$entries = Job_Session::take(
			$job,
			$settings,
			function ( Job_Session $session ) use ( $job, $settings, $plans, &$applied ): array {
				$known   = $session->journal->of_rows( array_keys( $plans ) );
				$settled = Entry::settled( $known );
				$fresh   = array_diff_key( $plans, $settled );

				// After a crash, the first answer is only what was saved, so that the client knows that the job is moving.
				if ( array() === $fresh || ( $session->recovered && array() !== $settled ) ) {
					return array_values( $settled );
				}
				$current = $this->jobs->get( $job->id );
				if ( Job::RUNNING !== $current->state ) {
					throw new Refusal( 'job_ended', __( 'This import has ended, and takes no more rows.', 'rowferry' ), 410 );
				}

				$fresh    = $this->plan( $current, $settings, $fresh, $session );
				$batch    = new Batch( $session, new Late_Edits( $settings ) );
				$applied  = Entry::settled( $batch->write( $fresh, array_diff_key( $known, $settled ) ) );
				$settled += $applied;
				ksort( $settled );

				return array_values( $settled );
			}
		);

		// A client treats an answer without any row as a fault, whereas it sends the batch again after this error.
		if ( array() === $entries ) {
			$message = __( 'Someone saved these records just as they were to be written. The batch has to be sent again.', 'rowferry' );

			throw new Refusal( 'interrupted', $message, 503 );
		}

		if ( array() !== $applied ) {
			$describe = static fn( Entry $entry ): array => array(
				'row'     => $entry->row,
				'outcome' => $entry->outcome,
				'id'      => $entry->record_id,
			);

			/**
			 * Fires after a batch is committed.
			 *
			 * @param int                                                $job     Its ID.
			 * @param list<array{row: int, outcome: string, id: string}> $results Of the rows that this request has settled.
			 * @param string                                             $target  The target's name.
			 */
			do_action( 'rowferry_batch_applied', $job->id, array_map( $describe, array_values( $applied ) ), $settings->target->name() );
		}

		return $entries;
	}

	/**
	 * Takes back the row on which a job was cut off, which a review would otherwise find half written.
	 */
	public function recover( Job $job, Settings $settings ): void {
		Job_Session::take_without_records( $job, $settings, '__return_null' );
	}

	/**
	 * Ends a running job, and gives up its rows that wait in the background. A job that has ended stays as it is.
	 *
	 * @param string $state Job::DONE or Job::CANCELLED.
	 */
	public function end( Job $job, Settings $settings, string $state ): Job {
		$job->announce_stop();

		return $this->close( $job, $settings, $state );
	}

	/**
	 * Ends a running job and leaves its task alone, for the worker that has come to the end of that task.
	 *
	 * @param string $state Job::DONE or Job::CANCELLED.
	 */
	public function close( Job $job, Settings $settings, string $state ): Job {
		$ended = Job_Session::take_without_records(
			$job,
			$settings,
			function ( Job_Session $session ) use ( $job, $state ): ?Job {
				$is_running = Job::RUNNING === $this->jobs->get( $job->id )->state;

				return $is_running ? $this->jobs->set_state( $job, $state, $session->journal->counts() ) : null;
			}
		);
		Reservation::of( $settings )->release_job( $job );
		if ( null === $ended ) {
			return $this->jobs->get( $job->id );
		}

		/**
		 * Fires when an import has ended.
		 *
		 * @param int                $job    Its ID.
		 * @param string             $state  `done` or `cancelled`.
		 * @param array<string, int> $counts How many rows had each outcome.
		 */
		do_action( 'rowferry_job_ended', $ended->id, $ended->state, $ended->counts() );

		return $ended;
	}

	/**
	 * Plans rows, and skips those of people who have been erased since the job began.
	 *
	 * @param array<int, Plan> $plans By row.
	 * @return array<int, Plan>
	 */
	private function plan( Job $job, Settings $settings, array $plans, Job_Session $session ): array {
		$erased = Erased_People::of_job( $job );
		$plans  = null === $erased ? $plans : $erased->skip( $plans );

		$this->planner->plan( $settings, array_values( $plans ), array( $session->journal, 'settled_of_records' ) );
		foreach ( $plans as $plan ) {
			$plan->report( $plan->is_open() ? $plan->unmet : null );
		}

		// Only now is it known which record a row would update.
		return null === $erased ? $plans : $erased->skip( $plans );
	}
}
