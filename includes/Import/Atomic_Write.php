<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Database\Transaction;
use Rowferry\Jobs\Journal;
use Rowferry\Records\Undo_Checks\Planned_Cells;
use Throwable;

/**
 * Writes rows and their journal in one transaction.
 *
 * Rows that a bulk writer accepts, and that create no terms or images, run no other plugin's code and fill no shared
 * cache. A rollback takes them back completely, so their intents need not be stored first.
 *
 * @internal
 */
final class Atomic_Write {

	/**
	 * @param array<int, Plan>  $plans   By row.
	 * @param array<int, Entry> $entries Their entries, which are not in the journal yet.
	 * @return array<int, Entry> The entries that are written and journalled: all that the writer accepts, or none.
	 * @throws Refusal When the journal does not take them.
	 */
	public static function attempt( Bulk_Writer $writer, Journal $journal, array $plans, array $entries ): array {
		$plans       = array_filter( $plans, static fn( Plan $plan ): bool => $plan->writes() && $writer->accepts( $plan ) );
		$entries     = array_intersect_key( $entries, $plans );
		$transaction = new Transaction();
		$adds_others = array() !== array_filter( array_column( $plans, 'additions' ) );
		if ( count( $plans ) < 2 || $adds_others || ! $transaction->begin( $writer->tables() ) ) {
			return array();
		}

		$roll_back = array( $transaction, 'roll_back' );
		add_action( 'shutdown', $roll_back, PHP_INT_MIN );
		try {
			try {
				$ids = $writer->write_many( $plans, array_column( $entries, 'intent', 'row' ) );
			} catch ( Throwable $error ) {
				// The rows are then written one by one, which shows the row that was at fault, and why.
				return array();
			}

			$fingerprints = $writer->fingerprints();
			foreach ( $ids as $row => $id ) {
				$entries[ $row ]->fingerprint = $fingerprints[ $id ] ?? '';
				$entries[ $row ]->record_id   = $id;
				$entries[ $row ]->problems    = $plans[ $row ]->problems;
				$entries[ $row ]->state       = isset( $fingerprints[ $id ] ) ? Entry::APPLIED : Entry::WRITTEN;
				$entries[ $row ]->digests     = isset( $fingerprints[ $id ] ) ? array() : Planned_Cells::of( $plans[ $row ], $writer );
			}
			// If another request has taken the job over and written one of these rows, the journal's key refuses this.
			$journal->add( array_values( $entries ) );
			$transaction->commit();

			return $entries;
		} finally {
			remove_action( 'shutdown', $roll_back, PHP_INT_MIN );
			$transaction->roll_back();
		}
	}
}
