<?php

declare( strict_types = 1 );

namespace Rowferry\Http;

/**
 * The limits on one download: its bytes, pixels and seconds.
 *
 * @internal
 */
final class Limits {

	public static function bytes(): int {
		/**
		 * Filters the size of the largest image that is downloaded. A network's own limit and quota apply too.
		 *
		 * @param mixed $bytes 20 MB by default.
		 */
		$bytes = (int) self::number( apply_filters( 'rowferry_image_bytes', 20 * MB_IN_BYTES ), 20 * MB_IN_BYTES );

		return is_multisite() ? upload_size_limit_filter( $bytes ) : $bytes;
	}

	public static function pixels(): int {
		/**
		 * Filters how many pixels a downloaded image may have.
		 *
		 * @param mixed $pixels 50 million by default.
		 */
		$pixels = self::number( apply_filters( 'rowferry_image_pixels', 50000000 ), 50000000 );

		// GD holds the picture and a scaled copy in PHP's memory, and running out would cost the whole row.
		wp_raise_memory_limit( 'image' );
		$memory = wp_convert_hr_to_bytes( (string) ini_get( 'memory_limit' ) );

		return (int) ( $memory > 0 && ! extension_loaded( 'imagick' ) ? min( $pixels, ( $memory - memory_get_usage() ) / 8 ) : $pixels );
	}

	/**
	 * For all redirects together. A row begins with at least half of the lock's time left.
	 */
	public static function seconds(): float {
		/** This filter is documented in includes/Jobs/Lock.php */
		$lock  = self::number( apply_filters( 'rowferry_lock_seconds', 30 ), 30 );
		$limit = (int) ini_get( 'max_execution_time' );

		return max( 1, min( $lock, $limit > 0 ? $limit : INF ) / 3 );
	}

	/** @param mixed $filtered A filter's result. */
	private static function number( $filtered, int $usual ): float {
		return is_numeric( $filtered ) ? (float) $filtered : $usual;
	}
}
