<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Reservation;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Time_Budget;
use Rowferry\Targets\Targets;
use Rowferry\Undo\Undo;
use Rowferry\Undo\Undo_Preview;
use Rowferry\Views\Job_View;

/**
 * The routes of an undo: GET says what the undo will do, and POST does a batch of it.
 *
 * @internal
 */
final class Undo_Controller {

	private const MAX_LISTED = 50;

	private Targets $targets;

	private Jobs $jobs;

	private Undo $undo;

	public function __construct( Targets $targets, Jobs $jobs, Undo $undo ) {
		$this->targets = $targets;
		$this->jobs    = $jobs;
		$this->undo    = $undo;
	}

	public function register_routes(): void {
		Routes::add( 'GET /jobs/{id}/undo', 'import', array( $this, 'preview' ) );
		Routes::add( 'POST /jobs/{id}/undo', 'import', array( $this, 'step' ) );
	}

	/** @return array<string, mixed> */
	public function preview( Input $input ): array {
		$job     = $this->jobs->get( $input->number( 'id' ) );
		$budget  = Time_Budget::start();
		$from    = (int) $input->text( 'from', (string) PHP_INT_MAX );
		$preview = new Undo_Preview( $job, $job->settings_for_undo( $this->targets ), $input->flag( 'insist' ), $from );
		$limit   = $input->flag( 'all' ) ? PHP_INT_MAX : self::MAX_LISTED;

		$kept = array();
		do {
			$listed = array_slice( $preview->next_page(), 0, $limit - count( $kept ) );
			foreach ( $listed as list( $entry, $record, $problems ) ) {
				$kept[] = compact( 'problems' ) + Job_View::entry( $entry, $record );
			}
		} while ( null !== $preview->position && ! $budget->is_spent() );

		return array(
			'counts'      => $preview->counts,
			'side_counts' => $preview->side_counts,
			'kept'        => $kept,
			'next'        => null === $preview->position ? null : (string) $preview->position,
		);
	}

	/** @return array<string, mixed> */
	public function step( Input $input ): array {
		$job      = $this->jobs->get( $input->number( 'id' ) );
		$settings = $job->settings_for_undo( $this->targets );
		if ( $input->flag( 'wait' ) ) {
			Reservation::of( $settings )->take_for_job( $job );
		}

		return Job_View::job( $this->undo->step( $job, $settings, $input->flag( 'insist' ), $input->flag( 'reopen' ) ) );
	}
}
