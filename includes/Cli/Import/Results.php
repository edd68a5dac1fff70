<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Import;

use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Cli\Terminal\Report;
use Rowferry\Formats\Csv\Row;
use Rowferry\Review\Unknown_Values;

/**
 * Passes each row's result on to the report and the file of failed rows, the same for a dry run and an import.
 *
 * @internal
 */
final class Results {

	/** What a report calls each outcome. */
	private const NAMES = array(
		Plan::CREATE    => 'created',
		Plan::UPDATE    => 'updated',
		Plan::UNCHANGED => 'unchanged',
		Plan::SKIP      => 'skipped',
		Plan::ERROR     => 'failed',
	);

	/** How many rows have a result. */
	public int $rows = 0;

	/** The problems that have been printed once for all their rows. */
	public ?Unknown_Values $printed = null;

	private Report $report;

	private ?Failed_Rows $failed;

	/** @var array<string, string> By field. */
	private array $headers;

	/** @param array<string, string> $headers The file's, by field. */
	public function __construct( Report $report, ?Failed_Rows $failed, array $headers ) {
		$this->report  = $report;
		$this->failed  = $failed;
		$this->headers = $headers;
	}

	/**
	 * @param array<int> $counts By outcome.
	 * @return array<string, int>
	 */
	public static function named( array $counts ): array {
		return array_map( static fn( string $outcome ): int => $counts[ $outcome ] ?? 0, array_flip( self::NAMES ) );
	}

	/** @param list<Problem> $problems Errors and warnings. */
	public function add( Row $row, string $outcome, array $problems ): void {
		++$this->rows;
		foreach ( $problems as $problem ) {
			if ( null !== $this->printed && $this->printed->covers( $problem ) && ! $this->report->has_lists() ) {
				continue;
			}
			$is_error = Problem::ERROR === $problem->severity;
			$place    = array(
				'row'    => $row->number,
				'column' => $this->headers[ $problem->field ] ?? null,
			);
			$this->report->add( $is_error || Plan::SKIP === $outcome ? 'problems' : 'warnings', $place, $problem );
		}
		if ( Plan::ERROR === $outcome && null !== $this->failed ) {
			$this->failed->add( $row, Problem::reason( $problems, $this->headers ) );
		}
	}

	/**
	 * @param int|null   $job    Null for a dry run.
	 * @param array<int> $counts By outcome.
	 * @return bool Whether no row failed.
	 */
	public function finish( ?int $job, array $counts ): bool {
		if ( null !== $this->failed ) {
			$this->failed->finish();
		}
		$this->report->finish( compact( 'job' ) + self::named( $counts ) );

		return 0 === ( $counts[ Plan::ERROR ] ?? 0 );
	}
}
