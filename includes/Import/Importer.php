<?php
/**
 * Runs a job's batches.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Background\Tasks;
use Rowferry\Jobs\Entry;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Refusal;

/**
 * Plans and writes each row of a job once, however often it is sent.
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

		return Turn::take(
			$job,
			$settings,
			function ( Turn $turn ) use ( $job, $settings, $plans ): array {
				$known   = $turn->journal->of_rows( array_keys( $plans ) );
				$settled = self::settled( $known );
				$fresh   = array_diff_key( $plans, $settled );

				// After a crash the client hears first what was saved, so that it knows that the job is moving.
				if ( array() === $fresh || ( $turn->recovered && array() !== $settled ) ) {
					return array_values( $settled );
				}
				if ( Job::RUNNING !== $this->jobs->get( $job->id )->state ) {
					throw new Refusal( 'job_ended', __( 'This import has ended, and takes no more rows.', 'rowferry' ), 410 );
				}

				$this->planner->plan( $settings, array_values( $fresh ), array( $turn->journal, 'of_records' ) );
				foreach ( $fresh as $plan ) {
					$plan->report( $plan->is_open() ? $plan->unmet : null );
				}
				$settled += self::settled( ( new Batch( $turn->journal, $turn->writer, $turn->lock ) )->write( $fresh, array_diff_key( $known, $settled ), $turn->budget ) );
				ksort( $settled );

				return array_values( $settled );
			}
		);
	}

	/**
	 * Ends a running job, and gives up its rows that wait in the background. One that has ended stays as it is.
	 *
	 * @param string $state Job::DONE or Job::CANCELLED.
	 */
	public function end( Job $job, Settings $settings, string $state ): Job {
		Tasks::cancel( $job );

		return $this->close( $job, $settings, $state );
	}

	/**
	 * The same, for the worker that has come to the end of the job's task.
	 *
	 * @param string $state Job::DONE or Job::CANCELLED.
	 */
	public function close( Job $job, Settings $settings, string $state ): Job {
		return Turn::take(
			$job,
			$settings,
			function ( Turn $turn ) use ( $job, $state ): Job {
				$job = $this->jobs->get( $job->id );

				return Job::RUNNING === $job->state ? $this->jobs->set_state( $job, $state, $turn->journal->counts() ) : $job;
			}
		);
	}

	/**
	 * Leaves out the rows that have yet to be written.
	 *
	 * @param array<int, Entry> $entries By row.
	 * @return array<int, Entry>
	 */
	public static function settled( array $entries ): array {
		return array_filter( $entries, static fn( Entry $entry ): bool => Entry::RETRY !== $entry->state && Entry::PLANNED !== $entry->state );
	}
}
