<?php
/**
 * Finishes a batch's entries.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Jobs\Entry;
use Rowferry\Jobs\Journal;
use Rowferry\Jobs\Lock;
use Rowferry\Refusal;
use Rowferry\Targets\Bulk_Writer;
use Rowferry\Targets\Reader;
use Rowferry\Targets\Writer;
use Rowferry\Text;
use Throwable;

/**
 * Brings the journal and the site to agree, after a batch that ended well or one that was cut off.
 *
 * @internal
 */
final class Recovery {

	/** A row fails when this many requests have ended on it. One may be bad luck. */
	private const TRIES = 2;

	/** After this many, it is the revert that keeps ending them. */
	private const REVERTS = 4;

	private Journal $journal;

	private Reader $reader;

	private Writer $writer;

	public function __construct( Journal $journal, Reader $reader, Writer $writer ) {
		$this->journal = $journal;
		$this->reader  = $reader;
		$this->writer  = $writer;
	}

	/**
	 * Cleans up after a request that was cut off.
	 *
	 * @return bool Whether there was one.
	 */
	public function recover( Lock $lock ): bool {
		if ( array() === $this->journal->unfinished() ) {
			return false;
		}
		// The request may be slow rather than dead, and have got further meanwhile.
		$this->journal->take_over( $lock );
		$entries = $this->journal->unfinished();

		$planned = array_filter( $entries, static fn( Entry $entry ): bool => Entry::PLANNED === $entry->state );

		// What the writer defers has to be done before the seal, after which nothing would repair it.
		$this->writer->begin();
		try {
			if ( $this->writer instanceof Bulk_Writer ) {
				$begun = array_filter( $planned, static fn( Entry $entry ): bool => '' !== $entry->token );
				$this->writer->revert_many( $begun, array_column( array_diff_key( $entries, $planned ), 'record_id' ) );
			}

			// Other rows are written in order, so only the first of the planned ones can have been begun.
			$first = array_shift( $planned );
			$this->journal->remove( $planned );
			if ( null !== $first ) {
				$this->take_back( $first );
			}
			$this->writer->repair( $entries );
		} finally {
			$this->writer->end();
		}
		$this->seal();

		return true;
	}

	/**
	 * Notes how each written record looks now, so that an undo can tell whether it has been edited since.
	 */
	public function seal(): void {
		$entries = array_filter( $this->journal->unfinished(), static fn( Entry $entry ): bool => Entry::WRITTEN === $entry->state );
		$records = $this->reader->read( array_column( $entries, 'record_id' ), null );

		$fingerprints = array();
		foreach ( $entries as $entry ) {
			$record                      = $records[ $entry->record_id ] ?? null;
			$fingerprints[ $entry->row ] = null === $record ? '' : $record->fingerprint( Plan::CREATE === $entry->outcome ? null : $entry->fields );
		}
		$this->journal->seal( $fingerprints );
	}

	/**
	 * Takes a failed row back. The plugin that threw on the write may well throw on the revert too, once that has
	 * reached the database; the second round finds what is left to do.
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
			return Problem::error( 'partly_saved', '', __( 'This row was cut off and cannot be taken back, because its personal data has been erased. It may be partly saved: check it by hand.', 'rowferry' ) );
		}

		try {
			self::revert( $writer, $entry );
		} catch ( Throwable $error ) {
			if ( $error instanceof Refusal && in_array( $error->reason, array( 'database', 'busy' ), true ) ) {
				throw $error;
			}

			/* translators: %s: An error message. */
			return Problem::error( 'partly_saved', '', sprintf( __( 'This row failed and could not be taken back. It may be partly saved: check it by hand. %s', 'rowferry' ), Text::brief( $error->getMessage(), 300 ) ) );
		}

		return null;
	}

	public static function stopped( string $cause ): Problem {
		$message = __( 'PHP stopped each time that it saved this row, probably because of another plugin. See the site’s error log.', 'rowferry' );

		return Problem::error( 'stopped', '', trim( $message . ' ' . Text::brief( trim( $cause ), 300 ) ) );
	}

	private function take_back( Entry $entry ): void {
		++$entry->tries;
		$this->journal->save( $entry );

		if ( $entry->tries > self::REVERTS ) {
			$entry->fail( Problem::error( 'partly_saved', '', __( 'PHP stopped on this row, and again on each try to take it back. It may be partly saved: check it by hand.', 'rowferry' ) ) );
			$this->journal->save( $entry );

			return;
		}
		// Without a token, the database has rolled the batch back itself.
		$left = '' === $entry->token ? null : self::try_revert( $this->writer, $entry );

		$noted = $entry->problems[0] ?? null;
		$entry->fail( $left ?? ( null !== $noted && 'stopped' === $noted->code ? $noted : self::stopped( '' ) ) );
		if ( null === $left && $entry->tries < self::TRIES ) {
			$entry->state = Entry::RETRY;
		}
		$this->journal->save( $entry );
	}
}
