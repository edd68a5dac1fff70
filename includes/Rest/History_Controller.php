<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Api\Entry;
use Rowferry\Background\Task;
use Rowferry\Background\Task_Notices;
use Rowferry\Background\Tasks;
use Rowferry\Jobs\History;
use Rowferry\Jobs\Jobs;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;
use Rowferry\Views\Job_View;

/**
 * The routes that list jobs and their rows. A list says only whether it has more, since counting a large journal is slow.
 *
 * @internal
 */
final class History_Controller {

	private const JOBS_PER_PAGE = 20;

	private const ENTRIES_PER_PAGE = 50;

	private Targets $targets;

	private Jobs $jobs;

	public function __construct( Targets $targets, Jobs $jobs ) {
		$this->targets = $targets;
		$this->jobs    = $jobs;
	}

	public function register_routes(): void {
		Routes::add( 'GET /jobs', 'import', array( $this, 'jobs' ) );
		Routes::add( 'GET /jobs/{id}', 'import', array( $this, 'job' ) );
		Routes::add( 'GET /jobs/{id}/entries', 'import', array( $this, 'entries' ) );
	}

	/** @return array{jobs: list<array<string, mixed>>, more: bool} */
	public function jobs( Input $input ): array {
		$offset = ( max( 1, $input->number( 'page' ) ) - 1 ) * self::JOBS_PER_PAGE;
		$jobs   = $this->jobs->latest( sanitize_key( $input->text( 'file_hash' ) ), self::JOBS_PER_PAGE + 1, $offset );

		return array(
			'jobs' => array_map( array( Job_View::class, 'job' ), array_slice( $jobs, 0, self::JOBS_PER_PAGE ) ),
			'more' => count( $jobs ) > self::JOBS_PER_PAGE,
		);
	}

	/** @return array<string, mixed> */
	public function job( Input $input ): array {
		$job  = $this->jobs->get( $input->number( 'id' ) );
		$task = Tasks::of_job( $job );
		// A user who has seen how the task ended needs no admin notice about it.
		if ( null !== $task && Task::QUEUED !== $task->state ) {
			Task_Notices::forget( $task->id );
		}

		return Job_View::job_with_task( $job, $task ) + array( 'choices' => $this->jobs->choices( $job ) );
	}

	/** @return array{entries: list<array<string, mixed>>, more: bool} */
	public function entries( Input $input ): array {
		$job     = $this->jobs->get( $input->number( 'id' ) );
		$entries = ( new History( $job ) )->listed( $input->text( 'list' ), $input->number( 'after' ), self::ENTRIES_PER_PAGE + 1 );
		$page    = array_slice( $entries, 0, self::ENTRIES_PER_PAGE );
		$reader  = $job->settings_for_undo( $this->targets )->target->reader();
		$records = $reader->read( array_column( $page, 'record_id' ), array() );
		$view    = static fn( Entry $entry ): array => Job_View::entry( $entry, $records[ $entry->record_id ] ?? null );

		return array(
			'entries' => array_map( $view, $page ),
			'more'    => count( $entries ) > self::ENTRIES_PER_PAGE,
		);
	}
}
