<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Plan;

/**
 * A resolver that knows more ways to write the items of a list than in another letter case, as a role has a label.
 *
 * @internal
 */
interface Spells_Lists {

	/**
	 * Respells the cells that add to a list or remove from it, so that an item that the record has is written as in the
	 * record's own cell. A row may be failed.
	 *
	 * @param array<int, Plan> $plans By row, each with a cell that is not blank.
	 * @return array<int, string>|null The cells by row, or null for a field that the resolver does not know.
	 */
	public function spell_lists( string $field, array $plans ): ?array;
}
