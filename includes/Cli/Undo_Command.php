<?php

declare( strict_types = 1 );

namespace Rowferry\Cli;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Cli\Terminal\Report;
use Rowferry\Cli\Terminal\Retry;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Jobs\History;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;
use Rowferry\Undo\Undo;
use Rowferry\Undo\Undo_Decision;
use Rowferry\Undo\Undo_Preview;
use Rowferry\Views\Job_View;

/**
 * `wp rowferry undo`: History's undo, to its end.
 *
 * @internal
 */
final class Undo_Command {

	private Targets $targets;

	private Jobs $jobs;

	private Undo $undo;

	public function __construct( Targets $targets, Jobs $jobs, Undo $undo ) {
		$this->targets = $targets;
		$this->jobs    = $jobs;
		$this->undo    = $undo;
	}

	/**
	 * Takes an import back.
	 *
	 * Deletes the records that it created, for good, and gives those that it
	 * updated their earlier values. A record that has been edited or used since
	 * is left alone, and so is one whose earlier values no longer fit. The same
	 * command continues an undo that was interrupted.
	 *
	 * Acts as the oldest administrator, unless --user names someone else. Exits
	 * with 1 when records were left alone, and with 2 when it could not run.
	 *
	 * ## OPTIONS
	 *
	 * <job>
	 * : The number of the import, as `wp rowferry jobs` lists it.
	 *
	 * [--force]
	 * : Also takes back what has been edited or used since.
	 *
	 * [--dry-run]
	 * : Says what would happen, and changes nothing.
	 *
	 * [--format=<format>]
	 * : table, json, csv or yaml. JSON and YAML list what was left alone, which otherwise goes to standard error.
	 *
	 * ## EXAMPLES
	 *
	 *     wp rowferry undo 12 --dry-run
	 *     wp rowferry undo 12
	 *
	 *     # The last import, whatever has been edited since.
	 *     wp rowferry undo $(wp rowferry jobs --limit=1 --format=ids) --force
	 *
	 * @phpstan-param array{string} $args
	 * @phpstan-param array<string, mixed> $flags
	 */
	public function __invoke( array $args, array $flags ): void {
		Shell::run( 'import', fn(): bool => $this->run( $args[0], Flags::of_command( $flags ) ) );
	}

	/** @return bool Whether no record is left alone. */
	private function run( string $number, Flags $flags ): bool {
		if ( 1 !== preg_match( '/^[1-9]\d{0,8}$/D', $number ) ) {
			throw Refusal::invalid( __( 'Name the job by its number. “wp rowferry jobs” lists them.', 'rowferry' ) );
		}
		$report   = new Report( $flags, 'problems' );
		$insist   = $flags->is_set( 'force' );
		$job      = $this->jobs->get( (int) $number );
		$settings = $job->settings_for_undo( $this->targets );
		$counts   = $flags->is_set( 'dry-run' )
			? $this->preview( $job, $settings, $insist, $report )
			: $this->undo_all( $job, $settings, $insist, $report );
		$report->finish( array( 'job' => $job->id ) + $counts );

		return 0 === $counts['kept'];
	}

	/** @return array{undone: int, kept: int} */
	private function preview( Job $job, Settings $settings, bool $insist, Report $report ): array {
		$forecast = new Undo_Preview( $job, $settings, $insist );
		$kept     = 0;
		while ( null !== $forecast->position ) {
			foreach ( $forecast->next_page() as list( $entry, , $reasons ) ) {
				$kept += count( $reasons );
				self::report_kept( $report, $entry, $reasons );
			}
		}
		$undone = $forecast->undone();
		Terminal::tell( __( 'Dry run. Nothing was taken back.', 'rowferry' ) );

		return compact( 'undone', 'kept' );
	}

	/** @return array{undone: int, kept: int} */
	private function undo_all( Job $job, Settings $settings, bool $insist, Report $report ): array {
		$counts   = ( new Input( Job_View::job( $job ) ) )->group( 'counts' );
		$total    = $counts->number( Plan::CREATE ) + $counts->number( Plan::UPDATE );
		$progress = Terminal::progress( __( 'Undoing', 'rowferry' ), $total );
		$reopen   = true;
		do {
			$job    = Retry::with_reservation( $job, $settings, fn(): Job => $this->undo->step( $job, $settings, $insist, $reopen ) );
			$view   = new Input( Job_View::job( $job ) );
			$reopen = false;
			$progress( Job::UNDONE === $job->state ? $total : $view->number( 'undone' ) );
		} while ( Job::UNDONE !== $job->state );

		$after = 0;
		do {
			$entries = ( new History( $job ) )->listed( 'kept', $after, 500 );
			foreach ( $entries as $entry ) {
				$after = $entry->row;
				self::report_kept( $report, $entry, Undo_Decision::reasons( $entry ) );
			}
		} while ( array() !== $entries );

		return array(
			'undone' => $view->number( 'undone' ),
			'kept'   => $view->number( 'kept' ),
		);
	}

	/** @param list<Problem> $reasons One for the row's record, or one for each of its terms and images. */
	private static function report_kept( Report $report, Entry $entry, array $reasons ): void {
		$place = array(
			'row'    => $entry->row,
			'column' => null,
			'id'     => $entry->record_id,
		);
		foreach ( $reasons as $reason ) {
			$report->add( 'problems', $place, Problem::error( $reason->code, '', $reason->message ) );
		}
	}
}
