<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Jobs\Reservation;

/**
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

	public static function of( Settings $settings ): self {
		$review = new self( Reservation::of( $settings ), bin2hex( random_bytes( 16 ) ) );
		// For a process that ends before its first batch.
		add_action( 'shutdown', static fn() => $review->reservation->release_review( $review->name ) );

		return $review;
	}

	/** @throws Refusal While another job writes the same kind of records. */
	public function take(): void {
		$this->reservation->take_for_review( $this->name );
	}
}
