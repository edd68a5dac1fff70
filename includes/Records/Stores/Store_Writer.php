<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Writer;

/**
 * The writer of a target that has stores.
 *
 * @internal
 */
interface Store_Writer extends Writer {

	public function stores(): Stores;
}
