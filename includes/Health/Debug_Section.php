<?php

declare( strict_types = 1 );

namespace Rowferry\Health;

use Closure;
use Rowferry\Background\Loopback;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Failure;

/**
 * Rowferry's section of Site Health's Info tab.
 *
 * People paste this into public bug reports, so it has no name, address, path, error text or cell. The values are in
 * English, as in the rest of the copied report.
 *
 * @internal
 */
final class Debug_Section {

	private const EXTENSIONS = array( 'curl', 'iconv', 'intl', 'mbstring', 'openssl', 'sodium', 'zlib' );

	private const FUNCTIONS = array( 'dns_get_record', 'gethostbynamel', 'ignore_user_abort', 'ini_get', 'ini_set', 'set_time_limit', 'sleep' );

	private const LIMITS = array( 'memory_limit', 'max_execution_time', 'post_max_size' );

	private const VARIABLES = array( 'max_allowed_packet', 'lower_case_table_names', 'character_set_connection', 'collation_connection', 'sql_mode' );

	/**
	 * Builds the section.
	 *
	 * @return array<string, mixed>
	 */
	public static function describe( string $main_file ): array {
		$lines = array(
			'versions'           => array( __( 'Versions', 'rowferry' ), static fn() => self::versions( $main_file ) ),
			'database'           => array( __( 'Database', 'rowferry' ), static fn() => self::database() ),
			'tables'             => array( __( 'Engines and collations', 'rowferry' ), static fn() => self::tables() ),
			'table_faults'       => array( __( 'Missing or damaged tables', 'rowferry' ), static fn() => self::listed( array_map( array( self::class, 'unprefixed' ), array_column( Table_Check::faulty(), 'name' ) ) ) ),
			'limits'             => array( __( 'PHP’s limits', 'rowferry' ), static fn() => self::limits() ),
			'missing_extensions' => array( __( 'Missing PHP extensions', 'rowferry' ), static fn() => self::lacking( self::EXTENSIONS, 'extension_loaded' ) ),
			'disabled_functions' => array( __( 'Disabled PHP functions', 'rowferry' ), static fn() => self::lacking( self::FUNCTIONS, 'function_exists' ) ),
			'object_cache'       => array( __( 'Object cache', 'rowferry' ), static fn() => self::object_cache() ),
			'queue'              => array( __( 'Queue', 'rowferry' ), static fn() => self::queue() ),
			'jobs'               => array( __( 'Imports', 'rowferry' ), static fn() => self::counts( Schema::jobs(), 'state' ) ),
			'tasks'              => array( __( 'Background tasks', 'rowferry' ), static fn() => self::counts( Schema::tasks(), 'kind, state' ) ),
		);

		$fields = array();
		foreach ( $lines as $name => list( $label, $read ) ) {
			$fields[ $name ] = array(
				'label' => $label,
				'value' => self::read( $read ),
			);
		}

		return array(
			'label'       => 'Rowferry',
			'description' => esc_html__( 'Add this to a bug report about a CSV import or export. It has no personal data.', 'rowferry' ),
			'fields'      => $fields,
		);
	}

	/**
	 * Reads one value. The section is needed most when something is broken.
	 *
	 * @param Closure(): (string|array<string>) $read Gives it.
	 * @return string|array<string>
	 */
	private static function read( Closure $read ) {
		$quiet = Sql::db()->suppress_errors();
		try {
			return $read();
		} catch ( Failure $refusal ) {
			return 'unreadable';
		} finally {
			Sql::db()->suppress_errors( $quiet );
		}
	}

	/**
	 * Lists the versions.
	 *
	 * @return array<string>
	 */
	private static function versions( string $main_file ): array {
		$schema = get_option( Schema::OPTION );

		return array(
			'Rowferry'  => get_file_data( $main_file, array( 'Version' ) )[0],
			'schema'    => ( is_numeric( $schema ) ? $schema : 'none' ) . ' of ' . Schema::VERSION,
			'WordPress' => get_bloginfo( 'version' ) . ( is_multisite() ? ' multisite' : '' ),
			'PHP'       => PHP_VERSION . ' ' . PHP_SAPI,
			'locale'    => get_locale(),
		);
	}

	/**
	 * Describes the server and the connection.
	 *
	 * @return array<string>
	 */
	private static function database(): array {
		$facts = array( 'class' => get_class( Sql::db() ) );
		if ( Sql::is_sqlite() ) {
			return array( 'server' => 'SQLite' ) + $facts;
		}
		$variables = Sql::rows( 'SHOW VARIABLES WHERE Variable_name IN (%s)', self::VARIABLES );

		return array( 'server' => Sql::column( 'SELECT VERSION()' )[0] ) + $facts + array_column( $variables, 'Value', 'Variable_name' );
	}

	/**
	 * Groups core's tables and ours by engine and collation.
	 *
	 * @return array<string>
	 */
	private static function tables(): array {
		$wpdb   = Sql::db();
		$core   = array( $wpdb->posts, $wpdb->postmeta, $wpdb->terms, $wpdb->termmeta, $wpdb->term_taxonomy, $wpdb->comments, $wpdb->commentmeta, $wpdb->users, $wpdb->usermeta, $wpdb->options );
		$groups = array();
		foreach ( array_merge( $core, Schema::tables() ) as $table ) {
			foreach ( Sql::rows( 'SHOW TABLE STATUS LIKE %s', $wpdb->esc_like( $table ) ) as $status ) {
				// SQLite's driver answers with the names that MySQL would give.
				$group = Sql::is_sqlite() ? 'SQLite' : "{$status['Engine']} {$status['Collation']}";

				$groups[ $group ][] = self::unprefixed( $table );
			}
		}

		return array_map( array( self::class, 'listed' ), $groups );
	}

	/**
	 * Lists the limits.
	 *
	 * @return array<string>
	 */
	private static function limits(): array {
		$limits = array();
		foreach ( self::LIMITS as $name ) {
			$limits[ $name ] = function_exists( 'ini_get' ) ? (string) ini_get( $name ) : 'unknown';
		}

		return $limits;
	}

	private static function object_cache(): string {
		return ( wp_using_ext_object_cache() ? 'persistent' : 'not persistent' ) . ( wp_cache_supports( 'flush_runtime' ) ? ', with' : ', without' ) . ' flush_runtime';
	}

	/**
	 * Describes what runs background work.
	 *
	 * @return array<string>
	 */
	private static function queue(): array {
		$requests = 'not sent';
		if ( Loopback::is_allowed( Loopback::STEP ) ) {
			$requests = '' === ( Loopback::known_problem() ?? Loopback::check() ) ? 'arrive' : 'blocked';
		}

		return array(
			'in use'             => Queue_Status::queue_name(),
			'DISABLE_WP_CRON'    => Loopback::is_cron_disabled() ? 'true' : 'false',
			'ALTERNATE_WP_CRON'  => defined( 'ALTERNATE_WP_CRON' ) && constant( 'ALTERNATE_WP_CRON' ) ? 'true' : 'false',
			'requests to itself' => $requests,
		);
	}

	/**
	 * Counts a table's rows by some columns, as in “2 done, 1 running”.
	 */
	private static function counts( string $table, string $columns ): string {
		$groups = Schema::is_installed() ? Sql::rows( "SELECT COUNT(*) AS total, {$columns} FROM {$table} GROUP BY {$columns} ORDER BY {$columns}" ) : array();

		return self::listed( array_map( static fn( array $group ): string => implode( ' ', $group ), $groups ) );
	}

	/**
	 * Lists the names that fail a test.
	 *
	 * @param list<string>           $names  Of extensions or functions.
	 * @param callable(string): bool $exists The test.
	 */
	private static function lacking( array $names, callable $exists ): string {
		return self::listed( array_diff( $names, array_filter( $names, $exists ) ) );
	}

	/**
	 * Joins some words.
	 *
	 * @param array<string> $words Perhaps none.
	 */
	private static function listed( array $words ): string {
		return array() === $words ? 'none' : implode( ', ', $words );
	}

	/**
	 * Core keeps the prefix out of the copied report too.
	 */
	private static function unprefixed( string $table ): string {
		return (string) preg_replace( '/^' . preg_quote( Sql::db()->base_prefix, '/' ) . '(\d+_)?/', '', $table );
	}
}
