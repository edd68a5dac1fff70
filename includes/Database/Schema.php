<?php

declare( strict_types = 1 );

namespace Rowferry\Database;

/**
 * Rowferry's tables. Each site of a network has its own, which are created on activation or on first use.
 *
 * @internal
 */
final class Schema {

	public const VERSION = 2;

	public const OPTION = 'rowferry_schema';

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

	public static function tasks(): string {
		return Sql::db()->prefix . 'rowferry_tasks';
	}

	public static function parts(): string {
		return Sql::db()->prefix . 'rowferry_parts';
	}

	/** @return list<string> The current site's tables. */
	public static function tables(): array {
		return array( self::jobs(), self::journal(), self::sources(), self::keys(), self::tasks(), self::parts() );
	}

	public static function is_installed(): bool {
		$version = get_option( self::OPTION );

		return is_numeric( $version ) && (int) $version >= self::VERSION;
	}

	public static function install(): void {
		if ( ! self::is_installed() ) {
			self::update();
		}
	}

	/**
	 * Adds the tables, columns and indexes that are missing.
	 */
	public static function update(): void {
		require_once ABSPATH . 'wp-admin/includes/upgrade.php';

		dbDelta( self::definitions() );

		// dbDelta() does not say when it fails.
		foreach ( self::tables() as $table ) {
			Sql::execute( "SELECT 1 FROM {$table} LIMIT 1" );
		}
		update_option( self::OPTION, self::VERSION );
	}

	/**
	 * The statements that create the tables, in the form that `dbDelta()` takes: one column or index to a line.
	 *
	 * @return list<string>
	 */
	public static function definitions(): array {
		$collate = Sql::db()->get_charset_collate();

		return array(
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
			'CREATE TABLE ' . self::tasks() . " (
				id bigint(20) unsigned NOT NULL AUTO_INCREMENT,
				kind varchar(10) NOT NULL,
				user_id bigint(20) unsigned NOT NULL,
				job_id bigint(20) unsigned NOT NULL,
				state varchar(20) NOT NULL,
				created_at bigint(20) unsigned NOT NULL,
				moved_at bigint(20) unsigned NOT NULL,
				expires_at bigint(20) unsigned NOT NULL,
				tries smallint(5) unsigned NOT NULL DEFAULT 0,
				beats int(10) unsigned NOT NULL DEFAULT 0,
				details longtext NOT NULL,
				progress text NOT NULL,
				message text NOT NULL,
				lock_token varchar(32) NOT NULL DEFAULT '',
				lock_until bigint(20) unsigned NOT NULL DEFAULT 0,
				PRIMARY KEY  (id),
				KEY job_id (job_id)
			) {$collate};",
			'CREATE TABLE ' . self::parts() . " (
				id bigint(20) unsigned NOT NULL AUTO_INCREMENT,
				task_id bigint(20) unsigned NOT NULL,
				kind varchar(10) NOT NULL,
				place int(10) unsigned NOT NULL,
				bytes int(10) unsigned NOT NULL,
				data longtext NOT NULL,
				PRIMARY KEY  (id),
				UNIQUE KEY task_place (task_id,kind,place)
			) {$collate};",
		);
	}

	/**
	 * Adds Rowferry's tables to those that core drops when a site of a network is deleted. Core has switched to that site.
	 *
	 * @param array<string> $tables Core's tables.
	 * @return array<string>
	 */
	public static function with_site_tables( array $tables ): array {
		return array_merge( $tables, self::tables() );
	}

	public static function remove(): void {
		foreach ( self::tables() as $table ) {
			Sql::execute( "DROP TABLE IF EXISTS {$table}" );
		}
		delete_option( self::OPTION );
	}
}
