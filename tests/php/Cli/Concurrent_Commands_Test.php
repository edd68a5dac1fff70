<?php
/**
 * Two commands at the same moment.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;
use WP_Application_Passwords;

final class Concurrent_Commands_Test extends Site_Case {

	use Exports;
	use Wp_Cli;

	private const FILE = "title,meta:sku\nMug,M-1\nCup,C-1\nPot,P-1\n";

	private const WAITING = '/Waiting for another import or undo/';

	/** Each Node command has a web server of its own, as on a site with two nodes. */
	private $servers = array();

	protected function tearDown(): void {
		$this->servers = array();
		parent::tearDown();
	}

	/**
	 * @testWith ["wp", "wp", "rowferry_row"]
	 *           ["node", "node", "rowferry_row"]
	 *           ["wp", "node", "rowferry_batch_applied"]
	 *           ["node", "wp", "rowferry_batch_applied"]
	 */
	public function test_the_second_import_of_a_file_waits_and_finds_its_rows_unchanged( $first_command, $second_command, $hook ) {
		$hold = $this->hold_at( $hook );
		$args = array( 'import', $this->scratch( self::FILE ), '--match=meta:sku' );

		$first = $this->start_command( $first_command, $args );
		( $this->servers[0] ?? $first )->await( '/held/' );
		$second = $this->start_command( $second_command, $args );
		$second->await( self::WAITING );
		unlink( $hold );

		$this->assert_has( array( 'status' => 0, 'created' => 3 ), $this->report_of( $first ) );
		$this->assert_has( array( 'status' => 0, 'created' => 0, 'unchanged' => 3 ), $this->report_of( $second ) );
		$this->assertSame( array( 'meta:sku', '', 'M-1', 'C-1', 'P-1' ), array_column( self::export( array( 'fields' => array( 'meta:sku', 'ID' ) ) ), 0 ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_an_undo_waits_for_an_import( $command ) {
		$job  = $this->import( array( array( 'post_title' ), array( 'Earlier' ) ) )->job;
		$hold = $this->hold_at( 'rowferry_batch_applied' );

		$import = $this->start_command( 'wp', array( 'import', $this->scratch( self::FILE ) ) );
		$import->await( '/held/' );
		$undo = $this->start_command( $command, array( 'undo', (string) $job ) );
		$undo->await( self::WAITING );
		unlink( $hold );

		$this->assert_has( array( 'status' => 0, 'created' => 3 ), $this->report_of( $import ) );
		$this->assert_has( array( 'status' => 0, 'undone' => 1 ), $this->report_of( $undo ) );
	}

	/**
	 * Makes a batch of each row, and holds every process at a hook until the file that this gives is deleted.
	 */
	private function hold_at( $hook ) {
		$hold = $this->scratch( '' );
		$this->plugin(
			"add_filter( 'rowferry_batch_seconds', '__return_zero' );
			add_filter( '{$hook}', function ( \$value ) {
				for ( ; file_exists( '{$hold}' ); clearstatcache() ) {
					file_put_contents( 'php://stderr', 'held' );
					usleep( 50000 );
				}
				return \$value;
			} );"
		);

		return $hold;
	}

	private function start_command( $command, array $args ): Command {
		if ( 'wp' === $command ) {
			return new Command( self::wp_words( array( 'rowferry', ...$args, '--format=json' ) ) );
		}
		if ( is_multisite() ) {
			$this->markTestSkipped( 'A network answers only at the address that it was installed with.' );
		}

		$script = dirname( __DIR__, 3 ) . '/build/cli.js';
		$this->assertFileExists( $script, 'Run npm run build first.' );
		$server   = new Command( array( 'env', '-u', 'PHP_CLI_SERVER_WORKERS', PHP_BINARY, '-d', 'opcache.enable_cli=1', '-S', '127.0.0.1:0', '-t', ABSPATH ) );
		$url      = $server->await( '#http://127\.0\.0\.1:\d+(?=\))#' );
		$password = WP_Application_Passwords::create_new_application_password( 1, array( 'name' => wp_generate_uuid4() ) )[0];

		$this->servers[] = $server;

		return new Command( array( 'node', $script, ...$args, "--url={$url}", '--user=admin', '--json' ), '', array( 'ROWFERRY_PASSWORD' => $password ) );
	}

	private function report_of( Command $command ) {
		list( $status, $output, $notices ) = $command->result();
		$this->assertJson( $output, $notices );
		wp_cache_flush();

		return json_decode( $output, true ) + compact( 'status', 'notices' );
	}
}
