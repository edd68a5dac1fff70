<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * Writes many rows with one statement.
 *
 * Optional. The plans that it accepts are written first, and together. When that fails or is cut off, they are all
 * taken back and go through `write()` one by one, so that a bad row fails alone.
 *
 * @since 0.1.0
 */
interface Bulk_Writer extends Writer {

	/**
	 * Whether a plan can be written with others, and ahead of the rest of its batch.
	 */
	public function accepts( Plan $plan ): bool;

	/**
	 * Writes plans, and throws unless it has written them all.
	 *
	 * @param array<int, Plan>                  $plans   By row, in rising order.
	 * @param array<int, array<string, string>> $intents What `intent()` gave, by row.
	 * @return array<int, string> The records' IDs as the database has them, by row.
	 */
	public function write_many( array $plans, array $intents ): array;

	/**
	 * The fingerprints of what `write_many()` has just written, as far as they are final. Those entries are then
	 * journalled once, as complete.
	 *
	 * @return array<string> By record ID.
	 */
	public function fingerprints(): array;

	/**
	 * Whether an undo can give an entry to `revert_many()`, once it has found that nothing depends on the record.
	 */
	public function undoes_together( Entry $entry ): bool;

	/**
	 * Takes back whatever `write_many()` has written for some entries: all, any part or nothing. Safe to repeat.
	 *
	 * @param array<Entry> $entries After a crash, these include entries that it would not accept, and must leave alone.
	 * @param list<string> $spared  The records of the batch's finished rows, which may look just like these.
	 */
	public function revert_many( array $entries, array $spared ): void;
}
