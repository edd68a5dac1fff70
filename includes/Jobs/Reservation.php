<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Runtime\Memory;

/**
 * Reserves a kind of record for one job between its requests, or for a command that is still reviewing its file.
 *
 * This only lets one job finish before the next begins: Write_Lock is what keeps the records safe. So a client that does
 * not ask to wait, and might give up if it had to, is not held to a reservation.
 *
 * @internal
 */
final class Reservation {

	/** How long a job that is paused or abandoned holds others up. */
	private const JOB_SECONDS = 10;

	private Lease $lease;

	private Write_Lock $write_lock;

	public function __construct( Record_Kind $kind ) {
		$this->lease      = new Lease( $kind->lock_row( 'reserved' ) );
		$this->write_lock = new Write_Lock( $kind );
	}

	public static function of( Settings $settings ): self {
		return new self( Record_Kind::of( $settings ) );
	}

	/**
	 * Takes or renews the reservation for a review that an import will follow at once.
	 *
	 * @param string $review Any text that the client has made up for this review.
	 * @throws Refusal When another job or review has the reservation.
	 */
	public function take_for_review( string $review ): void {
		$this->take( self::name_of_review( $review ), Lock::seconds(), '' );
	}

	/**
	 * @param string $review As for `take_for_review()`, if that review passes its reservation on to the job.
	 * @throws Refusal When another job or review has the reservation.
	 */
	public function take_for_job( Job $job, string $review = '' ): void {
		$this->take( Write_Lock::name_of( $job ), self::job_seconds(), self::name_of_review( $review ) );
	}

	/**
	 * Renews the reservation after a batch, or takes it if it is free.
	 */
	public function extend( Job $job ): void {
		$this->lease->take( Write_Lock::name_of( $job ), self::job_seconds() );
	}

	public function release_review( string $review ): void {
		$this->lease->release( self::name_of_review( $review ) );
	}

	public function release_job( Job $job ): void {
		$this->lease->release( Write_Lock::name_of( $job ) );
	}

	private function take( string $name, int $seconds, string $former ): void {
		$holder = $this->lease->holder();
		$is_new = '' === $holder || ! in_array( $holder, array( $name, $former ), true );
		// A job's reservation may expire during a long batch. The job renews it before it stops writing.
		if ( $is_new && ! in_array( $this->write_lock->writer(), array( '', $name ), true ) ) {
			throw Refusal::waiting();
		}
		if ( ! $this->lease->take( $name, $seconds, $former ) ) {
			throw Refusal::waiting();
		}
		if ( $is_new ) {
			// What this process has cached may be older than what the last job wrote.
			Memory::release();
		}
	}

	private static function job_seconds(): int {
		return min( self::JOB_SECONDS, Lock::seconds() );
	}

	private static function name_of_review( string $review ): string {
		return md5( get_current_user_id() . " {$review}" );
	}
}
