<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Entry;
use Rowferry\Api\Record;

/**
 * What a target checks before an undo deletes or restores its records. Neither method writes anything, and each takes a
 * fixed number of queries however many records it is given.
 *
 * @internal
 */
interface Undo_Check {

	/**
	 * @param list<string> $ids Records that are about to be deleted.
	 * @return array<list<Obstacle>> By record ID, for those that are in use.
	 */
	public function uses( array $ids ): array;

	/**
	 * Checks whether earlier values still fit the site.
	 *
	 * @param array<Entry>  $entries Updates whose records exist.
	 * @param array<Record> $records By ID.
	 * @return array<Restore> By record ID.
	 */
	public function restores( array $entries, array $records ): array;
}
