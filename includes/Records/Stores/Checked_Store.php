<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Store;
use Rowferry\Records\Undo_Checks\Recovery_Check;

/**
 * One of Rowferry's stores that has a say in the checks before a recovery or an undo.
 *
 * @internal
 */
interface Checked_Store extends Store {

	/**
	 * @param array<string, string|null> $cells As `Recovery_Check::planned_cells()` gives them.
	 * @return array<string, string|null> With the store's fields in the form in which a recovery compares them.
	 */
	public function planned_cells( Plan $plan, array $cells ): array;

	/**
	 * Whether a new record has a value in the store that its row did not give it.
	 *
	 * @param list<string> $planned The fields that the row writes, as `planned_cells()` names them.
	 */
	public function has_additions( Record_With_Stores $record, array $planned ): bool;

	/**
	 * @param array<Entry>              $entries Updates.
	 * @param array<Record_With_Stores> $records Theirs, by ID.
	 * @return array<string> Why an earlier value cannot come back, by record ID.
	 */
	public function refuse_restores( array $entries, array $records ): array;
}
