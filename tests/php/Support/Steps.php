<?php
/**
 * Runs background work as WP-Cron would.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use Rowferry\Background\Task_Chunks;
use Rowferry\Background\Task_Notices;
use Rowferry\Background\Tasks;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

trait Steps {

	/**
	 * Runs the steps that are waiting, due or not, with nobody logged in.
	 */
	protected function step() {
		$user = get_current_user_id();
		$ran  = 0;
		wp_set_current_user( 0 );
		foreach ( _get_cron_array() as $time => $hooks ) {
			foreach ( $hooks['rowferry_step'] ?? array() as $event ) {
				wp_unschedule_event( $time, 'rowferry_step', $event['args'] );
				do_action_ref_array( 'rowferry_step', $event['args'] );
				++$ran;
			}
		}
		$this->assertSame( 0, get_current_user_id() );
		wp_set_current_user( $user );

		return $ran;
	}

	protected function run_queue() {
		$steps = 0;
		while ( $this->step() > 0 ) {
			$this->assertLessThan( 40, $steps++, 'The task never ends.' );
		}

		return $steps;
	}

	protected function queue( array $table, array $settings = array(), $batch = 1000 ) {
		$job = $this->start( $table, $settings );
		foreach ( array_chunk( self::rows( $table ), $batch ) as $rows ) {
			$this->call( 'POST', "/jobs/{$job}/staged", array( 'upload' => 'a' ) + compact( 'rows' ) );
		}
		$this->call( 'POST', "/jobs/{$job}/queue" );

		return $job;
	}

	protected static function file( array $task ) {
		return implode( '', iterator_to_array( ( new Task_Chunks( Tasks::find( $task['id'] ), Task_Chunks::FILE ) )->read() ) );
	}

	protected static function parts() {
		return Sql::number( 'SELECT COUNT(*) FROM ' . Schema::parts() );
	}

	protected static function notices() {
		ob_start();
		Task_Notices::show();

		return wp_strip_all_tags( ob_get_clean() );
	}
}
