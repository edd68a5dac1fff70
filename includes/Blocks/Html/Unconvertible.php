<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

use RuntimeException;

/**
 * Thrown for HTML that is too large, or that cannot be made well-formed without changing what it does.
 *
 * @internal
 */
final class Unconvertible extends RuntimeException {}
