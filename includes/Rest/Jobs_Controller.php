<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Import\Importer;
use Rowferry\Import\Rows;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Reservation;
use Rowferry\Personal_Data\Erased_People;
use Rowferry\Privacy\Job_Details_Data;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Targets\Targets;
use Rowferry\Views\Job_View;

/**
 * The routes that start a job, import its batches and end it.
 *
 * @internal
 */
final class Jobs_Controller {

	private Targets $targets;

	private Jobs $jobs;

	private Importer $importer;

	public function __construct( Targets $targets, Jobs $jobs, Importer $importer ) {
		$this->targets  = $targets;
		$this->jobs     = $jobs;
		$this->importer = $importer;
	}

	public function register_routes(): void {
		Routes::add( 'POST /jobs', 'import', array( $this, 'start' ) );
		Routes::add( 'POST /jobs/{id}/choices', 'import', array( $this, 'save_choices' ) );
		Routes::add( 'POST /jobs/{id}/recover', 'import', array( $this, 'recover' ) );
		Routes::add( 'POST /jobs/{id}/batches', 'import', array( $this, 'batch' ) );
		Routes::add( 'POST /jobs/{id}/end', 'import', array( $this, 'end' ) );
	}

	/** @return array<string, mixed> */
	public function start( Input $input ): array {
		$settings = Settings_Reader::read( $input->group( 'settings' ), $this->targets );
		$hash     = (string) substr( sanitize_key( $input->text( 'file_hash' ) ), 0, 64 );
		$details  = array(
			'settings'  => $settings,
			'file_name' => Text::brief( $input->text( 'file_name' ), 255 ),
			'headers'   => array_map( array( Text::class, 'brief' ), array_intersect_key( $input->map( 'headers' ), $settings->fields ) ),
			'rows'      => $input->number( 'rows' ),
		);

		return Job_View::job( $this->jobs->start( $hash, $details ) );
	}

	/** @return array<string, mixed> */
	public function save_choices( Input $input ): array {
		$job     = $this->jobs->get( $input->number( 'id' ) );
		$choices = $input->text( 'choices' );
		$erased  = Erased_People::in( $job->details );
		if ( null !== $erased ) {
			$choices = Job_Details_Data::redact_choices( $erased, $job->id, $choices );
		}
		$this->jobs->set_choices( $job, $choices );

		return Job_View::job( $job );
	}

	/** @return array<string, mixed> */
	public function recover( Input $input ): array {
		$job = $this->jobs->get( $input->number( 'id' ) );
		$this->importer->recover( $job, $job->settings( $this->targets ) );

		return Job_View::job( $job );
	}

	/** @return array{results: list<array<string, mixed>>} */
	public function batch( Input $input ): array {
		$job      = $this->jobs->get( $input->number( 'id' ) );
		$settings = $job->settings( $this->targets );
		$plans    = Rows::plans( $input->groups( 'rows' ), $settings );
		if ( $input->flag( 'wait' ) ) {
			Reservation::of( $settings )->take_for_job( $job, $input->text( 'reservation' ) );
		}
		$entries = $this->importer->run( $job, $settings, $plans );

		return array( 'results' => array_map( array( Job_View::class, 'entry' ), $entries ) );
	}

	/** @return array<string, mixed> */
	public function end( Input $input ): array {
		$job = $this->jobs->get( $input->number( 'id' ) );

		return Job_View::job( $this->importer->end( $job, $job->settings_for_undo( $this->targets ), $input->text( 'state' ) ) );
	}
}
