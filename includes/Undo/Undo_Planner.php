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
use Rowferry\Records\Core_Record;
use Rowferry\Records\Undo_Checks\Checked_Writer;
use Rowferry\Records\Undo_Checks\Dependants_Check;
use Rowferry\Records\Undo_Checks\Planned_Cells;

/**
 * Decides what an undo leaves alone.
 *
 * Writes nothing, and serves both the undo and the statement of what it will do.
 *
 * @internal
 */
final class Undo_Planner {

	private Journal $journal;

	private Reader $reader;

	private Writer $writer;

	private Plugin_Objection $plugins;

	private bool $insist;

	/**
	 * The states of the entries that the undo has yet to come to.
	 *
	 * @var list<string>
	 */
	private array $states;

	/**
	 * Prepares for one job.
	 *
	 * @param list<string> $states Of the entries that the undo has yet to come to.
	 */
	public function __construct( Job $job, Settings $settings, Writer $writer, bool $insist, array $states ) {
		$this->journal = new Journal( $job );
		$this->reader  = $settings->target->reader();
		$this->writer  = $writer;
		$this->plugins = new Plugin_Objection( $settings->target->name(), $job->created_at );
		$this->insist  = $insist;
		$this->states  = $states;
	}

	/**
	 * Judges entries.
	 *
	 * @param list<Entry> $entries Written ones, the last first.
	 * @return list<Undo_Decision> In the same order.
	 */
	public function judge( array $entries ): array {
		$entries  = array_map( static fn( Entry $entry ): Entry => $entry->as_begun(), $entries );
		$records  = $this->reader->read( array_column( $entries, 'record_id' ), null );
		$outlooks = $this->look_at( $entries, $records );

		( new Row_Dependencies( $this->with_causes( array_column( $outlooks, null, 'id' ) ), $this->insist ) )->settle();

		$verdicts = array();
		foreach ( $outlooks as $index => $outlook ) {
			$verdicts[] = new Undo_Decision( $entries[ $index ], $records[ $outlook->id ] ?? null, $outlook );
		}

		return $verdicts;
	}

	/**
	 * Adds the job's other rows on which some depend: those that cause their obstacles, and their new ancestors.
	 *
	 * @param array<Entry_Undo_Check> $outlooks By record ID.
	 * @return array<Entry_Undo_Check>
	 */
	private function with_causes( array $outlooks ): array {
		// An entry whose key has been erased has no record, and an obstacle from outside the target has no cause.
		unset( $outlooks[''] );
		$asked = array_fill_keys( array( '', ...array_keys( $outlooks ) ), true );

		for ( $latest = $outlooks; array() !== $latest; $outlooks += $latest ) {
			$wanted = array_diff_key( self::causes( $latest ), $asked );
			$asked += $wanted;
			$latest = array();
			foreach ( array_chunk( array_map( 'strval', array_keys( $wanted ) ), 200 ) as $ids ) {
				$entries = array_filter( $this->journal->of_records( $ids ), fn( Entry $entry ): bool => in_array( $entry->state, $this->states, true ) );
				$entries = array_map( static fn( Entry $entry ): Entry => $entry->as_begun(), array_values( $entries ) );
				$latest += array_column( $this->look_at( $entries, $this->reader->read( array_column( $entries, 'record_id' ), null ) ), null, 'id' );
			}
		}

		return $outlooks;
	}

	/**
	 * The records on which some outlooks depend.
	 *
	 * @param array<Entry_Undo_Check> $outlooks Any.
	 * @return array<true> By record ID.
	 */
	private static function causes( array $outlooks ): array {
		$causes = array();
		$trees  = array();
		foreach ( $outlooks as $outlook ) {
			$causes += array_fill_keys( $outlook->causes(), true );
			$tree    = $outlook->restore->tree ?? null;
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
	 * Looks at each entry by itself.
	 *
	 * @param list<Entry>   $entries Written ones.
	 * @param array<Record> $records Theirs, by ID.
	 * @return list<Entry_Undo_Check> In the same order.
	 */
	private function look_at( array $entries, array $records ): array {
		$check    = Dependants_Check::unless_own( $this->writer );
		$existing = array_filter( $entries, static fn( Entry $entry ): bool => isset( $records[ $entry->record_id ] ) && ! $entry->erased );
		$creates  = array_filter( $existing, static fn( Entry $entry ): bool => Plan::CREATE === $entry->outcome );
		$updates  = array_diff_key( $existing, $creates );
		$uses     = array() === $creates ? array() : $check->uses( array_column( $creates, 'record_id' ) );
		$restores = array() === $updates ? array() : $check->restores( $updates, $records );

		$outlooks = array();
		foreach ( $entries as $entry ) {
			$outlook          = new Entry_Undo_Check( $entry );
			$outlook->uses    = $uses[ $entry->record_id ] ?? array();
			$outlook->restore = $restores[ $entry->record_id ] ?? null;
			$this->object_to( $outlook, $entry, $records[ $entry->record_id ] ?? null );
			$outlooks[] = $outlook;
		}

		return $outlooks;
	}

	/**
	 * Notes what the entry and its record themselves have against an undo.
	 */
	private function object_to( Entry_Undo_Check $outlook, Entry $entry, ?Record $record ): void {
		// An erased entry is settled only if its record is known to be gone.
		if ( $entry->erased && ( null !== $record || '' === $entry->record_id ) ) {
			$outlook->refusal = Problem::warning( Undo_Decision::ERASED, '', __( 'It cannot be taken back, because its personal data has been erased from the import’s history.', 'rowferry' ) );
		}
		if ( $entry->erased || null === $record ) {
			return;
		}
		if ( ! $this->writer->may_revert( $entry, $record ) ) {
			$outlook->refusal = Problem::warning( Undo_Decision::FORBIDDEN, '', __( 'You are not allowed to take this back.', 'rowferry' ) );

			return;
		}

		$edited           = $this->was_edited( $entry, $record );
		$outlook->refusal = $this->plugins->to( $entry, $record, $edited );
		if ( $edited ) {
			$was_unsealed       = Entry::EDITED === $entry->fingerprint || Entry::WRITTEN === $entry->state;
			$reason             = $was_unsealed ? Interrupted_Batch::edited_reason() : __( 'It has been edited since the import.', 'rowferry' );
			$outlook->objection = Problem::warning( Undo_Decision::EDITED, '', $reason );
		}
	}

	private function was_edited( Entry $entry, Record $record ): bool {
		if ( Entry::WRITTEN === $entry->state ) {
			return Interrupted_Batch::was_edited( $entry, $record, $this->writer );
		}
		// An entry does not say which release sealed it, so either way of taking a fingerprint may fit.
		$fields = $entry->at_stake();
		if ( $record->fingerprint( $fields ) === $entry->fingerprint || ( $record instanceof Core_Record && $record->first_release_fingerprint( $fields ) === $entry->fingerprint ) ) {
			return false;
		}
		// A record whose revert was cut off differs from its fingerprint anyway.
		if ( Entry::REVERTING === $entry->state && '' !== $entry->token ) {
			return $this->writer instanceof Checked_Writer && Planned_Cells::differ( $entry, $record, $this->writer->recovery_check(), false );
		}

		return true;
	}
}
