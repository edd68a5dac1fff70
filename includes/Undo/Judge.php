<?php
/**
 * Decides what an undo leaves alone.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Import\Plan;
use Rowferry\Import\Problem;
use Rowferry\Jobs\Entry;
use Rowferry\Jobs\Journal;
use Rowferry\Targets\Core_Record;
use Rowferry\Targets\Reader;
use Rowferry\Targets\Record;
use Rowferry\Targets\Writer;

/**
 * Writes nothing, and serves both the undo and the statement of what it will do.
 *
 * @internal
 */
final class Judge {

	private Journal $journal;

	private Reader $reader;

	private Writer $writer;

	private Plugin_Objection $plugins;

	/**
	 * Whether nothing speaks against an entry, by record ID.
	 *
	 * @var array<bool>
	 */
	private array $free = array();

	public function __construct( Journal $journal, Reader $reader, Writer $writer, Plugin_Objection $plugins ) {
		$this->journal = $journal;
		$this->reader  = $reader;
		$this->writer  = $writer;
		$this->plugins = $plugins;
	}

	/**
	 * Judges entries.
	 *
	 * @param list<Entry> $entries Written ones, the last first.
	 * @return list<Verdict> In the same order.
	 */
	public function judge( array $entries ): array {
		$records    = $this->reader->read( array_column( $entries, 'record_id' ), null );
		$created    = array_filter( $entries, static fn( Entry $entry ): bool => Plan::CREATE === $entry->outcome );
		$dependants = array() === $created ? array() : $this->writer->dependants( array_column( $created, 'record_id' ) );

		$verdicts = array();
		foreach ( $entries as $entry ) {
			$verdict                         = new Verdict( $entry, $records[ $entry->record_id ] ?? null );
			$verdict->objection              = $this->objection( $verdict, $dependants[ $entry->record_id ] ?? array() );
			$verdict->has_dependants         = isset( $dependants[ $entry->record_id ] );
			$this->free[ $entry->record_id ] = null === $verdict->objection;
			$verdicts[]                      = $verdict;
		}

		return $verdicts;
	}

	/**
	 * Finds what speaks against one entry.
	 *
	 * @param list<string> $dependants From the writer.
	 */
	private function objection( Verdict $verdict, array $dependants ): ?Problem {
		$entry  = $verdict->entry;
		$record = $verdict->record;
		if ( $entry->erased ) {
			return $verdict->erasure();
		}
		if ( null === $record ) {
			return null;
		}
		if ( ! $this->writer->may_revert( $entry, $record ) ) {
			return Problem::warning( Verdict::FORBIDDEN, '', __( 'You are not allowed to take this back.', 'rowferry' ) );
		}
		// A record that is partly reverted differs from its fingerprint, and was judged before that began.
		if ( Entry::REVERTING === $entry->state && '' !== $entry->token ) {
			return null;
		}

		$edited    = Entry::WRITTEN !== $entry->state && ! self::has_fingerprint( $record, $entry );
		$objection = $this->plugins->to( $entry, $record, $edited );
		if ( null !== $objection ) {
			return $objection;
		}
		if ( $edited ) {
			return Problem::warning( Verdict::EDITED, '', __( 'It has been edited since the import.', 'rowferry' ) );
		}
		if ( ! $this->all_go( $entry->record_id, $dependants ) ) {
			return Problem::warning( Verdict::IN_USE, '', __( 'Something that is staying depends on it, such as a comment, a child or a menu item.', 'rowferry' ) );
		}

		return null;
	}

	/**
	 * An entry does not say which release sealed it, so either way of taking a fingerprint may fit.
	 */
	private static function has_fingerprint( Record $record, Entry $entry ): bool {
		$fields = $entry->at_stake();

		return $record->fingerprint( $fields ) === $entry->fingerprint
			|| ( $record instanceof Core_Record && $record->first_release_fingerprint( $fields ) === $entry->fingerprint );
	}

	/**
	 * Whether the same undo takes all of a record's dependants away.
	 *
	 * @param list<string> $ids The dependants.
	 */
	private function all_go( string $owner, array $ids ): bool {
		// Ends a loop in damaged data.
		$this->free[ $owner ] = false;

		$unknown = array_filter( $ids, fn( string $id ): bool => '' !== $id && ! isset( $this->free[ $id ] ) );
		foreach ( array_chunk( $unknown, 200 ) as $chunk ) {
			$open = array_filter( $this->journal->of_records( $chunk ), static fn( Entry $entry ): bool => in_array( $entry->state, Undo::UNDOABLE, true ) );
			$this->judge( array_values( $open ) );
		}

		return array() === array_filter( $ids, fn( string $id ): bool => ! ( $this->free[ $id ] ?? false ) );
	}
}
