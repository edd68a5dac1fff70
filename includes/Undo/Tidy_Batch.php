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
 * Runs after the last row, when whatever still uses a term or an image is staying. An entry notes those that stay.
 *
 * @internal
 */
final class Tidy_Batch {

	private Job_Session $turn;

	private History $history;

	private Job_Records $standing;

	private bool $insist;

	public function __construct( Job_Session $turn, History $history, Job_Records $standing, bool $insist ) {
		$this->turn     = $turn;
		$this->history  = $history;
		$this->standing = $standing;
		$this->insist   = $insist;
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
		$writer  = $this->turn->writer;
		$side    = $writer instanceof Side_Record_Writer ? $writer->side_records() : null;
		$records = null === $side ? array() : $side->judge( $entries, $this->standing, $this->insist );

		$transaction = new Transaction();
		$commit      = array( $transaction, 'commit' );
		// A killed transaction leaves no trace but this try, and the next goes without one to find the cause.
		if ( null !== $side && 0 === $entries[0]->tries ) {
			$this->count_try( $entries[0] );
			$transaction->begin( $writer->tables() );
		}

		add_action( 'shutdown', $commit, PHP_INT_MIN );
		try {
			foreach ( $entries as $entry ) {
				$this->turn->lock->keep();
				if ( null === $side ) {
					// First, so that a plugin that dies over one term cannot hold the undo up for ever.
					$this->close( $entry, array() );
					$writer->tidy( $entry );
				} else {
					$this->close( $entry, $this->delete( $side, $entry, $records[ $entry->row ] ?? array() ) );
				}
				if ( $this->turn->budget->is_spent() ) {
					return;
				}
			}
		} finally {
			remove_action( 'shutdown', $commit, PHP_INT_MIN );
			$transaction->commit();
		}
	}

	/**
	 * Deletes those of one entry that can go.
	 *
	 * @param list<Side_Record> $records The entry's.
	 * @return list<Problem> For those that stay.
	 */
	private function delete( Side_Records $side, Entry $entry, array $records ): array {
		$problems = array_filter( array_map( fn( Side_Record $record ): ?Problem => $record->problem( $this->insist ), $records ) );
		$going    = array_filter( $records, fn( Side_Record $record ): bool => $record->can_be_deleted( $this->insist ) );

		$left   = $going;
		$reason = __( 'PHP stopped on every try.', 'rowferry' );
		if ( $entry->tries <= Undo_Batch::TRIES ) {
			$this->count_try( $entry );
			try {
				$left   = $side->delete( $entry, $going );
				$reason = __( 'WordPress did not delete it.', 'rowferry' );
			} catch ( Throwable $error ) {
				$still  = array_column( $side->judge( array( $entry ), $this->standing, $this->insist )[ $entry->row ] ?? array(), 'name' );
				$left   = array_filter( $going, static fn( Side_Record $record ): bool => in_array( $record->name, $still, true ) );
				$reason = Text::brief( $error->getMessage(), 300 );
			}
		}

		return array_merge( $problems, array_map( static fn( Side_Record $record ): Problem => $record->stays_because( $reason ), $left ) );
	}

	private function count_try( Entry $entry ): void {
		++$entry->tries;
		$this->history->mark( $entry );
	}

	/**
	 * Finishes an entry.
	 *
	 * @param list<Problem> $problems For its terms and images that stay.
	 */
	private function close( Entry $entry, array $problems ): void {
		$entry->state = array() === $problems ? Entry::UNDONE : Entry::LEFTOVER;
		$entry->tries = 0;
		Undo_Decision::set_reasons( $entry, $problems );
		$this->history->mark( $entry );
	}
}
