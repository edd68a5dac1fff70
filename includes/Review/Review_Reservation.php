<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Api\Settings;
use Rowferry\Cli\Terminal\Retry;
use Rowferry\Jobs\Reservation;

/**
 * The command's turn, until it has a job.
 *
 * Keeps other jobs from writing between the review and the import. The job's first batch takes the reservation over.
 *
 * @internal
 */
final class Review_Reservation {

	public string $name;

	private Reservation $reservation;

	private function __construct( Reservation $reservation, string $name ) {
		$this->reservation = $reservation;
		$this->name        = $name;
	}

	/**
	 * Waits until other jobs of the same kind have finished.
	 */
	public static function take( Settings $settings ): self {
		$review = new self( Reservation::of( $settings ), bin2hex( random_bytes( 16 ) ) );
		$review->renew();
		// For a command that ends before its first batch.
		add_action( 'shutdown', static fn() => $review->reservation->release_review( $review->name ) );

		return $review;
	}

	public function renew(): void {
		Retry::persist( fn() => $this->reservation->take_for_review( $this->name ) );
	}
}
