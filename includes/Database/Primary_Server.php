<?php

declare( strict_types = 1 );

namespace Rowferry\Database;

use Rowferry\Runtime\Memory;

/**
 * Keeps reads away from replicas.
 *
 * LudicrousDB and HyperDB send reads to a replica, which may be seconds behind. Each of Rowferry's requests builds on
 * what the previous request has written: the job, its journal, the slugs that are taken.
 *
 * @internal
 */
final class Primary_Server {

	/** LudicrousDB 5.2 has the first, and logs a deprecation for the second, which is HyperDB's. */
	private const METHODS = array( 'send_reads_to_primaries', 'send_reads_to_masters' );

	private static bool $in_use = false;

	/**
	 * Reads from the primary for the rest of this request.
	 */
	public static function use_for_reads(): void {
		$wpdb = Sql::db();
		foreach ( self::METHODS as $method ) {
			if ( ! self::$in_use && method_exists( $wpdb, $method ) ) {
				self::$in_use = true;
				$wpdb->$method();

				// WordPress has loaded its options from the replica. Saving such an option, for example `cron` or
				// `sticky_posts`, would drop what the replica did not have yet.
				wp_cache_delete_multiple( array( 'alloptions', 'notoptions' ), 'options' );
				Memory::release();
			}
		}
	}
}
