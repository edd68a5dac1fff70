<?php
/**
 * The routes of an undo.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Import\Budget;
use Rowferry\Import\Plan;
use Rowferry\Import\Reservation;
use Rowferry\Input;
use Rowferry\Jobs\Jobs;
use Rowferry\Targets\Targets;
use Rowferry\Undo\Undo;

/**
 * GET says what an undo will do, and POST does a batch of it.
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
		Routes::add( 'GET', '/jobs/(?P<id>\d+)/undo', 'import', array( $this, 'foresee' ), Job_View::ID );
		Routes::add( 'POST', '/jobs/(?P<id>\d+)/undo', 'import', array( $this, 'step' ), Job_View::ID );
	}

	/**
	 * Counts what an undo would do with as many entries as the time allows. `next` is where to go on.
	 *
	 * @return array<string, mixed>
	 */
	public function foresee( Input $input ): array {
		$job      = $this->jobs->get( $input->number( 'id' ) );
		$settings = $job->settings( $this->targets );
		$budget   = Budget::start();
		$before   = (int) $input->text( 'from', (string) PHP_INT_MAX );
		$counts   = array_fill_keys( array( 'delete', 'restore', 'gone', 'edited', 'forbidden' ), 0 );
		$kept     = array();

		do {
			$verdicts = $this->undo->foresee( $job, $settings, $before );
			foreach ( $verdicts as $verdict ) {
				$before = $verdict->entry->position;
				if ( null === $verdict->objection ) {
					$action = Plan::CREATE === $verdict->entry->outcome ? 'delete' : 'restore';
					++$counts[ null === $verdict->record ? 'gone' : $action ];
					continue;
				}
				++$counts[ $verdict->goes( true ) ? 'edited' : 'forbidden' ];
				if ( count( $kept ) < self::MAX_LISTED ) {
					$kept[] = array( 'problems' => array( $verdict->objection ) ) + Job_View::entry( $verdict->entry, $verdict->record );
				}
			}
		} while ( array() !== $verdicts && ! $budget->is_spent() );

		return array(
			'counts' => $counts,
			'kept'   => $kept,
			'next'   => array() === $verdicts ? null : (string) $before,
		);
	}

	/**
	 * Undoes a batch.
	 *
	 * @return array<string, mixed>
	 */
	public function step( Input $input ): array {
		$job      = $this->jobs->get( $input->number( 'id' ) );
		$settings = $job->settings( $this->targets );
		if ( $input->flag( 'wait' ) ) {
			Reservation::of( $settings )->take_for_job( $job );
		}

		return Job_View::job( $this->undo->step( $job, $settings, $input->flag( 'insist' ), $input->flag( 'reopen' ) ) );
	}
}
