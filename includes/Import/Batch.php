<?php
/**
 * Writes one batch of plans.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Jobs\Entry;
use Rowferry\Jobs\Journal;
use Rowferry\Jobs\Lock;
use Rowferry\Refusal;
use Rowferry\Targets\Writer;
use Rowferry\Text;
use Throwable;

/**
 * Journal the intent, write, journal the result: whatever is cut off between those can be taken back.
 *
 * @internal
 */
final class Batch {

	private Journal $journal;

	private Writer $writer;

	private Lock $lock;

	private Transaction $transaction;

	/** The row that is being written. */
	private ?Entry $current = null;

	public function __construct( Journal $journal, Writer $writer, Lock $lock ) {
		$this->journal     = $journal;
		$this->writer      = $writer;
		$this->lock        = $lock;
		$this->transaction = new Transaction();
	}

	/**
	 * Writes plans until the budget is spent.
	 *
	 * @param array<int, Plan>  $plans   By row, in rising order.
	 * @param array<int, Entry> $retries The entries of rows on which an earlier request ended.
	 */
	public function write( array $plans, array $retries, Budget $budget ): void {
		$entries = array();
		foreach ( $plans as $row => $plan ) {
			$entries[ $row ]        = Entry::for_plan( $plan, $plan->writes() ? $this->writer->intent( $plan ) : array() );
			$entries[ $row ]->tries = $retries[ $row ]->tries ?? 0;
		}
		$this->journal->remove( $retries );
		$this->journal->add( array_values( $entries ) );

		$waiting = array_filter( $entries, static fn( Entry $entry ): bool => Entry::PLANNED === $entry->state );
		if ( array() === $waiting ) {
			return;
		}

		add_action( 'shutdown', array( $this, 'cut_off' ), PHP_INT_MIN );
		try {
			// A killed transaction leaves no trace of the row that it had reached, so a second try goes without.
			if ( array() === $retries ) {
				$this->transaction->begin( $this->writer->tables() );
			}
			$this->journal->open( $this->lock );
			foreach ( $waiting as $row => $entry ) {
				$this->write_row( $plans[ $row ], $entry );
				unset( $waiting[ $row ] );
				if ( $budget->is_spent() ) {
					break;
				}
			}
			$this->journal->remove( $waiting );
		} finally {
			remove_action( 'shutdown', array( $this, 'cut_off' ), PHP_INT_MIN );
			$this->transaction->commit();
		}
	}

	/**
	 * Runs when `exit` or a fatal error ends the request in mid-batch: keeps the rows before, and notes the cause.
	 */
	public function cut_off(): void {
		if ( null !== $this->current ) {
			$error = error_get_last();
			$fatal = null !== $error && 0 !== ( $error['type'] & ( E_ERROR | E_COMPILE_ERROR | E_USER_ERROR ) );
			$cause = $fatal ? $error['message'] : wp_strip_all_tags( (string) ob_get_contents() );

			$this->current->problems = array( Recovery::stopped( $cause ) );
			$this->journal->save( $this->current );
		}
		$this->transaction->commit();
	}

	/**
	 * Writes one row, wholly or not at all.
	 *
	 * @throws Refusal When the batch has lost its lock or its transaction.
	 */
	private function write_row( Plan $plan, Entry $entry ): void {
		$this->current = $entry;
		try {
			$entry->record_id = $this->writer->write( $plan, $entry->intent );
			$entry->problems  = $plan->problems;
			$failure          = null;
		} catch ( Throwable $error ) {
			$failure = $error;
		}

		if ( null === $failure && $this->journal->written( $entry, $this->lock ) ) {
			$this->current = null;

			return;
		}
		// The request that took the lock over may have applied this update by now. A new record is ours alone.
		if ( Plan::CREATE === $entry->outcome || $this->lock->is_held() ) {
			Recovery::revert( $this->writer, $entry );
		}
		$this->current = null;

		if ( null === $failure || ! $this->journal->written( $entry, $this->lock ) ) {
			throw new Refusal( 'interrupted', __( 'The database lost part of a batch, which has to be sent again.', 'rowferry' ), 503 );
		}
		$entry->fail( self::problem( $failure ) );
		$this->journal->save( $entry );
	}

	private static function problem( Throwable $error ): Problem {
		if ( $error instanceof Refusal ) {
			return Problem::error( $error->reason, '', $error->getMessage() );
		}

		/* translators: %s: An error message. */
		return Problem::error( 'not_saved', '', sprintf( __( 'A plugin or the theme failed on this row: %s', 'rowferry' ), Text::brief( $error->getMessage(), 300 ) ) );
	}
}
