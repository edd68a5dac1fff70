<?php
/**
 * Runs `wp rowferry import` or the Node command.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use WP_Application_Passwords;

trait Both_Commands {

	use Wp_Cli;

	private $server;

	/**
	 * @after
	 */
	public function stop_server() {
		$this->server = null;
	}

	private function start_import( $command, $path, array $flags = array(), $as_json = true ): Command {
		if ( $as_json ) {
			array_unshift( $flags, 'wp' === $command ? '--format=json' : '--json' );
		}
		if ( 'wp' === $command ) {
			return new Command( self::wp_words( array( 'rowferry', 'import', $path, ...$flags ) ) );
		}

		if ( is_multisite() ) {
			$this->markTestSkipped( 'A network answers only at the address that it was installed with.' );
		}

		$script = dirname( __DIR__, 3 ) . '/build/cli.js';
		$this->assertFileExists( $script, 'Run npm run build first.' );
		// One process, so that killing it leaves no worker.
		$this->server ??= new Command( array( 'env', '-u', 'PHP_CLI_SERVER_WORKERS', PHP_BINARY, '-d', 'opcache.enable_cli=1', '-S', '127.0.0.1:0', '-t', ABSPATH ) );
		$url            = $this->server->await( '#http://127\.0\.0\.1:\d+(?=\))#' );
		$password       = WP_Application_Passwords::create_new_application_password( 1, array( 'name' => wp_generate_uuid4() ) )[0];

		return new Command( array( 'node', $script, 'import', $path, "--url={$url}", '--user=admin', ...$flags ), '', array( 'ROWFERRY_PASSWORD' => $password ) );
	}

	private function finish( Command $command ) {
		list( $status, $output, $notices ) = $command->result();
		$this->assertJson( $output, $notices );
		wp_cache_flush();

		return json_decode( $output, true ) + compact( 'status', 'notices' );
	}
}
