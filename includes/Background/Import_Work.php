<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Generator;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Formats\Csv\Line;
use Rowferry\Import\Batch_Loop;
use Rowferry\Import\Importer;
use Rowferry\Import\Rows;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Journal;
use Rowferry\Jobs\Reservation;
use Rowferry\Jobs\Retention;
use Rowferry\Personal_Data\Erased_People;
use Rowferry\Runtime\Input;
use Rowferry\Stamps\Stamp;
use Rowferry\Targets\Targets;
use Rowferry\Targets\Users\User_Passwords;

/**
 * Applies the rows that a job has staged.
 *
 * Gives each staged batch to the importer, keeps the rows that fail, and deletes the rest. The journal knows which
 * rows of a batch are done, so this needs no progress of its own.
 *
 * @internal
 */
final class Import_Work implements Work {

	private Targets $targets;

	private Jobs $jobs;

	private Importer $importer;

	public function __construct( Targets $targets, Jobs $jobs, Importer $importer ) {
		$this->targets  = $targets;
		$this->jobs     = $jobs;
		$this->importer = $importer;
	}

	/**
	 * Stores a batch for later.
	 *
	 * @param Input $input With `rows`, and the `upload` that they belong to.
	 * @return list<int> The numbers of the rows.
	 * @throws Refusal When the rows are not valid, or the job takes no more.
	 */
	public function stage( Job $job, Input $input ): array {
		$settings = $job->settings( $this->targets );
		$task     = Tasks::of_job( $job );
		if ( isset( $settings->fields[ User_Passwords::PLAIN ] ) ) {
			$message = __( 'Plain passwords are never stored, so this file cannot wait for the background. Import it from the page, or leave that column out.', 'rowferry' );

			throw Refusal::invalid( $message );
		}
		if ( Job::RUNNING !== $job->state || Task::STAGING !== ( $task->state ?? Task::STAGING ) ) {
			$message = __( 'This import has ended or is running in the background, and takes no more rows.', 'rowferry' );

			throw new Refusal( 'job_ended', $message, 410 );
		}

		$batch  = $input->groups( 'rows' );
		$rows   = array_column( Rows::plans( $batch, $settings ), 'row' );
		$upload = md5( $input->text( 'upload' ) );
		// An upload that was given up may hold rows that the user has corrected since.
		if ( null !== $task && $task->details->text( 'upload' ) !== $upload ) {
			Tasks::discard( $task );
			$task = null;
		}
		$secret = in_array( true, array_column( $settings->fields, 'secret' ), true );
		$task ??= Tasks::add( Task::IMPORT, $job->user_id, $job->id, compact( 'upload', 'secret' ), DAY_IN_SECONDS );

		$erased = Erased_People::of_job( $job );
		$batch  = null === $erased ? $batch : $erased->skip_staged( $batch, $settings->names() );
		self::store( new Task_Chunks( $task, Task_Chunks::ROWS ), $batch );

		return $rows;
	}

	/** @throws Refusal When the job has no staged rows. */
	public function queue( Job $job ): void {
		$task = Tasks::of_job( $job );
		if ( null === $task ) {
			throw Refusal::invalid( __( 'This import has no rows waiting on the server. Choose the file again.', 'rowferry' ) );
		}

		// Without stored choices, no page offers to continue the job.
		$this->jobs->set_choices( $job, '' );
		Tasks::queue( $task, $job->created_at + Retention::seconds() );
	}

	public function run( Task $task ): Generator {
		$job      = $this->jobs->get( $task->job_id );
		$settings = $job->settings( $this->targets );
		$staged   = new Task_Chunks( $task, Task_Chunks::ROWS );
		$loop     = new Batch_Loop( $this->importer );

		Reservation::of( $settings )->take_for_job( $job );
		foreach ( $staged->read() as $place => $json ) {
			$rows = array();
			foreach ( Input::from_json( $json )->groups( 'rows' ) as $row ) {
				$rows[ $row->number( 'row' ) ] = $row;
			}

			// Rows that are done must not count as progress, or a step that keeps dying would never be given up.
			$settled = Entry::settled( ( new Journal( $job ) )->of_rows( array_keys( $rows ) ) );
			self::keep_failed( $task, $settings, $rows, $settled );
			foreach ( $loop->run( $job, $settings, array_diff_key( $rows, $settled ) ) as $entries ) {
				self::keep_failed( $task, $settings, $rows, $entries );

				yield array();
			}
			$staged->remove( $place, $place );
		}

		$this->importer->close( $job, $settings, Job::DONE );
	}

	/**
	 * Stores rows as one chunk, or as several if they are long.
	 *
	 * @param list<Input> $rows As the REST API takes them.
	 * @throws Refusal When one row alone is more than the database accepts.
	 */
	private static function store( Task_Chunks $staged, array $rows ): void {
		$json = Task_Chunks::encode_rows( $rows );
		if ( strlen( $json ) <= Task_Chunks::BYTES || count( $rows ) < 2 ) {
			$staged->append( $json );

			return;
		}

		$half = intdiv( count( $rows ), 2 );
		self::store( $staged, array_slice( $rows, 0, $half ) );
		self::store( $staged, array_slice( $rows, $half ) );
	}

	/**
	 * Adds to the file of failed rows. Each line is a chunk whose place follows from its row, so no row is added twice.
	 *
	 * @param array<int, Input> $rows    By row.
	 * @param array<Entry>      $entries The entries of some of these rows.
	 */
	private static function keep_failed( Task $task, Settings $settings, array $rows, array $entries ): void {
		$is_stamped = array() !== array_filter( $rows, static fn( Input $row ): bool => $row->has( 'stamp' ) );
		$headers    = $is_stamped ? array( ...$settings->names(), Stamp::HEADER ) : $settings->names();

		$lines = array();
		foreach ( array_filter( $entries, static fn( Entry $entry ): bool => Plan::ERROR === $entry->outcome ) as $entry ) {
			$cells = array_pad( $rows[ $entry->row ]->texts( 'cells' ), count( $settings->fields ), '' );
			if ( $is_stamped ) {
				$cells[] = $rows[ $entry->row ]->text( 'stamp', '' );
			}

			// The file's headers are the names of the fields.
			$fields  = array_filter( array_column( $entry->problems, 'field', 'field' ) );
			$cells[] = Problem::reason( $entry->problems, $fields );

			$lines[ $entry->row + 1 ] = Line::write( $cells );
		}

		if ( array() !== $lines ) {
			$lines = array( Line::BOM . Line::write( array( ...$headers, Problem::HEADER ) ) ) + $lines;
			( new Task_Chunks( $task, Task_Chunks::FILE ) )->add( $lines, 'INSERT IGNORE' );
		}
	}
}
