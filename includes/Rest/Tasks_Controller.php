<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Background\Export_Work;
use Rowferry\Background\Import_Work;
use Rowferry\Background\Tasks;
use Rowferry\Background\Worker;
use Rowferry\Jobs\Jobs;
use Rowferry\Runtime\Input;
use Rowferry\Views\Job_View;
use Rowferry\Views\Task_View;

/**
 * The routes of background work: they stage and queue a job's rows, manage exports, and run a step for a waiting page.
 *
 * @internal
 */
final class Tasks_Controller {

	private Jobs $jobs;

	private Import_Work $imports;

	private Export_Work $exports;

	private Worker $worker;

	public function __construct( Jobs $jobs, Import_Work $imports, Export_Work $exports ) {
		$this->jobs    = $jobs;
		$this->imports = $imports;
		$this->exports = $exports;
		$this->worker  = new Worker( $imports, $exports );
	}

	public function register_routes(): void {
		Routes::add( 'POST /jobs/{id}/staged', 'import', array( $this, 'stage' ) );
		Routes::add( 'POST /jobs/{id}/queue', 'import', array( $this, 'queue' ) );
		Routes::add( 'POST /jobs/{id}/step', 'import', array( $this, 'step_import' ) );
		Routes::add( 'GET /export/tasks', 'export', array( $this, 'exports' ) );
		Routes::add( 'POST /export/tasks', 'export', fn( Input $input ) => Task_View::task( $this->exports->start( $input ) ) );
		Routes::add( 'POST /export/tasks/{id}/step', 'export', array( $this, 'step_export' ) );
		Routes::add( 'POST /export/tasks/{id}/delete', 'export', array( $this, 'delete' ) );
	}

	/** @return array{results: list<array{row: int}>} */
	public function stage( Input $input ): array {
		$rows = $this->imports->stage( $this->jobs->get( $input->number( 'id' ) ), $input );

		return array( 'results' => array_map( static fn( int $row ): array => array( 'row' => $row ), $rows ) );
	}

	/** @return array<string, mixed> */
	public function queue( Input $input ): array {
		$job = $this->jobs->get( $input->number( 'id' ) );
		$this->imports->queue( $job );

		return Job_View::job( $job );
	}

	/** @return array<string, mixed> */
	public function step_import( Input $input ): array {
		$job  = $this->jobs->get( $input->number( 'id' ) );
		$task = Tasks::of_job( $job );
		if ( null !== $task ) {
			$this->worker->run_for_page( $task );
		}

		return Job_View::job( $this->jobs->get( $job->id ) );
	}

	/** @return array{tasks: list<array<string, mixed>>} */
	public function step_export( Input $input ): array {
		foreach ( Tasks::exports() as $task ) {
			if ( $input->number( 'id' ) === $task->id ) {
				$this->worker->run_for_page( $task );
			}
		}

		return $this->exports();
	}

	/** @return array{tasks: list<array<string, mixed>>} */
	public function exports(): array {
		return array( 'tasks' => array_map( array( Task_View::class, 'task' ), Tasks::exports() ) );
	}

	/**
	 * An export that is gone already is no error, so that the request can be repeated.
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
