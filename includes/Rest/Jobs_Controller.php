<?php
/**
 * The routes of an import.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Import\Importer;
use Rowferry\Import\Plan;
use Rowferry\Import\Settings;
use Rowferry\Input;
use Rowferry\Jobs\Entry;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Journal;
use Rowferry\Targets\Targets;
use Rowferry\Text;

/**
 * Start a job, send it batches, end it.
 *
 * @internal
 */
final class Jobs_Controller {

	private const ID = array( 'id' => array( 'type' => 'integer' ) );

	private Targets $targets;

	private Jobs $jobs;

	private Importer $importer;

	public function __construct( Targets $targets, Jobs $jobs, Importer $importer ) {
		$this->targets  = $targets;
		$this->jobs     = $jobs;
		$this->importer = $importer;
	}

	public function register_routes(): void {
		Routes::add( 'POST', '/jobs', 'import', array( $this, 'start' ) );
		Routes::add( 'GET', '/jobs/(?P<id>\d+)', 'import', fn( Input $input ): array => self::describe( $this->jobs->get( $input->number( 'id' ) ) ), self::ID );
		Routes::add( 'POST', '/jobs/(?P<id>\d+)/batches', 'import', array( $this, 'batch' ), self::ID );
		Routes::add( 'POST', '/jobs/(?P<id>\d+)/end', 'import', array( $this, 'end' ), self::ID );
	}

	/**
	 * Starts a job.
	 *
	 * @return array<string, mixed>
	 */
	public function start( Input $input ): array {
		$settings = Settings::from( $input->group( 'settings' ), $this->targets );
		$hash     = (string) substr( sanitize_key( $input->text( 'file_hash', '' ) ), 0, 64 );

		return self::describe( $this->jobs->start( $settings, Text::brief( $input->text( 'file_name', '' ), 255 ), $hash, $input->number( 'rows', 0 ) ) );
	}

	/**
	 * Applies a batch.
	 *
	 * @return array{results: list<array<string, mixed>>}
	 */
	public function batch( Input $input ): array {
		$job      = $this->jobs->get( $input->number( 'id' ) );
		$settings = Settings::from( $job->details->group( 'settings' ), $this->targets );
		$describe = static fn( Entry $entry ): array => array(
			'row'      => $entry->row,
			'outcome'  => $entry->outcome,
			'id'       => $entry->record_id,
			'problems' => $entry->problems,
		);

		return array( 'results' => array_map( $describe, $this->importer->run( $job, $settings, Rows::read( $input, $settings ) ) ) );
	}

	/**
	 * Ends a job as done or cancelled.
	 *
	 * @return array<string, mixed>
	 */
	public function end( Input $input ): array {
		$job      = $this->jobs->get( $input->number( 'id' ) );
		$settings = Settings::from( $job->details->group( 'settings' ), $this->targets );

		return self::describe( $this->importer->end( $job, $settings, $input->one_of( 'state', array( Job::DONE, Job::CANCELLED ) ) ) );
	}

	/**
	 * A job as the API gives it.
	 *
	 * @return array<string, mixed>
	 */
	private static function describe( Job $job ): array {
		$live   = Job::RUNNING === $job->state ? ( new Journal( $job ) )->counts() : array();
		$counts = array();
		foreach ( array( Plan::CREATE, Plan::UPDATE, Plan::UNCHANGED, Plan::SKIP, Plan::ERROR ) as $outcome ) {
			$counts[ $outcome ] = $live[ $outcome ] ?? $job->counts->number( $outcome, 0 );
		}

		return array(
			'id'        => $job->id,
			'state'     => $job->state,
			'file_name' => $job->details->text( 'file_name' ),
			'rows'      => $job->details->number( 'rows' ),
			'counts'    => $counts,
		);
	}
}
