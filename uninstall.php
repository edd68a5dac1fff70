<?php
/**
 * Removes Rowferry's tables and options from every site. Imported content stays.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

require_once __DIR__ . '/includes/autoload.php';

Rowferry\Lifecycle::uninstall();
