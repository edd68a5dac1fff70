<?php

declare( strict_types = 1 );

namespace Rowferry\Health;

use Rowferry\Database\Primary_Server;
use Rowferry\Database\Schema;

/**
 * Site Health's test of Rowferry's tables. It changes nothing, and offers a repair.
 *
 * @internal
 */
final class Tables_Status {

	public const NAME = 'rowferry_tables';

	/** @return array<string, mixed> */
	public static function test(): array {
		Primary_Server::use_for_reads();
		$faulty  = Table_Check::faulty();
		$missing = Table_Repair::missing( $faulty );
		$purpose = __( 'They hold the history of imports, what an undo needs, and background work.', 'rowferry' );
		$url     = wp_nonce_url( admin_url( 'site-health.php?' . Site_Health::REPAIR . '=1' ), Site_Health::REPAIR );
		$repair  = array( $url => __( 'Repair the tables', 'rowferry' ) );

		if ( is_multisite() && ! Schema::is_installed() && count( $missing ) === count( Schema::tables() ) ) {
			$label = __( 'Rowferry will create its tables when it is first used on this site', 'rowferry' );

			return Status::result( self::NAME, 'good', $label, array( $purpose ) );
		}
		if ( array() !== $faulty ) {
			$label  = __( 'Rowferry’s tables are missing or damaged', 'rowferry' );
			$faults = array_map( static fn( Table_Check $table ): string => $table->fault(), $faulty );
			$texts  = array( $purpose, ...$faults, ...self::consequences( $missing ) );

			return Status::result( self::NAME, 'critical', $label, $texts, $repair );
		}
		if ( ! Schema::is_installed() ) {
			$label    = __( 'Rowferry’s tables are out of date', 'rowferry' );
			$outdated = __( 'They were last updated by an earlier version of Rowferry, and background work waits until they are updated again.', 'rowferry' );

			return Status::result( self::NAME, 'recommended', $label, array( $outdated ), $repair );
		}

		return Status::result( self::NAME, 'good', __( 'Rowferry’s tables are in order', 'rowferry' ), array( $purpose ) );
	}

	/**
	 * Says what a repair will do.
	 *
	 * @param list<string> $missing The names of the missing tables.
	 * @return list<string>
	 */
	private static function consequences( array $missing ): array {
		$texts = array( __( 'A repair adds what is missing, and does not touch the site’s content.', 'rowferry' ) );
		if ( array() !== $missing ) {
			$texts[] = __( 'It cannot bring back what a missing table held. If you have a backup of that table, restore it instead.', 'rowferry' );
		}
		if ( Table_Repair::loses_history( $missing ) ) {
			$texts[] = __( 'The repair clears the history of imports, which is incomplete. Earlier imports can no longer be undone.', 'rowferry' );
		}
		if ( Table_Repair::loses_tasks( $missing ) ) {
			$texts[] = __( 'The repair clears stored exports and the rows that wait for the background, which are incomplete.', 'rowferry' );
		}
		if ( in_array( Schema::sources(), $missing, true ) ) {
			$texts[] = __( 'Records will no longer be known by the IDs that they had on another site, so importing such a file again creates them anew.', 'rowferry' );
		}

		return $texts;
	}
}
