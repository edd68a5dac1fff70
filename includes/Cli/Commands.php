<?php

declare( strict_types = 1 );

namespace Rowferry\Cli;

use WP_CLI\Dispatcher\CommandNamespace;

// WP-CLI shows this docblock as the heading of `wp help rowferry`.
/**
 * Imports and exports CSV.
 *
 * @internal
 */
final class Commands extends CommandNamespace {}
