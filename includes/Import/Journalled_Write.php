<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Database\Packet_Limit;
use Rowferry\Database\Transaction;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Fatal_Guard;
use Rowferry\Runtime\Text;
use Throwable;

/**
 * Writes rows whose intents are in the journal, journals each result, and takes back a row that fails.
 *
 * @internal
 */
final class Journalled_Write {

	private Job_Session $session;

	private Late_Edits $late_edits;

	private Transaction $transaction;

	/** The row that is being written. */
	private ?Entry $current = null;

	public function __construct( Job_Session $session, Late_Edits $late_edits ) {
		$this->session     = $session;
		$this->late_edits  = $late_edits;
		$this->transaction = new Transaction();
	}

	/**
	 * @param array<int, Plan>  $plans    By row.
	 * @param array<int, Entry> $waiting  The entries to write, by row.
	 * @param bool              $is_retry Whether an earlier request ended on one of them.
	 */
	public function run( array $plans, array $waiting, bool $is_retry ): void {
		add_action( 'shutdown', array( $this, 'on_exit' ), PHP_INT_MIN );
		try {
			// A killed transaction leaves no trace of the row that it had reached, so a second try uses no transaction.
			if ( ! $is_retry ) {
				$this->transaction->begin( $this->session->writer->tables() );
			}
			add_filter( 'query', array( $this, 'guard' ), PHP_INT_MAX );
			$this->session->journal->open( $this->session->lock );
			// Only a row that is written alone can be blamed for the end of a request.
			if ( ! $is_retry && $this->session->writer instanceof Bulk_Writer ) {
				$written = $this->write_together( $this->session->writer, array_intersect_key( $plans, $waiting ), $waiting );
				$waiting = array_diff_key( $waiting, $written );
			}
			foreach ( $waiting as $row => $entry ) {
				if ( $this->late_edits->have_outdated( $plans[ $row ] ) ) {
					$this->session->journal->remove( array( $entry ) );
				} else {
					$this->write_row( $plans[ $row ], $entry );
				}
				unset( $waiting[ $row ] );
				if ( $this->session->budget->is_spent() ) {
					break;
				}
			}
			if ( array() !== $waiting ) {
				$this->session->journal->close( $this->session->lock );
			}
		} finally {
			remove_filter( 'query', array( $this, 'guard' ), PHP_INT_MAX );
			remove_action( 'shutdown', array( $this, 'on_exit' ), PHP_INT_MIN );
			$this->transaction->commit();
		}
	}

	/**
	 * Stops a row in the middle once its transaction or its lock is gone, since nobody would take back its later queries.
	 * Also stops a row whose query is so long that the database would close the connection.
	 *
	 * @param mixed $query What wpdb is about to run.
	 * @return mixed The same.
	 * @throws Refusal When it stops the row.
	 */
	public function guard( $query ) {
		if ( is_string( $query ) ) {
			if ( ! Packet_Limit::allows( $query ) ) {
				throw Packet_Limit::refusal();
			}
			$this->transaction->before( $query );
			if ( 1 === preg_match( '/^\s*(?:INSERT|UPDATE|DELETE|REPLACE)\b/i', $query ) ) {
				$this->session->lock->keep();
			}
		}

		return $query;
	}

	/**
	 * Runs when `exit` or a fatal error ends the request in mid-batch: keeps the rows before, and notes the cause.
	 */
	public function on_exit(): void {
		remove_filter( 'query', array( $this, 'guard' ), PHP_INT_MAX );
		$this->transaction->commit();

		if ( null !== $this->current ) {
			$this->current->problems = array( Recovery::stopped( Fatal_Guard::cause_of_end() ) );
			$this->session->journal->save( $this->current, $this->session->lock );
		}
	}

	/**
	 * Writes the plans that a bulk writer accepts: all of them, or none.
	 *
	 * @param array<int, Plan>  $plans   By row.
	 * @param array<int, Entry> $entries Their entries.
	 * @return array<int, Entry> The entries that are written.
	 * @throws Refusal When the batch has lost its lock or its transaction.
	 */
	private function write_together( Bulk_Writer $writer, array $plans, array $entries ): array {
		$plans   = array_filter( $plans, array( $writer, 'accepts' ) );
		$entries = array_intersect_key( $entries, $plans );
		if ( count( $entries ) < 2 ) {
			return array();
		}

		try {
			foreach ( $writer->write_many( $plans, array_column( $entries, 'intent', 'row' ) ) as $row => $id ) {
				$entries[ $row ]->record_id = $id;
				$entries[ $row ]->problems  = $plans[ $row ]->problems;
			}
			$this->transaction->end_foreign();
			if ( ! $this->session->journal->all_written( $entries, $this->session->lock ) ) {
				throw Transaction::lost();
			}
			foreach ( $entries as $entry ) {
				$entry->state = Entry::WRITTEN;
			}

			return $entries;
		} catch ( Throwable $error ) {
			$open = $this->is_still_open( array_values( $entries )[0] );
			$writer->revert_many( $entries, array() );
			if ( ! $open ) {
				throw Transaction::lost();
			}
		}

		// The rows are now written one by one, which shows the row that was at fault, and why.
		foreach ( $entries as $entry ) {
			$entry->record_id = '';
		}

		return array();
	}

	/**
	 * Writes one row, wholly or not at all.
	 *
	 * @throws Refusal When the batch has lost its lock or its transaction.
	 */
	private function write_row( Plan $plan, Entry $entry ): void {
		$this->current = $entry;
		try {
			$entry->record_id = $this->session->writer->write( $plan, $entry->intent );
			$entry->problems  = $plan->problems;
			$this->transaction->end_foreign();
			if ( ! $this->session->journal->written( $entry, $this->session->lock ) ) {
				throw Transaction::lost();
			}
			$entry->state = Entry::WRITTEN;
		} catch ( Throwable $error ) {
			$this->take_back( $entry, $error );
		}
		$this->current = null;
	}

	/**
	 * Reverts a row, and fails it unless the fault was the batch's.
	 *
	 * @throws Refusal When the batch has lost its lock or its transaction.
	 */
	private function take_back( Entry $entry, Throwable $error ): void {
		if ( ! $this->is_still_open( $entry ) ) {
			Recovery::revert( $this->session->writer, $entry );

			throw Transaction::lost();
		}

		$entry->fail( Recovery::try_revert( $this->session->writer, $entry ) ?? self::problem( $error ) );
		$this->transaction->end_foreign();
		$this->session->journal->save( $entry, $this->session->lock );
	}

	/**
	 * Ends the transaction after a failure, and tells whether the batch has survived it.
	 */
	private function is_still_open( Entry $entry ): bool {
		$this->transaction->commit();
		// A request that has taken the lock over takes the row back too, and may have applied it again by now.
		$this->session->lock->keep();

		$open = $this->session->journal->is_open( $entry, $this->session->lock );
		// The cache holds rows that the database has rolled back. A shared one is never used with a transaction.
		if ( ! $open && ! wp_using_ext_object_cache() ) {
			wp_cache_flush();
		}

		return $open;
	}

	private static function problem( Throwable $error ): Problem {
		if ( $error instanceof Failure ) {
			return Problem::error( $error->reason, '', $error->getMessage() );
		}

		/* translators: %s: An error message. */
		$message = __( 'A plugin or the theme failed on this row: %s', 'rowferry' );

		return Problem::error( 'not_saved', '', sprintf( $message, Text::brief( $error->getMessage(), 300 ) ) );
	}
}
