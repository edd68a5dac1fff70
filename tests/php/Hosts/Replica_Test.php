<?php
/**
 * A database layer that would read from a replica.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Hosts;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Replica_Test extends Site_Case {

	use Wp_Cli;

	/**
	 * A drop-in with HyperDB's method, whose replica has none of Rowferry's rows yet.
	 */
	protected function setUp(): void {
		parent::setUp();
		if ( Sql::is_sqlite() || file_exists( WP_CONTENT_DIR . '/db.php' ) ) {
			$this->markTestSkipped( 'This site has a drop-in already.' );
		}
		$this->scratch(
			'<?php $wpdb = new class( DB_USER, DB_PASSWORD, DB_NAME, DB_HOST ) extends wpdb {
				private $on_primary = false;
				public function send_reads_to_masters() { $this->on_primary = true; }
				public function query( $query ) {
					$is_late = ! $this->on_primary && preg_match( "/^SELECT .* FROM \w+rowferry_/s", $query );
					return parent::query( $is_late ? "SELECT 1 FROM DUAL WHERE 0" : $query );
				}
			};',
			WP_CONTENT_DIR . '/db.php'
		);
	}

	/**
	 * Runs code in a process that has that drop-in, and gives what it prints.
	 */
	private function in_a_request( $code ) {
		$script = "require '" . ABSPATH . "wp-load.php'; wp_set_current_user( 1 ); {$code}";
		$output = shell_exec( escapeshellarg( PHP_BINARY ) . ' -r ' . escapeshellarg( $script ) );
		wp_cache_flush();

		return $output;
	}

	public function test_a_route_reads_from_the_primary() {
		$job = $this->start( array( array( 'post_title' ) ) );

		$this->assertSame( '200', $this->in_a_request( "echo rest_do_request( '/rowferry/v1/jobs/{$job}' )->get_status();" ) );
	}

	public function test_a_step_reads_from_the_primary() {
		$task = $this->call( 'POST', '/export/tasks', array( 'target' => 'posts', 'type' => 'post' ) )['id'];

		$this->in_a_request( "do_action( 'rowferry_step', {$task} );" );

		$this->assertSame( 'done', $this->call( 'GET', '/export/tasks' )['tasks'][0]['state'] );
	}

	public function test_a_command_reads_from_the_primary() {
		$this->assert_has( array( 'status' => 0, 'created' => 1 ), $this->wp_import( "post_title\nHarvest\n" ) );
	}
}
