<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Settings;

/**
 * A target that says more in a review than how many rows it takes.
 *
 * Optional. Known_Keys also calls `match()` on such a target's resolver, with other keys and without the other two methods.
 *
 * @internal
 */
interface Has_Consequences {

	/** @return list<Consequences> */
	public function consequences( Settings $settings ): array;

	/**
	 * Whether a blank cell would change a field's value if blanks cleared. A post's status, for example, would stay.
	 *
	 * @param string $value The record's, which is not blank.
	 */
	public function is_clearable( string $field, string $value ): bool;
}
