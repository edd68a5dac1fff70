<?php
/**
 * The database as release 0.1.0 left it.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

// phpcs:disable WordPress.DB.PreparedSQL -- Names of tables, and the recorded statements.

namespace Rowferry\Tests\Release;

use RuntimeException;

/**
 * Reads and replaces a site's rows. It knows nothing of today's plugin but that its tables and options start with
 * `rowferry_`. The administrator, user 1, stays as the site has it.
 */
final class Released_Site {

	public const FIXTURES = __DIR__ . '/../../fixtures/release';

	public const UPLOADS = WP_CONTENT_DIR . '/release-uploads';

	/** Which rows of each of core's tables count as content. */
	private const CONTENT = array(
		'wp_posts'              => '1 = 1',
		'wp_postmeta'           => '1 = 1',
		'wp_terms'              => '1 = 1',
		'wp_termmeta'           => '1 = 1',
		'wp_term_taxonomy'      => '1 = 1',
		'wp_term_relationships' => '1 = 1',
		'wp_comments'           => '1 = 1',
		'wp_commentmeta'        => '1 = 1',
		'wp_users'              => 'ID <> 1',
		'wp_usermeta'           => "user_id <> 1 OR meta_key LIKE '%rowferry%'",
		'wp_options'            => '1 = 1',
	);

	/** The options that the recording has. */
	private const OPTIONS = "option_name LIKE '%rowferry%' OR option_name LIKE 'note%' OR option_name IN ('sticky_posts', 'timezone_string', 'category_children', 'cron')";

	/** The recording always seems this old: its locks have expired, and nothing else has. */
	private const AGE = 120;

	private const TIMES = array( 'created_at', 'moved_at', 'expires_at', 'lock_until' );

	public static function recorded( $name ) {
		return json_decode( file_get_contents( self::FIXTURES . "/recorded/{$name}.json" ), true, 512, JSON_THROW_ON_ERROR );
	}

	/**
	 * Puts the recording in place of the site's content, and of Rowferry's tables and options.
	 */
	public static function load() {
		$site  = self::recorded( 'site' );
		$shift = time() - self::AGE - $site['time'];

		foreach ( array( 'wp_rowferry_jobs', 'wp_rowferry_tasks' ) as $table ) {
			foreach ( $site['rows'][ $table ] as $index => $row ) {
				foreach ( array_filter( array_intersect_key( $row, array_flip( self::TIMES ) ) ) as $column => $time ) {
					$site['rows'][ $table ][ $index ][ $column ] = $time + $shift;
				}
			}
		}
		$collation = $GLOBALS['wpdb']->get_charset_collate();
		self::replace( array_map( static fn( $statement ) => "{$statement} {$collation}", $site['tables'] ), $site['rows'], self::OPTIONS );

		foreach ( $site['events'] as $event ) {
			wp_schedule_single_event( $event['time'] + $shift, $event['hook'], $event['args'] );
		}
		self::remove_uploads();
		mkdir( self::UPLOADS );
		foreach ( $site['uploads'] as $name => $hex ) {
			file_put_contents( self::UPLOADS . "/{$name}", hex2bin( $hex ) );
		}
	}

	/**
	 * Gives a function that puts the site back as it is now.
	 */
	public static function back_up() {
		global $wpdb;

		$tables = array_map( static fn( $table ) => $wpdb->get_row( "SHOW CREATE TABLE {$table}", ARRAY_N )[1], self::plugin_tables() );
		$rows   = self::rows( '1 = 1' );

		return static function () use ( $tables, $rows ) {
			self::replace( $tables, $rows, '1 = 1' );
			self::remove_uploads();
		};
	}

	/**
	 * The site's rows, by table.
	 */
	public static function rows( $options = self::OPTIONS ) {
		global $wpdb;

		$rows = array();
		foreach ( array( 'wp_options' => $options ) + self::CONTENT + array_fill_keys( self::plugin_tables(), '1 = 1' ) as $table => $where ) {
			$rows[ $table ] = $wpdb->get_results( "SELECT * FROM {$table} WHERE {$where} ORDER BY 1, 2", ARRAY_A );
		}

		// These IDs depend on how many rows a version of WordPress installs, and nothing refers to them.
		$rows['wp_options']  = array_map( static fn( $row ) => array_diff_key( $row, array( 'option_id' => true ) ), $rows['wp_options'] );
		$rows['wp_usermeta'] = array_map( static fn( $row ) => array_diff_key( $row, array( 'umeta_id' => true ) ), $rows['wp_usermeta'] );

		return $rows;
	}

	/**
	 * Rowferry's tables, and the custom table that the recording imports into.
	 */
	private static function plugin_tables() {
		return preg_grep( '/^wp_(rowferry_|stock$)/', $GLOBALS['wpdb']->get_col( 'SHOW TABLES' ) );
	}

	private static function replace( array $statements, array $rows, $options ) {
		global $wpdb;

		foreach ( self::plugin_tables() as $table ) {
			self::check( $wpdb->query( "DROP TABLE {$table}" ) );
		}
		foreach ( $statements as $statement ) {
			self::check( $wpdb->query( $statement ) );
		}

		$wpdb->query( 'START TRANSACTION' );
		foreach ( array( 'wp_options' => $options ) + self::CONTENT as $table => $where ) {
			self::check( $wpdb->query( "DELETE FROM {$table} WHERE {$where}" ) );
		}
		foreach ( array_filter( $rows ) as $table => $list ) {
			$quote   = static fn( $value ) => null === $value ? 'NULL' : $wpdb->prepare( '%s', $value );
			$columns = implode( ', ', array_keys( $list[0] ) );
			$values  = implode( '), (', array_map( static fn( $row ) => implode( ', ', array_map( $quote, $row ) ), $list ) );
			self::check( $wpdb->query( "INSERT INTO {$table} ({$columns}) VALUES ({$values})" ) );
		}
		$wpdb->query( 'COMMIT' );
		wp_cache_flush();
	}

	private static function check( $result ) {
		if ( false === $result ) {
			throw new RuntimeException( $GLOBALS['wpdb']->last_error );
		}
	}

	private static function remove_uploads() {
		if ( is_dir( self::UPLOADS ) ) {
			array_map( 'unlink', glob( self::UPLOADS . '/*' ) );
			rmdir( self::UPLOADS );
		}
	}
}
