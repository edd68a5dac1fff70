<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Unplanned_Meta;

/**
 * What the recovery checks of posts, users, terms and comments share.
 *
 * @internal
 */
abstract class Store_Recovery_Check implements Recovery_Check {

	/** @var list<string> The columns in which a change that the row did not make counts as an edit of an updated record. */
	protected const COLUMNS = array();

	protected Stores $stores;

	public function __construct( Stores $stores ) {
		$this->stores = $stores;
	}

	public function planned_cells( Plan $plan ): array {
		// Nobody can edit a source ID.
		$cells = array_diff_key( $plan->values, array( Source_Ids::FIELD => true ) );
		foreach ( $this->stores->checked as $store ) {
			$cells = $store->planned_cells( $plan, $cells );
		}

		return $cells;
	}

	public function other_values( Record $record, array $fields ): array {
		$columns = $record instanceof Record_With_Stores ? $record->columns : array();

		return array_intersect_key( $columns, array_flip( array_diff( static::COLUMNS, $fields ) ) );
	}

	public function has_additions( Entry $entry, Record $record, ?array $fields ): bool {
		if ( Plan::CREATE !== $entry->outcome || null === $fields || ! $record instanceof Record_With_Stores ) {
			return false;
		}
		foreach ( $this->stores->checked as $store ) {
			if ( $store->has_additions( $record, $fields ) ) {
				return true;
			}
		}
		$meta_keys = Unplanned_Meta::keys( $this->stores->keys->kind, $record->meta, $fields );

		return $this->has_own_additions( $record, $fields )
			|| array() !== array_filter( $meta_keys, fn( string $key ): bool => $this->counts_as_edit( $key ) )
			|| array() !== array_diff( array_keys( Entry_Fingerprint::held( $entry, $record ) ), $fields );
	}

	/**
	 * Whether a new record has a value outside the stores that did not come from its row or from core.
	 *
	 * @param list<string> $planned The fields that the row writes.
	 */
	abstract protected function has_own_additions( Record_With_Stores $record, array $planned ): bool;

	/** Whether a custom field that its row did not give a new record is someone's edit. */
	protected function counts_as_edit( string $key ): bool {
		return true;
	}
}
