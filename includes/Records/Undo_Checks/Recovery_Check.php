<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;

/**
 * How a target tells an interrupted write from someone's edit. A request that is killed stores no fingerprints, so its
 * records are compared with what their rows were to write.
 *
 * @internal
 */
interface Recovery_Check {

	/** @return array<string, string|null> By field; null where that cannot be known beforehand. */
	public function planned_cells( Plan $plan ): array;

	/**
	 * The values that an update does not change, as far as a change to them would count as someone's edit.
	 *
	 * @param list<string> $fields Those that the update changes.
	 * @return array<string, string>
	 */
	public function other_values( Record $record, array $fields ): array;

	/**
	 * Whether a record has something that its row did not give it, such as a revision or another custom field.
	 *
	 * @param list<string>|null $fields Those that the row writes; null when its entry does not say.
	 */
	public function has_additions( Entry $entry, Record $record, ?array $fields ): bool;

	/**
	 * Finds the records of rows that were cut off before their IDs were journalled, also if they have been edited since.
	 *
	 * @param array<int, Entry> $entries Creates of one batch, by row.
	 * @param list<string>      $spared  The IDs of the records of the batch's finished rows, which must not be found again.
	 * @return array<int, string> Record IDs by row.
	 */
	public function find_created( array $entries, array $spared ): array;
}
