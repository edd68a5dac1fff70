<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * Applies plans, and takes them back.
 *
 * The importer journals `intent()`, then calls `write()`. Whenever that fails or is cut off, and for an undo,
 * `revert()` must bring the site back from the intent alone.
 *
 * @since 0.1.0
 */
interface Writer {

	/**
	 * The tables that it writes. A batch runs in a transaction only when all of them support one. An import asks
	 * after the batch's intents. A writer that must not run in a transaction, as while it downloads, names none.
	 *
	 * @return list<string>
	 */
	public function tables(): array;

	/**
	 * Called before a batch's first write or revert.
	 */
	public function begin(): void;

	/**
	 * Called after the last, also when the batch fails.
	 */
	public function end(): void;

	/**
	 * What it takes to revert a plan: the raw earlier values of an update, or a way to find what a create made.
	 *
	 * @return array<string, string> Any bytes, but never a plain password.
	 */
	public function intent( Plan $plan ): array;

	/**
	 * Creates or updates one record, and throws when it cannot.
	 *
	 * @param array<string, string> $intent What `intent()` gave.
	 * @return string The record's ID.
	 */
	public function write( Plan $plan, array $intent ): string;

	/**
	 * Takes back an entry that was written wholly, partly or not at all. Safe to repeat.
	 *
	 * @param bool $edited Whether someone has edited the record since, in which case its revisions are not all the job's.
	 */
	public function revert( Entry $entry, bool $edited ): void;

	/**
	 * Removes what was created beside an entry's record, under `new:` in its intent, unless it is in use. `revert()`
	 * does this too; an undo asks again after taking back records that it had first left alone.
	 */
	public function tidy( Entry $entry ): void;

	public function may_revert( Entry $entry, Record $record ): bool;

	/**
	 * What would be deleted or orphaned along with some records.
	 *
	 * @param list<string> $ids Records that an undo is about to delete.
	 * @return array<list<string>> By record ID: the IDs of this target's records, and '' for anything else.
	 */
	public function dependants( array $ids ): array;

	/**
	 * Does what `end()` would have done for the entries of a batch that was cut off.
	 *
	 * @param list<Entry> $entries The batch.
	 */
	public function repair( array $entries ): void;
}
