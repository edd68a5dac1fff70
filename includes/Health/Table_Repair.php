<?php

declare( strict_types = 1 );

namespace Rowferry\Health;

use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * Repairs what Table_Check finds. It touches no table but Rowferry's own.
 *
 * @internal
 */
final class Table_Repair {

	/** @throws Refusal When a fault remains. */
	public static function run(): void {
		$faulty  = Table_Check::faulty();
		$missing = self::missing( $faulty );

		// First, so that no request finds an empty new table beside the rows that depended on the lost one.
		self::delete_dependants( $missing );
		foreach ( $faulty as $table ) {
			if ( '' !== $table->error && ! Sql::is_sqlite() ) {
				Sql::execute( "REPAIR TABLE {$table->name}" );
			}
		}
		Schema::update();

		// AUTO_INCREMENT needs the primary key, which may only just have come back.
		foreach ( Table_Check::faulty() as $table ) {
			if ( '' !== $table->lost_auto_increment ) {
				Sql::execute( "ALTER TABLE {$table->name} MODIFY {$table->lost_auto_increment}" );
			}
		}
		foreach ( Table_Check::faulty() as $table ) {
			$advice = __( 'Rowferry could not repair this. Ask your host, or restore the table from a backup.', 'rowferry' );
			throw new Refusal( 'database', "{$table->fault()} {$advice}", 500 );
		}
	}

	/**
	 * @param list<Table_Check> $tables The checked tables.
	 * @return list<string> The names of those that are missing.
	 */
	public static function missing( array $tables ): array {
		return array_column( array_filter( $tables, static fn( Table_Check $table ): bool => $table->missing ), 'name' );
	}

	/**
	 * Whether the history of imports is beyond use.
	 *
	 * @param list<string> $missing The names of the missing tables.
	 */
	public static function loses_history( array $missing ): bool {
		return array() !== array_intersect( $missing, array( Schema::jobs(), Schema::journal() ) );
	}

	/**
	 * Whether staged rows and stored exports are beyond use.
	 *
	 * @param list<string> $missing The names of the missing tables.
	 */
	public static function loses_tasks( array $missing ): bool {
		return array() !== array_intersect( $missing, array( Schema::tasks(), Schema::parts() ) );
	}

	/**
	 * A new table counts from 1 again, so a new job would take an old job's entries for its own and skip those rows.
	 * And a job without its journal, or a task without its parts, would report work that was never done.
	 *
	 * @param list<string> $missing The names of the missing tables.
	 */
	private static function delete_dependants( array $missing ): void {
		$conditions = array();
		if ( self::loses_history( $missing ) ) {
			$conditions = array(
				Schema::parts()   => 'task_id IN (SELECT id FROM ' . Schema::tasks() . ' WHERE job_id > 0)',
				Schema::tasks()   => 'job_id > 0',
				Schema::journal() => '1 = 1',
				Schema::jobs()    => '1 = 1',
			);
		}
		if ( self::loses_tasks( $missing ) ) {
			$conditions[ Schema::parts() ] = '1 = 1';
			$conditions[ Schema::tasks() ] = '1 = 1';
		}

		foreach ( array_diff_key( $conditions, array_flip( $missing ) ) as $table => $condition ) {
			Sql::execute( "DELETE FROM {$table} WHERE {$condition}" );
		}
	}
}
