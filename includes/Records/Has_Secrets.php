<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

/**
 * The reader of a target in which a field `marks` a secret, as `post_has_password` does. An export adds that field by
 * default only if some record has the secret.
 *
 * @internal
 */
interface Has_Secrets {

	public function any_has_secret( string $type ): bool;
}
