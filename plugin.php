<?php
/**
 * Plugin Name:       Rowferry
 * Description:       Import and export CSV. See exactly what will change, and take it back if you don't like it.
 * Version:           0.1.0
 * Requires at least: 6.1
 * Requires PHP:      7.4
 * Author:            Rowferry contributors
 * License:           GPL-2.0-or-later
 * License URI:       https://www.gnu.org/licenses/gpl-2.0.html
 * Text Domain:       rowferry
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry;

defined( 'ABSPATH' ) || exit;

require_once __DIR__ . '/includes/autoload.php';

Plugin::boot( __FILE__ );
