<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

/**
 * A reader whose records may have a secret.
 *
 * For a target with a field that `marks` a secret. An export has that field unasked only where a record needs it.
 *
 * @internal
 */
interface Has_Secrets {

	/**
	 * Whether any record of a type has the secret.
	 */
	public function any_has_secret( string $type ): bool;
}
