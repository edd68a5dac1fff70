<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Linking_Store;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Records\Undo_Checks\Checked_Writer;
use Rowferry\Records\Undo_Checks\Obstacle;

/**
 * What the writers of posts, users, terms and comments share: running their stores beside each record.
 *
 * @internal
 */
abstract class Store_Writer implements Checked_Writer {

	protected Stores $stores;

	/** @var array<int, string> The errors with which `flush()` has failed rows, by record ID. */
	private array $flush_errors = array();

	public function __construct( Stores $stores ) {
		$this->stores = $stores;
	}

	public function tables(): array {
		$tables = $this->own_tables();
		$mapped = array_filter( $this->stores->added, static fn( Added_Store $store ): bool => $store->is_mapped );
		foreach ( array_merge( $this->stores->own, array_column( $mapped, 'store' ) ) as $store ) {
			if ( array() === $store->tables() ) {
				return array();
			}
			array_push( $tables, ...$store->tables() );
		}

		// The transaction adds Rowferry's own tables, and counts each table once.
		return array_values( array_diff( array_unique( $tables ), Schema::tables() ) );
	}

	/** The stores' share, to which a target's writer adds its own. */
	public function intent( Plan $plan ): array {
		$intent = array();
		foreach ( $this->stores->own as $store ) {
			if ( null !== $plan->record ) {
				$id      = (int) $plan->record->id();
				$intent += $store->snapshot( array( $id => $plan->record ), array_keys( $plan->values ) )[ $id ] ?? array();
			}
			if ( $store instanceof Linking_Store ) {
				$intent += $store->snapshot_others( $plan );
			}
		}
		foreach ( $this->stores->added as $store ) {
			$intent += $store->intent( $plan );
		}

		return $intent;
	}

	/**
	 * Has other plugins' stores do what they have deferred. Rowferry's own defer nothing.
	 *
	 * @return array<int, string> The error for each record on which a store has failed, by ID. The caller reports them.
	 */
	public function flush(): array {
		$errors = array();
		foreach ( $this->stores->added as $store ) {
			$errors += array_diff_key( $store->flush(), $this->flush_errors );
		}
		$this->flush_errors += $errors;

		return $errors;
	}

	/** @throws Refusal When a store cannot flush in an undo or a recovery, which have no row to fail. The next request tries again. */
	public function end(): void {
		$errors = $this->flush();
		if ( array() !== $errors ) {
			throw new Refusal( Store_Errors::CODE, reset( $errors ), 500 );
		}
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		foreach ( $this->stores->all as $store ) {
			$is_guarded = $store instanceof Guarded_Store || $store instanceof Added_Store;
			if ( $is_guarded && ! $store->may_restore( $record, $entry->fields, $entry->intent ) ) {
				return false;
			}
		}

		return true;
	}

	/** @throws Refusal When the entry has written to a store that is not registered any more. */
	public function revert( Entry $entry, bool $edited ): void {
		$id = '' === $entry->record_id ? $this->created_id( $entry ) : (int) $entry->record_id;
		foreach ( Store_Intent::written_stores( $entry->intent ) as $name ) {
			if ( $id > 0 && ! isset( $this->stores->added[ $name ] ) ) {
				throw new Refusal( Store_Errors::CODE, Store_Intent::inactive_reason( $name ) );
			}
		}

		if ( Plan::CREATE !== $entry->outcome ) {
			$this->restore( $id, $entry, $edited );
			$this->revert_beside( $id, $entry );
		} elseif ( 0 === $id ) {
			$this->revert_beside( $id, $entry );
		} elseif ( '' !== $entry->record_id ) {
			$this->delete( $id );
			$this->revert_beside( $id, $entry );
		} else {
			// The journal has no ID, so after another kill only the record itself could lead to the stores' data.
			try {
				$this->revert_beside( $id, $entry );
			} finally {
				$this->delete( $id );
			}
		}
		$this->tidy( $entry );
	}

	public function tidy( Entry $entry ): void {}

	public function dependants( array $ids ): array {
		return Obstacle::causes( $this->undo_check()->uses( $ids ) );
	}

	public function repair( array $entries ): void {
		foreach ( $this->stores->added as $store ) {
			$store->repair( $entries );
		}
	}

	/** @return list<string> The tables that the target writes beside those of its stores. */
	abstract protected function own_tables(): array;

	/** The record that a create made before its ID was journalled, or 0. */
	abstract protected function created_id( Entry $entry ): int;

	/** Deletes a created record, if it is still there, through core, whose hooks clear Rowferry's own stores. */
	abstract protected function delete( int $id ): void;

	/** Puts an updated record back, with `Stores::restore()`, unless it is gone. */
	abstract protected function restore( int $id, Entry $entry, bool $edited ): void;

	/** @param array<string, string> $intent The plan's. */
	protected function write_stores( int $id, Plan $plan, array $intent ): void {
		foreach ( $this->stores->all as $store ) {
			$store->write( $id, $plan, $intent );
		}
	}

	/** Takes back an entry's changes to other records, and removes what other plugins' stores hold for a created record. */
	private function revert_beside( int $id, Entry $entry ): void {
		foreach ( $this->stores->all as $store ) {
			if ( $store instanceof Linking_Store || $store instanceof Added_Store ) {
				$store->restore_others( $id, $entry->intent );
			}
			if ( $store instanceof Added_Store && Plan::CREATE === $entry->outcome && $id > 0 ) {
				$store->delete( array( $id ) );
			}
		}
	}
}
