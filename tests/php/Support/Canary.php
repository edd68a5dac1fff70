<?php
/**
 * A class that notices being unserialised.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

final class Canary {

	public static $woken = false;

	public function __wakeup() {
		self::$woken = true;
	}
}
