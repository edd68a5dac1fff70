<?php
/**
 * Rowferry's tables.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Sql;
use Rowferry\Templates\Templates;

/**
 * Each site of a network has its own tables, made on activation or on first use.
 *
 * @internal
 */
final class Schema {

	private const VERSION = 1;

	private const OPTION = 'rowferry_schema';

	public static function jobs(): string {
		return Sql::db()->prefix . 'rowferry_jobs';
	}

	public static function journal(): string {
		return Sql::db()->prefix . 'rowferry_journal';
	}

	public static function sources(): string {
		return Sql::db()->prefix . 'rowferry_sources';
	}

	public static function keys(): string {
		return Sql::db()->prefix . 'rowferry_keys';
	}

	/**
	 * The current site's tables.
	 *
	 * @return list<string>
	 */
	public static function tables(): array {
		return array( self::jobs(), self::journal(), self::sources(), self::keys() );
	}

	public static function is_installed(): bool {
		$version = get_option( self::OPTION );

		return is_numeric( $version ) && (int) $version >= self::VERSION;
	}

	public static function install(): void {
		if ( self::is_installed() ) {
			return;
		}
		require_once ABSPATH . 'wp-admin/includes/upgrade.php';

		$collate = Sql::db()->get_charset_collate();
		dbDelta(
			array(
				'CREATE TABLE ' . self::jobs() . " (
					id bigint(20) unsigned NOT NULL AUTO_INCREMENT,
					user_id bigint(20) unsigned NOT NULL,
					state varchar(20) NOT NULL,
					created_at bigint(20) unsigned NOT NULL,
					file_hash varchar(64) NOT NULL,
					details longtext NOT NULL,
					counts text NOT NULL,
					choices longtext NOT NULL,
					lock_token varchar(32) NOT NULL DEFAULT '',
					lock_until bigint(20) unsigned NOT NULL DEFAULT 0,
					PRIMARY KEY  (id),
					KEY file_hash (file_hash)
				) {$collate};",
				'CREATE TABLE ' . self::journal() . " (
					id bigint(20) unsigned NOT NULL AUTO_INCREMENT,
					job_id bigint(20) unsigned NOT NULL,
					row_num int(10) unsigned NOT NULL,
					outcome varchar(10) NOT NULL,
					state varchar(10) NOT NULL,
					token varchar(32) NOT NULL DEFAULT '',
					tries smallint(5) unsigned NOT NULL DEFAULT 0,
					record_id varchar(180) NOT NULL DEFAULT '',
					fingerprint varchar(32) NOT NULL DEFAULT '',
					problems longtext NOT NULL,
					details longtext NOT NULL,
					PRIMARY KEY  (id),
					UNIQUE KEY job_row (job_id,row_num),
					KEY job_state (job_id,state,id),
					KEY job_record (job_id,record_id)
				) {$collate};",
				'CREATE TABLE ' . self::sources() . " (
					kind varchar(20) NOT NULL,
					record_id bigint(20) unsigned NOT NULL,
					source_hash varchar(32) NOT NULL,
					source_id text NOT NULL,
					PRIMARY KEY  (kind,record_id),
					KEY source_hash (source_hash)
				) {$collate};",
				'CREATE TABLE ' . self::keys() . " (
					period int(10) unsigned NOT NULL,
					scope bigint(20) unsigned NOT NULL,
					hash int(10) unsigned NOT NULL,
					row_id bigint(20) unsigned NOT NULL,
					PRIMARY KEY  (period,scope,hash,row_id)
				) {$collate};",
			)
		);

		// dbDelta() does not say when it fails.
		foreach ( self::tables() as $table ) {
			Sql::execute( "SELECT 1 FROM {$table} LIMIT 1" );
		}
		update_option( self::OPTION, self::VERSION );
	}

	public static function remove_everywhere(): void {
		if ( ! is_multisite() ) {
			self::remove();

			return;
		}
		foreach ( Sql::column( 'SELECT blog_id FROM ' . Sql::db()->blogs ) as $site ) {
			switch_to_blog( (int) $site );
			self::remove();
			restore_current_blog();
		}
	}

	/**
	 * Adds ours to the tables that go when a site of a network is deleted. Core has switched to that site.
	 *
	 * @param array<string> $tables Core's tables.
	 * @return array<string>
	 */
	public static function with_site_tables( array $tables ): array {
		return array_merge( $tables, self::tables() );
	}

	private static function remove(): void {
		foreach ( self::tables() as $table ) {
			Sql::execute( "DROP TABLE IF EXISTS {$table}" );
		}
		delete_option( self::OPTION );
		array_map( 'delete_option', Templates::OPTIONS );
		Expiry::unschedule();
	}
}
