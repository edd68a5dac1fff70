<?php
/**
 * Keeps a long request's memory flat.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry;

/**
 * WordPress remembers everything that it reads until the request ends.
 *
 * @internal
 */
final class Memory {

	/**
	 * Forgets what this process has cached. A shared cache keeps its own.
	 */
	public static function release(): void {
		if ( wp_cache_supports( 'flush_runtime' ) ) {
			wp_cache_flush_runtime();
		}
		Sql::db()->queries = array();
	}
}
