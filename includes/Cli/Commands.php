<?php
/**
 * The heading of `wp help rowferry`.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Cli;

use WP_CLI\Dispatcher\CommandNamespace;

/**
 * Imports and exports CSV.
 *
 * @internal
 */
final class Commands extends CommandNamespace {}
