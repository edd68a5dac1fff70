<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Database\Packet_Limit;
use Rowferry\Records\Stores\Store_Errors;
use Rowferry\Records\Stores\Store_Writer;
use Rowferry\Records\Undo_Checks\Planned_Cells;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;

/**
 * Writes one batch of plans: journals the intent of each row first, so that a write that is cut off can be taken back.
 *
 * @internal
 */
final class Batch {

	private Job_Session $session;

	private Late_Edits $late_edits;

	public function __construct( Job_Session $session, Late_Edits $late_edits ) {
		$this->session    = $session;
		$this->late_edits = $late_edits;
	}

	/**
	 * Writes plans until the budget is spent.
	 *
	 * @param array<int, Plan>  $plans   By row, in rising order.
	 * @param array<int, Entry> $retries The entries of rows on which an earlier request ended.
	 * @return array<int, Entry> By row. An entry is still planned if time ran out, or if someone edited its record meanwhile.
	 */
	public function write( array $plans, array $retries ): array {
		$entries = array();
		foreach ( $plans as $row => $plan ) {
			$entries[ $row ] = $this->entry( $plan, $retries[ $row ] ?? null );
		}
		$this->journal_side_records( $entries );
		$this->session->lock->keep();
		$this->session->journal->remove( $retries );

		$done = array();
		if ( array() === $retries && $this->session->writer instanceof Bulk_Writer ) {
			$done = Atomic_Write::attempt( $this->session->writer, $this->session->journal, $plans, $entries );
		}
		$rest = array_diff_key( $entries, $done );
		foreach ( $rest as $row => $entry ) {
			$entry->digests = Planned_Cells::of( $plans[ $row ], $this->session->writer );
		}
		$this->session->journal->add( array_values( $rest ) );

		$waiting = array_filter( $entries, static fn( Entry $entry ): bool => Entry::PLANNED === $entry->state );
		if ( array() !== $waiting ) {
			$write = new Journalled_Write( $this->session, $this->late_edits );
			$write->run( $plans, $waiting, array() !== $retries );
			$this->flush_stores( $waiting );
		}

		return $entries;
	}

	/** @param Entry|null $retry The row's entry from an earlier request that ended on it. */
	private function entry( Plan $plan, ?Entry $retry ): Entry {
		$intent = $plan->writes() ? $this->session->writer->intent( $plan ) : array();
		// The journal could not read other values back. A Store_Writer has checked those of other plugins' stores.
		if ( ! $this->session->writer instanceof Store_Writer && array_filter( $intent, 'is_string' ) !== $intent ) {
			/* translators: %1$s: The name of a target. */
			$message = __( 'The plugin with the target “%1$s” failed: its intent() must return only strings.', 'rowferry' );
			$plan->fail( 'not_saved', '', $message, $this->session->target->name() );
		}
		// A store that cannot take its snapshot has failed the plan by now.
		$entry        = Entry::for_plan( $plan, $plan->writes() ? $intent : array() );
		$entry->tries = $retry->tries ?? 0;
		// The terms and images that an earlier try has left are still this row's.
		$entry->intent = ( $retry->intent ?? array() ) + $entry->intent;

		// JSON and its escaping take at most seven bytes for one, so a short intent need not be encoded to be measured.
		$is_short = strlen( implode( '', $entry->intent ) ) < 32 * KB_IN_BYTES;
		if ( $is_short || Packet_Limit::has_room_for( implode( '', $entry->to_row() ) ) ) {
			return $entry;
		}

		$message = __( 'The values that this row replaces are too long to be kept for an undo. Ask your host to raise max_allowed_packet.', 'rowferry' );
		$plan->fail( 'too_large', '', $message );

		return Entry::for_plan( $plan, array() );
	}

	/**
	 * Has the stores do what they have deferred, and takes back each row on which that fails.
	 *
	 * @param array<Entry> $entries Of the rows that were to be written.
	 */
	private function flush_stores( array $entries ): void {
		$writer = $this->session->writer;
		$errors = $writer instanceof Store_Writer ? $writer->flush() : array();
		foreach ( $entries as $entry ) {
			$error = $errors[ (int) $entry->record_id ] ?? null;
			if ( null !== $error && Entry::WRITTEN === $entry->state ) {
				$entry->fail( Recovery::try_revert( $writer, $entry ) ?? Problem::error( Store_Errors::CODE, '', $error ) );
				$this->session->journal->save( $entry, $this->session->lock );
			}
		}
	}

	/**
	 * Journals each term or image as soon as the writer creates it, so that its ID is known after a kill too.
	 *
	 * @param array<int, Entry> $entries By row.
	 */
	private function journal_side_records( array $entries ): void {
		if ( ! $this->session->writer instanceof Side_Record_Writer ) {
			return;
		}
		$this->session->writer->side_records()->notes()->send_to(
			function ( int $row, string $key, string $value ) use ( $entries ): void {
				$entries[ $row ]->intent[ $key ] = $value;
				$this->session->journal->save( $entries[ $row ], $this->session->lock );
			}
		);
	}
}
