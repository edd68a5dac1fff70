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

	private const FUNCTIONS = array(
		'dns_get_record',
		'gethostbynamel',
		'ignore_user_abort',
		'ini_get',
		'ini_set',
		'set_time_limit',
		'sleep',
	);

	private const LIMITS = array( 'memory_limit', 'max_execution_time', 'post_max_size' );

	private const VARIABLES = array(
		'max_allowed_packet',
		'lower_case_table_names',
		'character_set_connection',
		'collation_connection',
		'sql_mode',
	);

	private const CORE_TABLES = array(
		'posts',
		'postmeta',
		'terms',
		'termmeta',
		'term_taxonomy',
		'comments',
		'commentmeta',
		'users',
		'usermeta',
		'options',
	);

	/** @return array<string, mixed> */
	public static function describe( string $main_file ): array {
		$extensions = self::absent( self::EXTENSIONS, 'extension_loaded' );
		$functions  = self::absent( self::FUNCTIONS, 'function_exists' );
		$tasks      = fn() => self::counts( Schema::tasks(), 'kind, state' );

		$fields = array(
			'versions'           => self::field( __( 'Versions', 'rowferry' ), fn() => self::versions( $main_file ) ),
			'database'           => self::field( __( 'Database', 'rowferry' ), fn() => self::database() ),
			'tables'             => self::field( __( 'Engines and collations', 'rowferry' ), fn() => self::tables() ),
			'table_faults'       => self::field( __( 'Missing or damaged tables', 'rowferry' ), fn() => self::faulty_tables() ),
			'limits'             => self::field( __( 'PHP’s limits', 'rowferry' ), fn() => self::limits() ),
			'missing_extensions' => self::field( __( 'Missing PHP extensions', 'rowferry' ), fn() => $extensions ),
			'disabled_functions' => self::field( __( 'Disabled PHP functions', 'rowferry' ), fn() => $functions ),
			'object_cache'       => self::field( __( 'Object cache', 'rowferry' ), fn() => self::object_cache() ),
			'queue'              => self::field( __( 'Queue', 'rowferry' ), fn() => self::queue() ),
			'jobs'               => self::field( __( 'Imports', 'rowferry' ), fn() => self::counts( Schema::jobs(), 'state' ) ),
			'tasks'              => self::field( __( 'Background tasks', 'rowferry' ), $tasks ),
		);

		return array(
			'label'       => 'Rowferry',
			'description' => esc_html__( 'Add this to a bug report about a CSV import or export. It has no personal data.', 'rowferry' ),
			'fields'      => $fields,
		);
	}

	/**
	 * A database error spoils only one value, since the section is needed most when something is broken.
	 *
	 * @param Closure(): (string|array<string>) $read Gives the value.
	 * @return array{label: string, value: string|array<string>}
	 */
	private static function field( string $label, Closure $read ): array {
		$quiet = Sql::db()->suppress_errors();
		try {
			$value = $read();
		} catch ( Failure $refusal ) {
			$value = 'unreadable';
		} finally {
			Sql::db()->suppress_errors( $quiet );
		}

		return compact( 'label', 'value' );
	}

	/** @return array<string> */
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

	/** @return array<string> */
	private static function database(): array {
		$facts = array( 'class' => get_class( Sql::db() ) );
		if ( Sql::is_sqlite() ) {
			return array( 'server' => 'SQLite' ) + $facts;
		}
		$variables = Sql::rows( 'SHOW VARIABLES WHERE Variable_name IN (%s)', self::VARIABLES );

		return array( 'server' => Sql::column( 'SELECT VERSION()' )[0] ) + $facts + array_column( $variables, 'Value', 'Variable_name' );
	}

	/** @return array<string> Core's tables and ours, by engine and collation. */
	private static function tables(): array {
		$wpdb   = Sql::db();
		$core   = array_map( static fn( string $name ): string => $wpdb->$name, self::CORE_TABLES );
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

	private static function faulty_tables(): string {
		$names = array_column( Table_Check::faulty(), 'name' );

		return self::listed( array_map( array( self::class, 'unprefixed' ), $names ) );
	}

	/** @return array<string> */
	private static function limits(): array {
		$limits = array();
		foreach ( self::LIMITS as $name ) {
			$limits[ $name ] = function_exists( 'ini_get' ) ? (string) ini_get( $name ) : 'unknown';
		}

		return $limits;
	}

	private static function object_cache(): string {
		$kind  = wp_using_ext_object_cache() ? 'persistent' : 'not persistent';
		$flush = wp_cache_supports( 'flush_runtime' ) ? 'with' : 'without';

		return "{$kind}, {$flush} flush_runtime";
	}

	/** @return array<string> */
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
		$query  = "SELECT COUNT(*) AS total, {$columns} FROM {$table} GROUP BY {$columns} ORDER BY {$columns}";
		$groups = Schema::is_installed() ? Sql::rows( $query ) : array();

		return self::listed( array_map( static fn( array $group ): string => implode( ' ', $group ), $groups ) );
	}

	/**
	 * @param list<string>           $names  Extensions or functions.
	 * @param callable(string): bool $exists Whether PHP has one of them.
	 */
	private static function absent( array $names, callable $exists ): string {
		return self::listed( array_diff( $names, array_filter( $names, $exists ) ) );
	}

	/** @param array<string> $words */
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
