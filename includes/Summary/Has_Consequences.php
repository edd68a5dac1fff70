<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Settings;

/**
 * A target that says more in a review than how many rows it takes.
 *
 * Optional for a target. With it, the target's resolver is also asked to `match()` new rows on other keys, alone.
 *
 * @internal
 */
interface Has_Consequences {

	/**
	 * The target's own, and those of anything that stores some of its fields.
	 *
	 * @return list<Consequences>
	 */
	public function consequences( Settings $settings ): array;

	/**
	 * Whether a blank cell would change a field's value if blanks cleared. A post's status, for one, would stay.
	 *
	 * @param string $value The record's, which is not blank.
	 */
	public function is_clearable( string $field, string $value ): bool;
}
