<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Field;
use Rowferry\Api\Fields;
use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Linking_Store;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Store;
use Rowferry\Api\Writer;
use Rowferry\Database\Schema;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\Meta\Meta_Store;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Unplanned_Meta;

/**
 * Runs the stores of one kind of record, for its target's reader, resolver and writer.
 *
 * Rowferry's own stores see every plan and the whole intent, in which their keys are those of release 0.1.0. Each store of
 * another plugin follows them, inside an Added_Store.
 *
 * @internal
 */
final class Stores {

	public Meta_Store $meta;

	public Source_Ids $source_ids;

	private Meta_Keys $keys;

	/** @var callable(list<Field>): list<Field> */
	private $list_fields;

	/** @var list<Store> */
	private array $own;

	/** @var array<Checked_Store> Those for this kind alone. */
	private array $checked;

	/** @var array<Added_Store> By name. */
	private array $added;

	/** @var list<Store|Added_Store> */
	private array $all;

	/** @var array<string, Field> */
	private array $mapped;

	/** @var array<int, string> The errors with which `flush()` has failed rows, by record ID. */
	private array $flush_errors = array();

	/**
	 * @param Settings|null                      $settings    Null for reading alone.
	 * @param callable(list<Field>): list<Field> $list_fields The target's fields, with the given ones in their place.
	 * @param list<string>                       $meta_keys   The custom fields that the target itself needs of every record.
	 * @param Checked_Store                      ...$further  Rowferry's stores for this kind alone.
	 */
	public function __construct(
		Meta_Keys $keys,
		?Settings $settings,
		callable $list_fields,
		array $meta_keys = array(),
		Checked_Store ...$further
	) {
		$opted_in = null !== $settings && '1' === $settings->option( Meta_Resolver::OPT_IN );

		$this->keys        = $keys;
		$this->list_fields = $list_fields;
		$this->mapped      = $settings->fields ?? array();
		$this->meta        = new Meta_Store( $keys, $opted_in, $meta_keys );
		$this->source_ids  = new Source_Ids( $keys->kind );
		$this->checked     = $further;
		$this->own         = array( $this->meta, ...$further, $this->source_ids );
		$this->added       = Store_Registry::added( $keys->kind, $this->own, fn(): array => $this->own_fields() );
		$this->all         = array( ...$this->own, ...array_values( $this->added ) );
	}

	public function fields(): Fields {
		return new Fields( array_merge( $this->own_fields(), ...array_column( $this->added, 'fields' ) ), $this->keys );
	}

	public function has_added(): bool {
		return array() !== $this->added;
	}

	/**
	 * Gives records what the stores hold for them.
	 *
	 * @param array<int, Record_With_Stores> $records By ID.
	 * @param list<string>|null                        $fields  Null for all.
	 */
	public function read( array $records, ?array $fields ): void {
		if ( array() === $records ) {
			return;
		}
		foreach ( $this->own as $store ) {
			foreach ( $store->read( $records, $fields ) as $id => $cells ) {
				$records[ $id ]->cells += $cells;
			}
		}
		foreach ( $this->added as $store ) {
			$store->read( $records, $fields );
		}
	}

	/** @param list<Plan> $plans As for `Resolver::normalise()`. */
	public function check( array $plans ): void {
		foreach ( $this->all as $store ) {
			$store->check( $plans );
		}
	}

	/** @param list<Plan> $plans As for `Resolver::authorise()`. */
	public function authorise( array $plans ): void {
		foreach ( $this->all as $store ) {
			if ( $store instanceof Guarded_Store || $store instanceof Added_Store ) {
				$store->authorise( $plans );
			}
		}
	}

	/**
	 * @param string ...$tables The target's own.
	 * @return list<string> As for `Writer::tables()`: none if a store must do without a transaction.
	 */
	public function tables( string ...$tables ): array {
		$in_use = array_filter( $this->added, fn( Added_Store $store ): bool => array() !== $store->own( $this->mapped ) );
		foreach ( array_merge( $this->own, array_column( $in_use, 'store' ) ) as $store ) {
			if ( array() === $store->tables() ) {
				return array();
			}
			array_push( $tables, ...$store->tables() );
		}

		// The transaction adds Rowferry's own tables, and counts each table once.
		return array_values( array_diff( array_unique( $tables ), Schema::tables() ) );
	}

	/** @return array<string, string> The stores' share of a plan's intent. */
	public function intent( Plan $plan ): array {
		$intent = array();
		foreach ( $this->own as $store ) {
			if ( null !== $plan->record ) {
				$id      = (int) $plan->record->id();
				$intent += $store->snapshot( array( $id => $plan->record ), array_keys( $plan->values ) )[ $id ] ?? array();
			}
			if ( $store instanceof Linking_Store ) {
				$intent += $store->snapshot_others( $plan );
			}
		}
		foreach ( $this->added as $store ) {
			$intent += $store->intent( $plan );
		}

		return $intent;
	}

	/** @param array<string, string> $intent The plan's. */
	public function write( int $id, Plan $plan, array $intent ): void {
		foreach ( $this->all as $store ) {
			$store->write( $id, $plan, $intent );
		}
	}

	/** @return array<string, string|null> As for `Recovery_Check::planned_cells()`. */
	public function planned_cells( Plan $plan ): array {
		// Nobody can edit a source ID.
		$cells = array_diff_key( $plan->values, array( Source_Ids::FIELD => true ) );
		foreach ( $this->checked as $store ) {
			$cells = $store->planned_cells( $plan, $cells );
		}

		return $cells;
	}

	/**
	 * Whether the stores hold something for a created record that its row did not give it.
	 *
	 * @param list<string>                  $planned The keys of its planned cells.
	 * @param (callable(string): bool)|null $counts  Tells the keys of the custom fields that count; null for all.
	 */
	public function has_additions( Entry $entry, Record_With_Stores $record, array $planned, ?callable $counts = null ): bool {
		foreach ( $this->checked as $store ) {
			if ( $store->has_additions( $record, $planned ) ) {
				return true;
			}
		}
		$keys = Unplanned_Meta::keys( $this->keys->kind, $record->meta, $planned );

		return array() !== array_filter( $keys, $counts ?? '__return_true' )
			|| array() !== array_diff( array_keys( Entry_Fingerprint::held( $entry, $record ) ), $planned );
	}

	/**
	 * @param array<Entry>              $entries  Updates.
	 * @param array<Record_With_Stores> $records  Theirs, by ID.
	 * @param array<Restore>            $restores By ID. Each is refused if an earlier value cannot come back.
	 */
	public function check_restores( array $entries, array $records, array $restores ): void {
		foreach ( $this->checked as $store ) {
			foreach ( $store->refuse_restores( $entries, $records ) as $id => $reason ) {
				$restores[ $id ]->refuse( $reason );
			}
		}
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		foreach ( $this->own as $store ) {
			if ( $store instanceof Guarded_Store && ! $store->may_restore( $record, $entry->fields, $entry->intent ) ) {
				return false;
			}
		}

		return array() === array_filter( $this->added, static fn( Added_Store $store ): bool => ! $store->may_revert( $entry, $record ) );
	}

	/**
	 * Takes an entry back: its record, and what the stores have written beside it.
	 *
	 * @param int                 $id      The entry's record; 0 if a create has made none.
	 * @param callable(): void $delete  Deletes a created record through core, whose hooks clear Rowferry's own stores.
	 * @param callable(): void $restore Puts an updated record back. Unless that is gone, it calls `restore()`.
	 * @throws Refusal When the entry has written to a store that is not registered any more.
	 */
	public function revert( Entry $entry, int $id, callable $delete, callable $restore ): void {
		foreach ( Store_Intent::written_stores( $entry->intent ) as $name ) {
			if ( $id > 0 && ! isset( $this->added[ $name ] ) ) {
				throw new Refusal( Added_Store::FAILED, Store_Intent::inactive_reason( $name ) );
			}
		}

		if ( Plan::CREATE !== $entry->outcome ) {
			$restore();
			$this->revert_beside( $entry, $id );
		} elseif ( '' !== $entry->record_id ) {
			$delete();
			$this->revert_beside( $entry, $id );
		} else {
			// The journal has no ID, so after another kill only the record itself could lead to the stores' data.
			try {
				$this->revert_beside( $entry, $id );
			} finally {
				$delete();
			}
		}
	}

	/** @param array<string, string> $intent Of an update whose record exists. */
	public function restore( int $id, array $intent ): void {
		foreach ( $this->all as $store ) {
			$store->restore( $id, $intent );
		}
	}

	/** @param list<int> $ids Records that are deleted without core's hooks. */
	public function delete( array $ids ): void {
		if ( array() === $ids ) {
			return;
		}
		foreach ( $this->all as $store ) {
			$store->delete( $ids );
		}
	}

	/** @param array<Entry> $entries Of a batch that was cut off, and whose deferred work is lost. */
	public function repair( array $entries ): void {
		foreach ( $this->added as $store ) {
			$store->repair( $entries );
		}
	}

	/**
	 * Has other plugins' stores do what they have deferred. Rowferry's own defer nothing.
	 *
	 * @return array<int, string> The error for each record on which a store has failed, by ID. The caller reports them.
	 */
	public function flush(): array {
		$errors = array();
		foreach ( $this->added as $store ) {
			$errors += array_diff_key( $store->flush(), $this->flush_errors );
		}
		$this->flush_errors += $errors;

		return $errors;
	}

	/**
	 * Flushes at the end of an undo's or a recovery's batch, where no row is left to fail.
	 *
	 * @throws Refusal When a store fails, so that the next request tries again.
	 */
	public function end(): void {
		$errors = $this->flush();
		if ( array() !== $errors ) {
			throw new Refusal( Added_Store::FAILED, reset( $errors ), 500 );
		}
	}

	/** @return list<Field> */
	private function own_fields(): array {
		$lists = array_map( static fn( Store $store ): array => $store->fields(), $this->own );

		return ( $this->list_fields )( array_merge( ...$lists ) );
	}

	private function revert_beside( Entry $entry, int $id ): void {
		foreach ( $this->own as $store ) {
			if ( $store instanceof Linking_Store ) {
				$store->restore_others( $id, $entry->intent );
			}
		}
		foreach ( $this->added as $store ) {
			$store->revert_beside( $entry, $id );
		}
	}
}
