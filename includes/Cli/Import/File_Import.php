<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Import;

use Rowferry\Api\Refusal;
use Rowferry\Cli\Guess\Headers;
use Rowferry\Cli\Guess\Mapper;
use Rowferry\Cli\Guess\Survey;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Cli\Terminal\Report;
use Rowferry\Cli\Terminal\Retry;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Formats\Csv\Table;
use Rowferry\Formats\Csv\Text_File;
use Rowferry\Import\Importer;
use Rowferry\Import\Planner;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Journal;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Recipe;
use Rowferry\Recipe\Template;
use Rowferry\Review\Review;
use Rowferry\Review\Review_Reservation;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Text;
use Rowferry\Summary\Summary;
use Rowferry\Targets\Targets;
use Rowferry\Templates\Templates;

/**
 * One run of `wp rowferry import`, which reads, maps, surveys and reviews a file, and only then writes.
 *
 * @internal
 */
final class File_Import {

	/** In a job's details: the digest of its recipe. Only this command sets it, so the page's jobs are never continued. */
	private const RECIPE = 'recipe';

	private Targets $targets;

	private Jobs $jobs;

	private Planner $planner;

	public function __construct( Targets $targets, Jobs $jobs, Planner $planner ) {
		$this->targets = $targets;
		$this->jobs    = $jobs;
		$this->planner = $planner;
	}

	/**
	 * @return bool Whether no row failed.
	 * @throws Refusal When it cannot start, or cannot go on.
	 */
	public function run( string $path, Flags $flags ): bool {
		$report   = new Report( $flags, 'summary', 'problems', 'warnings' );
		$is_dry   = $flags->is_set( 'dry-run' );
		$failed   = $flags->text( 'failed' );
		$name     = '-' === $path ? '' : Text::brief( wp_basename( $path ), 255 );
		$template = self::find_template( $flags->text( 'template' ) );
		$layout   = null === $template ? null : $template->layout();
		$file     = Text_File::read( $path, $flags->text( 'encoding' ) ?? '', null === $layout ? '' : $layout->text( 'encoding', '' ) );
		$table    = Table::open( $file, $flags->text( 'delimiter' ) ?? '', $layout );
		$mapping  = ( new Mapper( $this->targets, $table, $flags ) )->mapping( $name, $template );
		$left_out = Headers::left_out( $table->headers, $mapping );
		$recipe   = $this->recipe( $table, $mapping, $left_out );
		$results  = new Results( $report, null === $failed ? null : Failed_Rows::open( $failed, $path, $recipe ), $recipe->headers() );

		// Before anything is planned or continued, so that this import builds on all that an earlier one writes.
		$reservation = $is_dry ? null : Review_Reservation::of( $recipe->settings );
		self::reserve( $reservation );

		$job = $this->job_to_continue( $file->hash, $recipe );
		if ( null !== $job && ! $is_dry ) {
			Retry::run( fn() => ( new Importer( $this->jobs, $this->planner ) )->recover( $job, $recipe->settings ) );
		}
		$review = $this->review( $recipe, $job, $reservation );
		$file->refuse_if_changed();
		$report->summarise( ( new Summary( $recipe->settings, $review->effects ) )->sentences( $left_out ) );
		Unknown_Report::print( $review->unknown, $recipe, $report );
		$results->printed = $review->unknown;

		if ( null === $reservation ) {
			foreach ( $table->rows() as $row ) {
				$results->add( $row, ...$review->result( $row->number ) );
			}
			Terminal::tell( __( 'Dry run. Nothing was written.', 'rowferry' ) );

			return $results->finish( null, $review->counts );
		}

		$job = $this->import( $job ?? $this->start( $file->hash, $name, $recipe ), $review, $results, $reservation->name );

		return $results->finish( $job->id, $job->counts() );
	}

	/** @param string|null $name That of a template of the site, or the path of a downloaded one. */
	private static function find_template( ?string $name ): ?Template {
		if ( null === $name ) {
			return null;
		}
		$templates = new Templates( 'import' );
		$is_file   = false === strpos( $name, '://' ) && is_file( $name );
		if ( ! $is_file || in_array( $name, array_column( $templates->all(), 'name' ), true ) ) {
			return Template::from_json( $templates->json( $name ) );
		}

		// phpcs:ignore WordPress.WP.AlternativeFunctions -- A local file.
		return Template::from_json( is_readable( $name ) ? (string) file_get_contents( $name, false, null, 0, MB_IN_BYTES ) : '' );
	}

	/**
	 * Says how the file is read, before the survey and the review take their time.
	 *
	 * @param array<string> $left_out The headers of the columns that no field takes.
	 */
	private function recipe( Table $table, Mapping $mapping, array $left_out ): Recipe {
		/* translators: 1: A target such as posts, 2: A type such as page. */
		$message = __( 'Importing as %1$s: %2$s. (--target, --type)', 'rowferry' );
		Terminal::tell( sprintf( $message, $mapping->target->name(), $mapping->type ) );
		if ( array() !== $left_out ) {
			/* translators: %s: A list of column headers. */
			$message = __( 'Columns left out: %s. (--map=\'Header=field\', or --rest=meta)', 'rowferry' );
			Terminal::tell( sprintf( $message, implode( ', ', $left_out ) ) );
		}

		return Survey::recipe( $mapping, $table, $this->targets );
	}

	private function review( Recipe $recipe, ?Job $continued, ?Review_Reservation $reservation ): Review {
		$progress    = Terminal::progress( __( 'Checking', 'rowferry' ), $recipe->rows );
		$after_batch = static function ( int $rows ) use ( $progress, $reservation ): void {
			self::reserve( $reservation );
			$progress( $rows );
		};

		return Review::run( $recipe, $this->planner, null === $continued ? null : new Journal( $continued ), $after_batch );
	}

	/**
	 * Waits until other jobs of the same kind have finished. A dry run has no reservation.
	 */
	private static function reserve( ?Review_Reservation $reservation ): void {
		if ( null !== $reservation ) {
			Retry::run( fn() => $reservation->take() );
		}
	}

	/**
	 * Other flags, or another user, mean another import.
	 */
	private function job_to_continue( string $hash, Recipe $recipe ): ?Job {
		$earlier = array_filter( $this->jobs->latest( $hash, 100, 0 ), static fn( Job $job ): bool => Job::UNDONE !== $job->state );
		foreach ( $earlier as $job ) {
			$is_resumable = Job::RUNNING === $job->state && get_current_user_id() === $job->user_id;
			if ( $is_resumable && $recipe->digest() === $job->details->text( self::RECIPE, '' ) ) {
				/* translators: %d: The number of an import. */
				Terminal::tell( sprintf( __( 'Continuing job %d.', 'rowferry' ), $job->id ) );

				return $job;
			}
		}
		foreach ( array_slice( $earlier, 0, 1 ) as $job ) {
			/* translators: 1: The number of an import, 2: A date and time. */
			$message = __( 'This file was imported before, as job %1$d at %2$s.', 'rowferry' );
			Terminal::tell( sprintf( $message, $job->id, gmdate( 'c', $job->created_at ) ) );
		}

		return null;
	}

	/**
	 * The job stores no `choices`, so the page will not offer to continue it.
	 */
	private function start( string $hash, string $name, Recipe $recipe ): Job {
		$details = array(
			'settings'   => $recipe->settings,
			'file_name'  => '' === $name ? __( 'Standard input', 'rowferry' ) : $name,
			'headers'    => $recipe->headers(),
			'rows'       => $recipe->rows,
			self::RECIPE => $recipe->digest(),
		);

		return $this->jobs->start( $hash, $details );
	}

	private function import( Job $job, Review $review, Results $results, string $reservation ): Job {
		try {
			$run = new Run( new Importer( $this->jobs, $this->planner ), $review, $results );
			$job = $run->finish( $job, $job->settings( $this->targets ), $reservation );
		} catch ( Failure $refusal ) {
			if ( 'job_ended' === $refusal->reason ) {
				throw $refusal;
			}
			/* translators: %d: The number of an import. */
			$advice = sprintf( __( 'Job %d is unfinished. The same command continues it.', 'rowferry' ), $job->id );

			throw new Refusal( $refusal->reason, "{$refusal->getMessage()} {$advice}", $refusal->status );
		}

		return $job;
	}
}
