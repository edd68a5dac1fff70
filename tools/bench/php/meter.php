<?php
/**
 * Plugin Name: Benchmark meter
 */

declare( strict_types=1 );

// Otherwise an admin request may raise the server's limit of 128 MB.
add_filter( 'admin_memory_limit', static fn (): string => '128M' );

register_shutdown_function(
	static function (): void {
		file_put_contents( dirname( ABSPATH ) . '/meter.log', get_num_queries() . ' ' . memory_get_peak_usage() . "\n", FILE_APPEND );
	}
);
