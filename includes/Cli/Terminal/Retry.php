<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Terminal;

use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Reservation;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Memory;

/**
 * Waits for other jobs and for a job that is busy, and repeats a batch that the database has lost.
 *
 * @internal
 */
final class Retry {

	/** In seconds. Together they are twice as long as a killed process keeps its lock. */
	private const PAUSES = array( 0.25, 0.5, 1, 1, 2, 2, 3, 5, 5, 5, 5, 5, 5, 10, 10 );

	/** The pause while another job is at work. That wait has no limit. */
	private const WAITING_SECONDS = 0.5;

	/**
	 * Does a step that is safe to repeat.
	 *
	 * @template T
	 * @param callable(): T $step
	 * @return T
	 * @throws Refusal When the step fails for a reason that is not temporary, or fails too often.
	 */
	public static function run( callable $step ) {
		$pauses = self::PAUSES;
		$told   = '';
		while ( true ) {
			try {
				return $step();
			} catch ( Failure $refusal ) {
				if ( $refusal->is_waiting ) {
					$pauses  = self::PAUSES;
					$seconds = self::WAITING_SECONDS;
					$notice  = $refusal->getMessage();
				} elseif ( array() !== $pauses && in_array( $refusal->reason, array( 'busy', 'interrupted' ), true ) ) {
					$seconds = array_shift( $pauses );
					$notice  = $refusal->getMessage() . ' ' . __( 'Trying again for up to a minute.', 'rowferry' );
				} else {
					throw $refusal;
				}
			}

			if ( $notice !== $told ) {
				Terminal::tell( $notice );
				$told = $notice;
			}
			usleep( (int) ( $seconds * 1e6 ) );
			Memory::release();
		}
	}

	/**
	 * Like `run()`, for a step that writes a job's records, once other jobs of that kind have finished.
	 *
	 * @template T
	 * @param callable(): T $step
	 * @param string        $review The name under which the job's review has reserved those records.
	 * @return T
	 */
	public static function with_reservation( Job $job, Settings $settings, callable $step, string $review = '' ) {
		return self::run(
			static function () use ( $job, $settings, $step, $review ) {
				Reservation::of( $settings )->take_for_job( $job, $review );

				return $step();
			}
		);
	}
}
