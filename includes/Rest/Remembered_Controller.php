<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Database\Schema;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Remembered_Choices;
use Rowferry\Personal_Data\Addresses;
use Rowferry\Personal_Data\Details;
use Rowferry\Personal_Data\Erased_People;
use Rowferry\Runtime\Input;
use Rowferry\Views\Job_View;

/**
 * The routes with which the import page remembers a job's choices, and finds them for a later file.
 *
 * @internal
 */
final class Remembered_Controller {

	private Jobs $jobs;

	public function __construct( Jobs $jobs ) {
		$this->jobs = $jobs;
	}

	public function register_routes(): void {
		Routes::add( 'POST /jobs/{id}/remembered', 'import', array( $this, 'save' ) );
		Routes::add( 'GET /remembered', 'import', array( $this, 'find' ) );
	}

	/** @return array<string, mixed> */
	public function save( Input $input ): array {
		$job     = $this->jobs->get( $input->number( 'id' ) );
		$keys    = $input->texts( 'keys' );
		$choices = $input->text( 'choices' );
		$erased  = Erased_People::in( $job->details );
		if ( null !== $erased ) {
			$choices = Details::redact( $erased, $choices );
		}
		Details::change( Schema::jobs(), $job->id, static fn( string $json ) => Remembered_Choices::add_to( $json, $keys, $choices ) );

		return Job_View::job( $job );
	}

	/** @return array{job: array<string, mixed>|null, choices: string} */
	public function find( Input $input ): array {
		$id = $input->number( 'job' );
		if ( 0 === $id ) {
			$id = Remembered_Choices::latest_job( explode( ',', $input->text( 'keys' ) ) );
		}
		$job     = 0 === $id ? null : $this->jobs->get( $id );
		$choices = null === $job ? '' : Remembered_Choices::of( $job );

		return array(
			'job'     => null === $job ? null : Job_View::job( $job ),
			// An erasure has changed what they mean: a filter that kept the person's row out would now let it in.
			'choices' => false === strpos( $choices, Addresses::ERASED ) ? $choices : '',
		);
	}
}
