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
 * What an undo would do.
 *
 * Goes through the journal as the undo would, page by page, and writes nothing.
 *
 * @internal
 *
 * @phpstan-type Kept array{Entry, Record|null, list<Problem>}
 */
final class Undo_Preview {

	/**
	 * The rows so far. The `edited` go if the user insists, and the `forbidden` do not.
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

	/**
	 * The terms and images so far that stay. Those that are only `edited` go if the user insists.
	 *
	 * @var array<string, int>
	 */
	public array $side_counts = array(
		'edited' => 0,
		'in_use' => 0,
	);

	/** The position of the last entry that has been judged; null after the first of the job. */
	public ?int $position;

	private Job $job;

	private Settings $settings;

	private Writer $writer;

	private bool $insist;

	private Job_Records $standing;

	/**
	 * Starts a forecast.
	 *
	 * @param int $position Where the one before has stopped.
	 */
	public function __construct( Job $job, Settings $settings, bool $insist, int $position = PHP_INT_MAX ) {
		$this->job      = $job;
		$this->settings = $settings;
		$this->writer   = $settings->target->writer( $settings );
		$this->insist   = $insist;
		$this->position = $position;
		$this->standing = new Job_Records( $job->id );
	}

	/**
	 * Judges and counts the next page.
	 *
	 * @phpstan-return list<Kept> What stays: an entry, its record unless that goes, and the reasons.
	 */
	public function next_page(): array {
		Memory::release();
		$history = new History( $this->job );
		$entries = $history->backwards( array( ...Job_Records::STATES, Entry::UNTIDY, Entry::LEFTOVER ), (int) $this->position, Undo::PAGE );
		$next    = array() === $entries ? null : end( $entries )->position;
		if ( PHP_INT_MAX === $this->position ) {
			$entries = array_merge( $this->interrupted(), $history->taken_back_with_leftovers(), $entries );
		}
		$this->position = $next;

		$standing = array_filter( $entries, static fn( Entry $entry ): bool => in_array( $entry->state, Job_Records::STATES, true ) );
		$going    = array_column( $entries, null, 'row' );
		$judge    = new Undo_Planner( $this->job, $this->settings, $this->writer, $this->insist, Job_Records::STATES );

		$kept = array();
		foreach ( $judge->judge( array_values( $standing ) ) as $verdict ) {
			++$this->counts[ self::count_name( $verdict ) ];
			if ( null !== $verdict->objection && ! $verdict->goes( $this->insist ) ) {
				$kept[] = array( $verdict->entry, $verdict->record, array( $verdict->objection ) );
				unset( $going[ $verdict->entry->row ] );
			}
		}

		return array_merge( $kept, $this->side_records( $going ) );
	}

	/**
	 * How many rows would be taken back.
	 */
	public function undone(): int {
		return $this->counts['delete'] + $this->counts['restore'] + $this->counts['gone'] + ( $this->insist ? $this->counts['edited'] : 0 );
	}

	private static function count_name( Undo_Decision $verdict ): string {
		if ( null !== $verdict->objection ) {
			return $verdict->goes( true ) ? 'edited' : 'forbidden';
		}
		if ( null === $verdict->record ) {
			return 'gone';
		}

		return Plan::CREATE === $verdict->entry->outcome ? 'delete' : 'restore';
	}

	/**
	 * The partly written rows of a request that was cut off, as its recovery will find or keep them.
	 *
	 * @return list<Entry>
	 */
	private function interrupted(): array {
		$batch = Interrupted_Batch::read( ( new Journal( $this->job ) )->unfinished(), $this->settings->target->reader(), $this->writer );

		$this->standing->unfinished = array_values( array_map( static fn( Record $record ): string => $record->id(), $batch->records ) );

		return array_reverse( array_values( $batch->kept_entries() + $batch->begun ) );
	}

	/**
	 * The terms and images that stay though their rows go.
	 *
	 * @param array<int, Entry> $entries By row.
	 * @phpstan-return list<Kept>
	 */
	private function side_records( array $entries ): array {
		if ( ! $this->writer instanceof Side_Record_Writer ) {
			return array();
		}

		$kept = array();
		foreach ( $this->writer->side_records()->judge( $entries, $this->standing, $this->insist ) as $row => $records ) {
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
