<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Reader;
use Rowferry\Api\Record;
use Rowferry\Api\Writer;
use Rowferry\Jobs\Journal;
use Rowferry\Records\Stores\Entry_Fingerprint;
use Rowferry\Records\Undo_Checks\Checked_Writer;
use Rowferry\Records\Undo_Checks\Dependants_Check;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Planned_Cells;
use Rowferry\Records\Undo_Checks\Restore;

/**
 * Finds out what has become of the records of a batch that was cut off.
 *
 * Days may pass before a job is continued or undone, and people work on its records meanwhile. This class writes nothing,
 * and serves both the recovery and the undo's preview.
 *
 * @internal
 */
final class Interrupted_Batch {

	/** The code of the problems about an edit after an interruption. */
	public const CODE = 'edited_after_interruption';

	private Writer $writer;

	/** @var array<int, Entry> The entries of the rows that were written to their end, by row. */
	public array $written = array();

	/** @var array<int, Entry> The entries of the rows that may be partly written, by row. */
	public array $begun = array();

	/** @var array<int, Record> The records of both, where they exist, by row. */
	public array $records = array();

	private function __construct( Writer $writer ) {
		$this->writer = $writer;
	}

	/** @param list<Entry> $entries From `Journal::unfinished()`. */
	public static function read( array $entries, Reader $reader, Writer $writer ): self {
		$batch    = new self( $writer );
		$is_first = true;
		foreach ( $entries as $entry ) {
			if ( Entry::WRITTEN === $entry->state ) {
				$batch->written[ $entry->row ] = $entry;
				continue;
			}
			// Rows are written in order, except new ones that are inserted together. An entry without a token was rolled back.
			$is_bulk_insert = $writer instanceof Bulk_Writer && Plan::CREATE === $entry->outcome;
			if ( '' !== $entry->token && ( $is_first || $is_bulk_insert ) ) {
				$batch->begun[ $entry->row ] = $entry;
			}
			$is_first = false;
		}

		$ids     = array_diff( array_column( $batch->written + $batch->begun, 'record_id', 'row' ), array( '' ) );
		$unknown = array_filter( array_diff_key( $batch->begun, $ids ), static fn( Entry $entry ): bool => ! $entry->erased );
		if ( $writer instanceof Checked_Writer && array() !== $unknown ) {
			$ids += $writer->recovery_check()->find_created( $unknown, array_values( $ids ) );
		}

		$records        = $reader->read( array_values( $ids ), null );
		$batch->records = array_filter( array_map( static fn( string $id ): ?Record => $records[ $id ] ?? null, $ids ) );

		return $batch;
	}

	/**
	 * Whether someone has edited the record of an entry that is not sealed, or was sealed without a fingerprint.
	 */
	public static function was_edited( Entry $entry, Record $record, Writer $writer ): bool {
		// Without one of its stores the record cannot be compared yet. An undo keeps it until then.
		if ( null !== Entry_Fingerprint::obstacle( $entry, $record ) ) {
			return false;
		}

		// A request that ends by `exit` or a fatal error still takes fingerprints.
		$missed_in = Entry_Fingerprint::missed_in_state( $entry );
		if ( '' !== $entry->fingerprint && null === $missed_in ) {
			return Entry_Fingerprint::of( $entry, $record ) !== $entry->fingerprint;
		}
		$is_written = Entry::WRITTEN === ( $missed_in ?? $entry->state ) && Entry::REVERTING !== $entry->state;

		return $writer instanceof Checked_Writer && Planned_Cells::differ( $entry, $record, $writer->recovery_check(), $is_written );
	}

	/** @return array<int, Entry> The written rows whose records have been edited since, by row. */
	public function edited(): array {
		$is_edited = fn( Entry $entry ): bool => self::was_edited( $entry, $this->records[ $entry->row ], $this->writer );

		return array_filter( array_intersect_key( $this->written, $this->records ), $is_edited );
	}

	/**
	 * The entries of the partly written rows that must not be taken back, as failed rows that keep their records.
	 *
	 * @return array<int, Entry> By row.
	 */
	public function kept_entries(): array {
		/* translators: %s: A sentence with the reason. */
		$message = __( 'This row was cut off, and its record is left as it is, perhaps partly saved. %s Check it by hand.', 'rowferry' );

		$kept = array();
		foreach ( $this->reasons_to_keep() as $row => $reason ) {
			$record             = $this->records[ $row ];
			$entry              = clone $this->begun[ $row ];
			$entry->fingerprint = self::edited_reason() === $reason ? Entry::EDITED : Entry_Fingerprint::of( $entry, $record );
			$entry->fail_and_keep( $record->id(), Problem::error( self::CODE, '', sprintf( $message, $reason ) ) );
			$kept[ $row ] = $entry;
		}

		return $kept;
	}

	/** @return array<int, string> For each partly written row that must not be taken back, a sentence that says why. */
	private function reasons_to_keep(): array {
		$entries = array();
		foreach ( array_intersect_key( $this->begun, $this->records ) as $row => $entry ) {
			if ( ! $entry->erased ) {
				$entries[ $row ]            = clone $entry;
				$entries[ $row ]->record_id = $this->records[ $row ]->id();
			}
		}
		$creates = array_filter( $entries, static fn( Entry $entry ): bool => Plan::CREATE === $entry->outcome );
		$updates = array_diff_key( $entries, $creates );
		$records = array();
		foreach ( $this->records as $record ) {
			$records[ $record->id() ] = $record;
		}

		$new_ids  = array_column( $creates, 'record_id' );
		$check    = Dependants_Check::unless_own( $this->writer );
		$uses     = array() === $creates ? array() : $check->uses( $new_ids );
		$restores = array() === $updates ? array() : $check->restores( $updates, $records );

		// New rows that were inserted together may point at each other, which is no obstacle.
		$is_from_outside = static fn( Obstacle $obstacle ): bool => ! in_array( $obstacle->cause, $new_ids, true );

		$reasons = array();
		foreach ( $entries as $row => $entry ) {
			$restore   = $restores[ $entry->record_id ] ?? null;
			$obstacles = $uses[ $entry->record_id ] ?? $restore->obstacles ?? array();
			$obstacles = array_filter( $obstacles, $is_from_outside );

			$of_store = Entry_Fingerprint::obstacle( $entry, $this->records[ $row ] );
			$doubt    = Entry_Fingerprint::doubt( $entry, $this->records[ $row ] );
			if ( null !== $of_store ) {
				$reasons[ $row ] = $of_store;
			} elseif ( self::was_edited( $entry, $this->records[ $row ], $this->writer ) ) {
				$reasons[ $row ] = self::edited_reason();
			} elseif ( null !== $doubt ) {
				$reasons[ $row ] = $doubt;
			} elseif ( array() !== $obstacles ) {
				$reasons[ $row ] = reset( $obstacles )->reason;
			} elseif ( null !== $restore && $restore->makes_loop( $entry->record_id ) ) {
				$reasons[ $row ] = Restore::loop_reason();
			}
		}

		return $reasons;
	}

	public static function edited_reason(): string {
		return __( 'It has been edited since the import was cut off.', 'rowferry' );
	}
}
