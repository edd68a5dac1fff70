<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Jobs\Lock;
use Rowferry\Jobs\Record_Kind;
use Rowferry\Jobs\Reservation;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;

/**
 * The route with which a command reserves a kind of record before its review, so that no other job outdates the review.
 *
 * @internal
 */
final class Reservations_Controller {

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	public function register_routes(): void {
		Routes::add( 'POST /reservations', 'import', array( $this, 'change' ) );
	}

	/** @return array{seconds: int} */
	public function change( Input $input ): array {
		$type        = $input->text( 'type' );
		$target      = $this->targets->get( $input->text( 'target' ), $type, 'import' );
		$reservation = new Reservation( new Record_Kind( $target->name(), $type ) );
		$releases    = $input->flag( 'release' );

		if ( $releases ) {
			$reservation->release_review( $input->text( 'reservation' ) );
		} else {
			$reservation->take_for_review( $input->text( 'reservation' ) );
		}

		return array( 'seconds' => $releases ? 0 : Lock::seconds() );
	}
}
