<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Problem;
use Rowferry\Database\Transaction;
use Rowferry\Import\Job_Session;
use Rowferry\Jobs\History;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Undo_Checks\Side_Record;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;
use Rowferry\Records\Undo_Checks\Side_Records;
use Rowferry\Runtime\Text;
use Throwable;

/**
 * Deletes the terms and images of one page of undone entries.
 *
 * This runs after the last row is undone, when whatever still uses a term or an image is there to stay. The terms and
 * images that are kept become problems of their entry.
 *
 * @internal
 */
final class Tidy_Batch {

	private Job_Session $session;

	private History $history;

	private Job_Records $job_records;

	private bool $insist;

	public function __construct( Job_Session $session, History $history, Job_Records $job_records, bool $insist ) {
		$this->session     = $session;
		$this->history     = $history;
		$this->job_records = $job_records;
		$this->insist      = $insist;
	}

	/**
	 * Works until the budget is spent.
	 *
	 * @param list<Entry> $entries The last written first.
	 */
	public function tidy( array $entries ): void {
		if ( array() === $entries ) {
			return;
		}
		$writer  = $this->session->writer;
		$side    = $writer instanceof Side_Record_Writer ? $writer->side_records() : null;
		$records = null === $side ? array() : $side->assess( $entries, $this->job_records, $this->insist );

		$transaction = new Transaction();
		// A killed transaction leaves no trace except this counted try. The next try then uses no transaction, to find the cause.
		if ( null !== $side && 0 === $entries[0]->tries ) {
			$this->count_try( $entries[0] );
			$transaction->begin( $writer->tables() );
		}
		$transaction->commit_after( fn() => $this->tidy_each( $entries, $side, $records ) );
	}

	/**
	 * @param list<Entry>              $entries
	 * @param array<list<Side_Record>> $records Their terms and images, by row.
	 */
	private function tidy_each( array $entries, ?Side_Records $side, array $records ): void {
		foreach ( $entries as $entry ) {
			$this->session->lock->keep();
			if ( null === $side ) {
				// Closed first, so that a plugin that dies on one term cannot hold the undo up for ever.
				$this->close( $entry, array() );
				$this->session->writer->tidy( $entry );
			} else {
				$this->close( $entry, $this->delete( $side, $entry, $records[ $entry->row ] ?? array() ) );
			}
			if ( $this->session->budget->is_spent() ) {
				return;
			}
		}
	}

	/**
	 * @param list<Side_Record> $records The entry's terms and images, which are deleted where they can be.
	 * @return list<Problem> For those that stay.
	 */
	private function delete( Side_Records $side, Entry $entry, array $records ): array {
		$problems  = array_filter( array_map( fn( Side_Record $record ): ?Problem => $record->problem( $this->insist ), $records ) );
		$deletable = array_filter( $records, fn( Side_Record $record ): bool => $record->can_be_deleted( $this->insist ) );

		$left   = $deletable;
		$reason = __( 'PHP stopped on every try.', 'rowferry' );
		if ( $entry->tries <= Undo_Batch::TRIES ) {
			$this->count_try( $entry );
			try {
				$left   = $side->delete( $entry, $deletable );
				$reason = __( 'WordPress did not delete it.', 'rowferry' );
			} catch ( Throwable $error ) {
				$existing = $side->assess( array( $entry ), $this->job_records, $this->insist )[ $entry->row ] ?? array();
				$names    = array_column( $existing, 'name' );
				$left     = array_filter( $deletable, static fn( Side_Record $record ): bool => in_array( $record->name, $names, true ) );
				$reason   = Text::brief( $error->getMessage(), 300 );
			}
		}
		foreach ( $left as $record ) {
			$problems[] = $record->stays_because( $reason );
		}

		return array_values( $problems );
	}

	private function count_try( Entry $entry ): void {
		++$entry->tries;
		$this->history->mark( $entry );
	}

	/** @param list<Problem> $problems For the entry's terms and images that stay. */
	private function close( Entry $entry, array $problems ): void {
		$entry->state = array() === $problems ? Entry::UNDONE : Entry::LEFTOVER;
		$entry->tries = 0;
		Undo_Decision::set_reasons( $entry, $problems );
		$this->history->mark( $entry );
	}
}
