<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

use wpdb;

/**
 * Keeps a long request's memory flat. WordPress would cache everything that it reads until the request ends.
 *
 * @internal
 */
final class Memory {

	/** Where the Memcached drop-ins list every operation, for their debug panels. */
	private const LOGS = array( 'group_ops', 'memcache_debug' );

	/**
	 * Forgets what this process has cached. A shared cache keeps its own.
	 */
	public static function release(): void {
		if ( wp_cache_supports( 'flush_runtime' ) ) {
			wp_cache_flush_runtime();
		} elseif ( is_object( $GLOBALS['wp_object_cache'] ?? null ) ) {
			self::empty_local_copy( $GLOBALS['wp_object_cache'] );
		}

		/** @var wpdb $wpdb */
		global $wpdb;
		$wpdb->queries = array();
	}

	/**
	 * An older cache drop-in has no `flush_runtime`, and each keeps its local copy in an array of another name. This finds
	 * that array by caching a marker and looking where it turns up.
	 */
	private static function empty_local_copy( object $cache ): void {
		$marker = 'rowferry-' . bin2hex( random_bytes( 8 ) );
		wp_cache_set( 'marker', $marker, 'rowferry', MINUTE_IN_SECONDS );
		wp_cache_get( 'marker', 'rowferry' );

		$is_copy = static function ( string $name, array $values ) use ( $marker ): bool {
			return in_array( $name, self::LOGS, true ) || self::contains( $values, $marker, 4 );
		};
		$empty   = function () use ( $is_copy ): void {
			foreach ( get_object_vars( $this ) as $name => $values ) { // @phpstan-ignore variable.undefined (bound below)
				if ( is_array( $values ) && $is_copy( $name, $values ) ) {
					$this->$name = array(); // @phpstan-ignore variable.undefined (bound below)
				}
			}
		};
		// In the drop-in's own scope, since the array may be private.
		$empty->call( $cache );
	}

	/**
	 * @param array<mixed> $values By site, group and key, or some of those.
	 * @param int          $depth  How many levels to look at.
	 */
	private static function contains( array $values, string $wanted, int $depth ): bool {
		foreach ( $values as $value ) {
			if ( $value === $wanted || ( $depth > 1 && is_array( $value ) && self::contains( $value, $wanted, $depth - 1 ) ) ) {
				return true;
			}
		}

		return false;
	}
}
