<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * A store that also writes to other records than the row's, such as the other side of a link.
 *
 * @since 0.2.0
 */
interface Linking_Store extends Store {

	/**
	 * What it takes to undo a plan's changes to other records. It is journalled before any row of the batch is written,
	 * so describe this row's own change, such as one link, where several rows may change the same record.
	 *
	 * @return array<string, string> Any bytes, under keys of the store's choice.
	 */
	public function snapshot_others( Plan $plan ): array;

	/**
	 * Takes those changes back, as far as they were made and nobody has changed them since. Safe to repeat.
	 *
	 * @param int                   $id     The row's record, which may be gone already; 0 if it was never created.
	 * @param array<string, string> $others What `snapshot_others()` gave.
	 */
	public function restore_others( int $id, array $others ): void;
}
