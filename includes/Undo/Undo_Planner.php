<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Reader;
use Rowferry\Api\Record;
use Rowferry\Api\Settings;
use Rowferry\Api\Writer;
use Rowferry\Import\Interrupted_Batch;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Journal;
use Rowferry\Records\Stores\Entry_Fingerprint;
use Rowferry\Records\Undo_Checks\Checked_Writer;
use Rowferry\Records\Undo_Checks\Dependants_Check;
use Rowferry\Records\Undo_Checks\Planned_Cells;

/**
 * Decides what an undo leaves alone. It writes nothing, and serves both the undo and its preview.
 *
 * @internal
 */
final class Undo_Planner {

	private Journal $journal;

	private Reader $reader;

	private Writer $writer;

	private Plugin_Objection $plugins;

	private bool $insist;

	/** @var list<string> */
	private array $states;

	/** @param list<string> $states The states of the entries that have yet to be undone. */
	public function __construct( Job $job, Settings $settings, Writer $writer, bool $insist, array $states ) {
		$this->journal = new Journal( $job );
		$this->reader  = $settings->target->reader();
		$this->writer  = $writer;
		$this->plugins = new Plugin_Objection( $settings->target->name(), $job->created_at );
		$this->insist  = $insist;
		$this->states  = $states;
	}

	/**
	 * @param list<Entry> $entries Entries of written rows, the last first.
	 * @return list<Undo_Decision> In the same order.
	 */
	public function decide( array $entries ): array {
		$entries = array_map( static fn( Entry $entry ): Entry => $entry->as_begun(), $entries );
		$records = $this->reader->read( array_column( $entries, 'record_id' ), null );
		$checks  = $this->check_each( $entries, $records );

		$with_causes = $this->with_causes( array_column( $checks, null, 'id' ) );
		( new Row_Dependencies( $with_causes, $this->insist ) )->settle();

		$decisions = array();
		foreach ( $checks as $index => $check ) {
			$decisions[] = new Undo_Decision( $entries[ $index ], $records[ $check->id ] ?? null, $check );
		}

		return $decisions;
	}

	/**
	 * Adds the checks of the job's other rows that these depend on: the causes of their obstacles, and their new ancestors.
	 *
	 * @param array<Entry_Undo_Check> $checks By record ID.
	 * @return array<Entry_Undo_Check>
	 */
	private function with_causes( array $checks ): array {
		// An entry whose key has been erased has no record, and an obstacle from outside the target has no cause.
		unset( $checks[''] );
		$asked      = array_fill_keys( array( '', ...array_keys( $checks ) ), true );
		$is_waiting = fn( Entry $entry ): bool => in_array( $entry->state, $this->states, true );

		$added = $checks;
		while ( array() !== $added ) {
			$wanted = array_diff_key( self::causes( $added ), $asked );
			$asked += $wanted;
			$added  = array();
			foreach ( array_chunk( array_map( 'strval', array_keys( $wanted ) ), 200 ) as $ids ) {
				$entries = array_filter( $this->journal->of_records( $ids ), $is_waiting );
				$entries = array_map( static fn( Entry $entry ): Entry => $entry->as_begun(), array_values( $entries ) );
				$records = $this->reader->read( array_column( $entries, 'record_id' ), null );
				$added  += array_column( $this->check_each( $entries, $records ), null, 'id' );
			}
			$checks += $added;
		}

		return $checks;
	}

	/**
	 * @param array<Entry_Undo_Check> $checks
	 * @return array<true> The records on which these checks depend, by ID.
	 */
	private static function causes( array $checks ): array {
		$causes = array();
		$trees  = array();
		foreach ( $checks as $check ) {
			$causes += array_fill_keys( $check->causes(), true );
			$tree    = $check->restore->tree ?? null;
			if ( null !== $tree ) {
				$trees[ spl_object_id( $tree ) ] = $tree;
			}
		}
		foreach ( $trees as $tree ) {
			$causes += array_fill_keys( $tree->ids(), true );
		}

		return $causes;
	}

	/**
	 * Checks each entry by itself, without regard to the other rows.
	 *
	 * @param list<Entry>   $entries Entries of written rows.
	 * @param array<Record> $records Their records, by ID.
	 * @return list<Entry_Undo_Check> In the same order.
	 */
	private function check_each( array $entries, array $records ): array {
		$site     = Dependants_Check::unless_own( $this->writer );
		$existing = array_filter( $entries, static fn( Entry $entry ): bool => isset( $records[ $entry->record_id ] ) && ! $entry->erased );
		$creates  = array_filter( $existing, static fn( Entry $entry ): bool => Plan::CREATE === $entry->outcome );
		$updates  = array_diff_key( $existing, $creates );
		$uses     = array() === $creates ? array() : $site->uses( array_column( $creates, 'record_id' ) );
		$restores = array() === $updates ? array() : $site->restores( $updates, $records );

		$checks = array();
		foreach ( $entries as $entry ) {
			$check          = new Entry_Undo_Check( $entry );
			$check->uses    = $uses[ $entry->record_id ] ?? array();
			$check->restore = $restores[ $entry->record_id ] ?? null;
			$this->add_objections( $check, $entry, $records[ $entry->record_id ] ?? null );
			$checks[] = $check;
		}

		return $checks;
	}

	/**
	 * Notes the reasons against an undo that lie in the entry or its record: an erasure, the user's rights, a store, an edit.
	 */
	private function add_objections( Entry_Undo_Check $check, Entry $entry, ?Record $record ): void {
		// An erased entry is settled only if its record is known to be gone.
		if ( $entry->erased && ( null !== $record || '' === $entry->record_id ) ) {
			$message        = __( 'It cannot be taken back, because its personal data has been erased from the import’s history.', 'rowferry' );
			$check->refusal = Problem::warning( Undo_Decision::ERASED, '', $message );
		}
		if ( $entry->erased || null === $record ) {
			return;
		}
		if ( ! $this->writer->may_revert( $entry, $record ) ) {
			$check->refusal = Problem::warning( Undo_Decision::FORBIDDEN, '', __( 'You are not allowed to take this back.', 'rowferry' ) );

			return;
		}

		$of_store = Entry_Fingerprint::obstacle( $entry, $record );
		if ( null !== $of_store ) {
			$check->refusal = Problem::warning( Undo_Decision::FAILED, '', $of_store );

			return;
		}

		$edited         = $this->was_edited( $entry, $record );
		$doubt          = Entry_Fingerprint::doubt( $entry, $record );
		$check->refusal = $this->plugins->to( $entry, $record, $edited );
		if ( $edited || null !== $doubt ) {
			$was_unsealed = Entry::EDITED === $entry->fingerprint || Entry::WRITTEN === $entry->state;
			$reason       = $was_unsealed ? Interrupted_Batch::edited_reason() : __( 'It has been edited since the import.', 'rowferry' );

			$check->objection = Problem::warning( Undo_Decision::EDITED, '', $doubt ?? $reason );
		}
	}

	private function was_edited( Entry $entry, Record $record ): bool {
		if ( Entry::WRITTEN === $entry->state || null !== Entry_Fingerprint::missed_in_state( $entry ) ) {
			return Interrupted_Batch::was_edited( $entry, $record, $this->writer );
		}
		if ( Entry_Fingerprint::fits( $entry, $record ) ) {
			return false;
		}
		// A record whose revert was cut off differs from its fingerprint anyway.
		if ( Entry::REVERTING === $entry->state && '' !== $entry->token ) {
			return $this->writer instanceof Checked_Writer
				&& Planned_Cells::differ( $entry, $record, $this->writer->recovery_check(), false );
		}

		return true;
	}
}
