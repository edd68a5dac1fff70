<?php
/**
 * The routes of background work.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Background\Export_Work;
use Rowferry\Background\Import_Work;
use Rowferry\Background\Tasks;
use Rowferry\Input;
use Rowferry\Jobs\Jobs;

/**
 * Stage a job's rows and queue them; start, list and delete exports.
 *
 * @internal
 */
final class Tasks_Controller {

	private Jobs $jobs;

	private Import_Work $imports;

	private Export_Work $exports;

	public function __construct( Jobs $jobs, Import_Work $imports, Export_Work $exports ) {
		$this->jobs    = $jobs;
		$this->imports = $imports;
		$this->exports = $exports;
	}

	public function register_routes(): void {
		Routes::add( 'POST', '/jobs/(?P<id>\d+)/staged', 'import', array( $this, 'stage' ), Job_View::ID );
		Routes::add( 'POST', '/jobs/(?P<id>\d+)/queue', 'import', array( $this, 'queue' ), Job_View::ID );
		Routes::add( 'GET', '/export/tasks', 'export', array( $this, 'exports' ) );
		Routes::add( 'POST', '/export/tasks', 'export', fn( Input $input ): array => Task_View::task( $this->exports->start( $input ) ) );
		Routes::add( 'POST', '/export/tasks/(?P<id>\d+)/delete', 'export', array( $this, 'delete' ), Job_View::ID );
	}

	/**
	 * Stages a batch.
	 *
	 * @return array{results: list<array{row: int}>}
	 */
	public function stage( Input $input ): array {
		return array( 'results' => array_map( static fn( int $row ): array => compact( 'row' ), $this->imports->stage( $this->jobs->get( $input->number( 'id' ) ), $input ) ) );
	}

	/**
	 * Queues a job.
	 *
	 * @return array<string, mixed>
	 */
	public function queue( Input $input ): array {
		$job = $this->jobs->get( $input->number( 'id' ) );
		$this->imports->queue( $job );

		return Job_View::job( $job );
	}

	/**
	 * Lists the user's exports.
	 *
	 * @return array{tasks: list<array<string, mixed>>}
	 */
	public function exports(): array {
		return array( 'tasks' => array_map( array( Task_View::class, 'task' ), Tasks::exports() ) );
	}

	/**
	 * Cancels or deletes an export. One that is gone already is no error, so that the request can be repeated.
	 *
	 * @return array{tasks: list<array<string, mixed>>}
	 */
	public function delete( Input $input ): array {
		foreach ( Tasks::exports() as $task ) {
			if ( $input->number( 'id' ) === $task->id ) {
				Tasks::discard( $task );
			}
		}

		return $this->exports();
	}
}
