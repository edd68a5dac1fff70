<?php
/**
 * Deactivating and uninstalling.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Export\Status;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;

final class Lifecycle_Test extends Site_Case {

	use Steps;

	private const PLUGIN = 'rowferry/plugin.php';

	private const TABLE = array( array( 'post_title' ), array( 'A' ) );

	private static function traces() {
		$wpdb = Sql::db();

		return array(
			...preg_grep( "/^{$wpdb->prefix}rowferry/", Sql::column( 'SHOW TABLES' ) ),
			...Sql::column( "SELECT option_name FROM {$wpdb->options} WHERE option_name LIKE '%rowferry%' OR (option_name = 'cron' AND option_value LIKE '%rowferry%')" ),
			...Sql::column( "SELECT meta_key FROM {$wpdb->usermeta} WHERE meta_key LIKE '%rowferry%'" ),
		);
	}

	public function test_deactivating_stops_scheduled_work_and_activating_takes_it_up() {
		$this->queue( self::TABLE );
		do_action( 'deactivate_' . self::PLUGIN, is_multisite() );
		$this->assertSame( 0, $this->run_queue(), 'The queue has nothing to run.' );
		$this->assertFalse( wp_next_scheduled( 'rowferry_purge' ) );

		do_action( 'activate_' . self::PLUGIN );
		$this->assertLessThanOrEqual( time(), wp_next_scheduled( 'rowferry_purge' ) );
		do_action( 'rowferry_purge' );
		$this->assertSame( 1, $this->run_queue() );
	}

	public function test_a_site_with_the_first_tables_gets_the_others_and_keeps_its_jobs() {
		$this->import( self::TABLE );
		array_map( static fn( $table ) => Sql::execute( "DROP TABLE {$table}" ), array( Schema::keys(), Schema::tasks(), Schema::parts() ) );
		update_option( 'rowferry_schema', 1 );

		$this->assertSame( array( 'done' ), array_column( $this->call( 'GET', '/jobs' )['jobs'], 'state' ) );
		$this->queue( self::TABLE );
		$this->assertSame( 1, $this->run_queue() );
	}

	public function test_uninstalling_leaves_the_content_and_nothing_else_on_any_site() {
		$sites = is_multisite() ? array( 1, wp_insert_site( array( 'domain' => DOMAIN_CURRENT_SITE, 'path' => '/second/', 'user_id' => 1 ) ) ) : array( 1 );
		$on    = static function ( $work ) use ( $sites ) {
			foreach ( $sites as $site ) {
				is_multisite() && switch_to_blog( $site );
				$work();
				is_multisite() && restore_current_blog();
			}
		};
		$on(
			function () {
				$this->queue( self::TABLE );
				$this->run_queue();
				$this->call( 'POST', '/export/tasks', array( 'target' => 'posts', 'type' => 'post' ) );
				$this->call( 'POST', '/export/templates', array( 'name' => 'A', 'json' => '{"version":1}' ) );
				( new Status( 'a' ) )->save( Status::DONE );
				$this->assertGreaterThanOrEqual( 12, count( self::traces() ) );
			}
		);

		try {
			define( 'WP_UNINSTALL_PLUGIN', self::PLUGIN );
			require dirname( __DIR__, 2 ) . '/uninstall.php';
			$on(
				function () {
					$this->assertSame( array(), self::traces(), 'Nothing of the plugin is left.' );
					$this->assertSame( 'A', get_posts( array( 'post_status' => 'draft' ) )[0]->post_title, 'Imported content stays.' );
				}
			);
		} finally {
			Schema::install();
			isset( $sites[1] ) && wp_delete_site( $sites[1] );
		}
	}
}
