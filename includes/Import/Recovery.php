<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Reader;
use Rowferry\Api\Refusal;
use Rowferry\Api\Writer;
use Rowferry\Jobs\Journal;
use Rowferry\Jobs\Lock;
use Rowferry\Records\Stores\Entry_Fingerprint;
use Rowferry\Records\Undo_Checks\Planned_Cells;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Text;
use Throwable;

/**
 * Makes the journal and the site agree, after a batch that has ended well or after one that was cut off.
 *
 * @internal
 */
final class Recovery {

	/** A row fails when this many requests have ended on it. One may be bad luck. */
	private const TRIES = 2;

	/** After this many tries, the revert itself is what keeps ending the requests. */
	private const REVERTS = 4;

	private Journal $journal;

	private Reader $reader;

	private Writer $writer;

	/** Whether the entries that are not sealed are this request's own. */
	private bool $has_recovered = false;

	public function __construct( Journal $journal, Reader $reader, Writer $writer ) {
		$this->journal = $journal;
		$this->reader  = $reader;
		$this->writer  = $writer;
	}

	/**
	 * Cleans up after a request that was cut off.
	 *
	 * @return bool Whether a request had been cut off.
	 */
	public function recover( Lock $lock ): bool {
		$was_cut_off = array() !== $this->journal->unfinished();
		if ( $was_cut_off ) {
			// The request may be slow rather than dead, and have got further meanwhile.
			$this->journal->take_over( $lock );
			$this->clean_up( $this->journal->unfinished() );
		}
		$this->has_recovered = true;

		return $was_cut_off;
	}

	/**
	 * Runs when `exit` or a fatal error ends the request: notes how its records look, so that the recovery can tell
	 * exactly whether anyone has edited them. Without these notes it compares them with their rows, as after a kill.
	 */
	public function note_fingerprints( Lock $lock ): void {
		// Running out of memory once more would leave the job locked.
		if ( ! $this->has_recovered || false !== strpos( error_get_last()['message'] ?? '', 'Allowed memory size' ) ) {
			return;
		}

		try {
			$batch = Interrupted_Batch::read( $this->journal->unfinished(), $this->reader, $this->writer );
			foreach ( array_intersect_key( $batch->written + $batch->begun, $batch->records ) as $row => $entry ) {
				$entry->record_id   = $batch->records[ $row ]->id();
				$entry->fingerprint = Entry_Fingerprint::of( $entry, $batch->records[ $row ] );
				$this->journal->note_fingerprint( $entry, $lock );
			}
		} catch ( Throwable $error ) {
			// The database may be what ended the request.
			return;
		}
	}

	/**
	 * Notes how each written record looks now, so that an undo can tell whether it has been edited since.
	 */
	public function seal(): void {
		$entries = array_filter( $this->journal->unfinished(), static fn( Entry $entry ): bool => Entry::WRITTEN === $entry->state );
		$records = $this->reader->read( array_column( $entries, 'record_id' ), null );

		$fingerprints = array();
		foreach ( $entries as $entry ) {
			$record     = $records[ $entry->record_id ] ?? null;
			$is_current = null !== $record && Entry::EDITED !== $entry->fingerprint;

			$fingerprints[ $entry->row ] = $is_current ? Entry_Fingerprint::of( $entry, $record ) : $entry->fingerprint;
		}
		$this->journal->seal( $fingerprints );
	}

	/**
	 * Takes a failed row back. The plugin that threw on the write may throw on the revert too, after part of the revert
	 * has reached the database. A second revert then does what is left.
	 */
	public static function revert( Writer $writer, Entry $entry ): void {
		try {
			$writer->revert( $entry, false );
		} catch ( Throwable $error ) {
			$writer->revert( $entry, false );
		}
	}

	/**
	 * Reverts a row, without letting a plugin that prevents it hold up the job.
	 *
	 * @return Problem|null Why part of the row may be left.
	 * @throws Refusal When the fault is the database's or the lock's, and the next request can try again.
	 */
	public static function try_revert( Writer $writer, Entry $entry ): ?Problem {
		if ( $entry->erased ) {
			$message = __( 'This row was cut off and cannot be taken back, because its personal data has been erased. It may be partly saved: check it by hand.', 'rowferry' );

			return Problem::error( 'partly_saved', '', $message );
		}

		try {
			self::revert( $writer, $entry );
		} catch ( Throwable $error ) {
			if ( $error instanceof Failure && in_array( $error->reason, array( 'database', 'busy' ), true ) ) {
				throw $error;
			}

			/* translators: %s: An error message. */
			$message = __( 'This row failed and could not be taken back. It may be partly saved: check it by hand. %s', 'rowferry' );

			return Problem::error( 'partly_saved', '', sprintf( $message, Text::brief( $error->getMessage(), 300 ) ) );
		}

		return null;
	}

	public static function stopped( string $cause ): Problem {
		$message = __( 'PHP stopped each time that it saved this row, probably because of another plugin. See the site’s error log.', 'rowferry' );

		return Problem::error( 'stopped', '', trim( $message . ' ' . Text::brief( trim( $cause ), 300 ) ) );
	}

	/**
	 * Takes back the rows that were cut off, unless that would undo someone's work, and seals the others.
	 *
	 * @param list<Entry> $entries Those that are not sealed, in the order of writing.
	 */
	private function clean_up( array $entries ): void {
		$batch = Interrupted_Batch::read( $entries, $this->reader, $this->writer );
		$kept  = $batch->kept_entries();
		$this->mark_edited( $batch->edited() );

		$planned = array_diff_key( array_column( $entries, null, 'row' ), $batch->written );
		// Rows are written in order, so only the first of the planned ones can have been begun alone.
		$first   = array_slice( $planned, 0, 1, true );
		$refused = $this->refuse_overwriting( array_diff_key( $planned, $batch->begun ) );

		// What the writer defers has to be done before the seal, after which nothing would repair it.
		$this->writer->begin();
		try {
			if ( $this->writer instanceof Bulk_Writer ) {
				$staying_ids = array_column( $batch->written + $kept, 'record_id' );
				$this->writer->revert_many( array_diff_key( $batch->begun, $kept ), $staying_ids );
			}
			$this->forget( array_diff_key( $planned, $first, $kept, $refused ) );
			foreach ( array_diff_key( $first, $kept, $refused ) as $entry ) {
				$this->take_back( $entry );
			}
			$this->writer->repair( array_merge( $entries, $kept ) );
		} finally {
			$this->writer->end();
		}
		array_map( array( $this->journal, 'save' ), $kept + $refused );
		$this->seal();
	}

	/**
	 * Fails the updates that were still to come, where someone has since edited a field that they would overwrite.
	 *
	 * @param array<int, Entry> $entries Rows of which nothing is written, by row.
	 * @return array<int, Entry> Their failed entries, by row.
	 */
	private function refuse_overwriting( array $entries ): array {
		$updates = array_filter( $entries, static fn( Entry $entry ): bool => Plan::UPDATE === $entry->outcome );
		$records = $this->reader->read( array_column( $updates, 'record_id' ), null );
		$message = __( 'The record was edited while the import was interrupted, in a field that this row changes. The edit stays. Import the row again to overwrite it.', 'rowferry' );

		$refused = array();
		foreach ( $updates as $row => $entry ) {
			$record      = $records[ $entry->record_id ] ?? null;
			$is_readable = null !== $record && null === Entry_Fingerprint::obstacle( $entry, $record );
			if ( $is_readable && Planned_Cells::differ_in_planned_fields( $entry, $record, false ) ) {
				$refused[ $row ] = clone $entry;
				$refused[ $row ]->fail( Problem::error( Interrupted_Batch::CODE, '', $message ) );
			}
		}

		return $refused;
	}

	/**
	 * Gives written rows a fingerprint that no record has, so that an undo leaves them alone.
	 *
	 * @param array<Entry> $entries Those whose records have been edited since.
	 */
	private function mark_edited( array $entries ): void {
		$message = __( 'This row was imported, and its record was edited while the import was interrupted. The edit stays.', 'rowferry' );
		foreach ( $entries as $entry ) {
			if ( Entry::EDITED !== $entry->fingerprint ) {
				$entry->fingerprint = Entry::EDITED;
				$entry->problems[]  = Problem::warning( Interrupted_Batch::CODE, '', $message );
				$this->journal->save( $entry );
			}
		}
	}

	/**
	 * Deletes the entries of rows that were not begun, or were taken back together, so that the rows can be sent again.
	 * An entry stays, marked for a retry, if it has to remember a term or an image.
	 *
	 * @param array<int, Entry> $entries By row.
	 */
	private function forget( array $entries ): void {
		foreach ( $entries as $row => $entry ) {
			$notes = $this->notes_of_leftovers( $entry );
			if ( array() !== $notes ) {
				$retry         = clone $entry;
				$retry->state  = Entry::RETRY;
				$retry->intent = $notes;
				$this->journal->save( $retry );
				unset( $entries[ $row ] );
			}
		}
		$this->journal->remove( $entries );
	}

	/** @return array<string, string> The notes on the terms and images that remain from a row that has been taken back. */
	private function notes_of_leftovers( Entry $entry ): array {
		return $this->writer instanceof Side_Record_Writer ? $this->writer->side_records()->notes_of_leftovers( $entry ) : array();
	}

	private function take_back( Entry $entry ): void {
		// The revert may be cut off too, and leave the record in yet another state.
		$entry->fingerprint = '';
		++$entry->tries;
		$this->journal->save( $entry );

		if ( $entry->tries > self::REVERTS ) {
			$message = __( 'PHP stopped on this row, and again on each try to take it back. It may be partly saved: check it by hand.', 'rowferry' );
			$entry->fail( Problem::error( 'partly_saved', '', $message ) );
			$this->journal->save( $entry );

			return;
		}
		// Without a token, the database has rolled the batch back itself.
		$revert_problem = '' === $entry->token ? null : self::try_revert( $this->writer, $entry );

		$notes = $this->notes_of_leftovers( $entry );
		// The request that was cut off may have noted the cause.
		$stopped = 'stopped' === ( $entry->problems[0]->code ?? '' ) ? $entry->problems[0] : self::stopped( '' );
		$entry->fail( $revert_problem ?? $stopped );
		$entry->intent = $notes;
		if ( null === $revert_problem && $entry->tries < self::TRIES ) {
			$entry->state = Entry::RETRY;
		}
		$this->journal->save( $entry );
	}
}
