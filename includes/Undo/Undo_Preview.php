<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Record;
use Rowferry\Api\Settings;
use Rowferry\Api\Writer;
use Rowferry\Import\Interrupted_Batch;
use Rowferry\Jobs\History;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Journal;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;
use Rowferry\Runtime\Memory;

/**
 * What an undo would do. It goes through the journal as the undo would, page by page, and writes nothing.
 *
 * @internal
 *
 * @phpstan-type Kept array{Entry, Record|null, list<Problem>}
 */
final class Undo_Preview {

	/**
	 * The rows so far. Those that count as `edited` are reverted if the user insists, and the `forbidden` are not.
	 *
	 * @var array<string, int>
	 */
	public array $counts = array(
		'delete'    => 0,
		'restore'   => 0,
		'gone'      => 0,
		'edited'    => 0,
		'forbidden' => 0,
	);

	/** @var array<string, int> The terms and images so far that stay. Those that are only `edited` are deleted if the user insists. */
	public array $side_counts = array(
		'edited' => 0,
		'in_use' => 0,
	);

	/** The position of the last entry that has been checked; null once the whole journal has been. */
	public ?int $position;

	private Job $job;

	private Settings $settings;

	private Writer $writer;

	private bool $insist;

	private Job_Records $job_records;

	/** @param int $position Where an earlier request's preview has stopped. */
	public function __construct( Job $job, Settings $settings, bool $insist, int $position = PHP_INT_MAX ) {
		$this->job         = $job;
		$this->settings    = $settings;
		$this->writer      = $settings->target->writer( $settings );
		$this->insist      = $insist;
		$this->position    = $position;
		$this->job_records = new Job_Records( $job->id );
	}

	/** @phpstan-return list<Kept> What stays: an entry, its record (null if only terms or images stay), and the reasons. */
	public function next_page(): array {
		Memory::release();
		$history = new History( $this->job );
		$states  = array( ...Job_Records::STATES, Entry::UNTIDY, Entry::LEFTOVER );
		$entries = $history->backwards( $states, (int) $this->position, Undo::PAGE );
		$next    = array() === $entries ? null : end( $entries )->position;
		if ( PHP_INT_MAX === $this->position ) {
			$entries = array_merge( $this->interrupted(), $history->taken_back_with_leftovers(), $entries );
		}
		$this->position = $next;

		$waiting  = array_filter( $entries, static fn( Entry $entry ): bool => in_array( $entry->state, Job_Records::STATES, true ) );
		$reverted = array_column( $entries, null, 'row' );
		$planner  = new Undo_Planner( $this->job, $this->settings, $this->writer, $this->insist, Job_Records::STATES );

		$kept = array();
		foreach ( $planner->decide( array_values( $waiting ) ) as $decision ) {
			++$this->counts[ self::count_name( $decision ) ];
			if ( null !== $decision->objection && ! $decision->will_revert( $this->insist ) ) {
				$kept[] = array( $decision->entry, $decision->record, array( $decision->objection ) );
				unset( $reverted[ $decision->entry->row ] );
			}
		}

		return array_merge( $kept, $this->side_records( $reverted ) );
	}

	/**
	 * How many rows would be taken back.
	 */
	public function undone(): int {
		$edited = $this->insist ? $this->counts['edited'] : 0;

		return $this->counts['delete'] + $this->counts['restore'] + $this->counts['gone'] + $edited;
	}

	private static function count_name( Undo_Decision $decision ): string {
		if ( null !== $decision->objection ) {
			return $decision->will_revert( true ) ? 'edited' : 'forbidden';
		}
		if ( null === $decision->record ) {
			return 'gone';
		}

		return Plan::CREATE === $decision->entry->outcome ? 'delete' : 'restore';
	}

	/**
	 * The partly written rows of a request that was cut off, as its recovery will find or keep them.
	 *
	 * @return list<Entry>
	 */
	private function interrupted(): array {
		$entries = ( new Journal( $this->job ) )->unfinished();
		$batch   = Interrupted_Batch::read( $entries, $this->settings->target->reader(), $this->writer );
		$ids     = array_map( static fn( Record $record ): string => $record->id(), $batch->records );

		$this->job_records->unfinished = array_values( $ids );

		return array_reverse( array_values( $batch->kept_entries() + $batch->begun ) );
	}

	/**
	 * The terms and images that stay although their rows are reverted.
	 *
	 * @param array<int, Entry> $entries By row.
	 * @phpstan-return list<Kept>
	 */
	private function side_records( array $entries ): array {
		if ( ! $this->writer instanceof Side_Record_Writer ) {
			return array();
		}

		$kept = array();
		foreach ( $this->writer->side_records()->assess( $entries, $this->job_records, $this->insist ) as $row => $records ) {
			$problems = array();
			foreach ( $records as $record ) {
				$problem = $record->problem( $this->insist );
				if ( null !== $problem ) {
					$problems[] = $problem;
					++$this->side_counts[ null === $record->use ? 'edited' : 'in_use' ];
				}
			}
			if ( array() !== $problems ) {
				$kept[] = array( $entries[ $row ], null, $problems );
			}
		}

		return $kept;
	}
}
