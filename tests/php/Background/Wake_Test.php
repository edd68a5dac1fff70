<?php
/**
 * Requests from the site to itself, and “Run it now”.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Background;

use Rowferry\Background\Loopback;
use Rowferry\Background\Queue;
use Rowferry\Database\Schema;
use Rowferry\Jobs\Lock;
use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;
use WP_Error;

final class Wake_Test extends Site_Case {

	use Steps;

	private const TABLE = array( array( 'post_title' ), array( 'A' ), array( 'B' ) );

	private $sent = array();

	private $answer = array( 'response' => array( 'code' => 200 ) );

	private $server;

	protected function setUp(): void {
		parent::setUp();
		$this->server = $_SERVER;
		add_filter(
			'pre_http_request',
			function ( $answer, $args, $url ) {
				$this->sent[] = compact( 'url' ) + $args;

				return $this->answer;
			},
			10,
			3
		);
	}

	protected function tearDown(): void {
		$_SERVER = $this->server;
		unset( $GLOBALS['wp_rest_application_password_uuid'] );
		parent::tearDown();
	}

	private function wake_header() {
		Queue::wake_cron();

		return end( $this->sent )['headers']['X-Rowferry-Wake'];
	}

	/**
	 * Runs wp-cron.php while another run holds its lock.
	 */
	private function receive( $header ) {
		set_transient( 'doing_cron', (string) microtime( true ) );
		( new Command( array( PHP_BINARY, ABSPATH . 'wp-cron.php' ), '', array( 'HTTP_X_ROWFERRY_WAKE' => $header ) ) )->result();
		wp_cache_flush();
	}

	public function test_the_request_goes_through_the_filter_of_wp_cron() {
		add_filter(
			'cron_request',
			static function ( $request ) {
				$request['url']             = 'http://127.0.0.1:1/wp-cron.php';
				$request['args']['headers'] = array( 'Host' => 'example.com' );
				$request['args']['timeout'] = 2;

				return $request;
			}
		);
		Queue::wake_cron();

		$this->assertSame( 'http://127.0.0.1:1/wp-cron.php', $this->sent[0]['url'] );
		$this->assertSame( 'example.com', $this->sent[0]['headers']['Host'] );
		$this->assertSame( 2, $this->sent[0]['timeout'] );
		$this->assertArrayHasKey( 'X-Rowferry-Wake', $this->sent[0]['headers'] );
	}

	/**
	 * @testWith ["the site", true]
	 *           ["another address", false]
	 *           ["an application password", false]
	 */
	public function test_only_a_servers_login_is_passed_on_and_only_to_the_site( $situation, $passed_on ) {
		$_SERVER['PHP_AUTH_USER'] = 'guest';
		$_SERVER['PHP_AUTH_PW']   = 'open';
		if ( 'another address' === $situation ) {
			add_filter( 'cron_request', static fn( $request ) => array( 'url' => 'http://127.0.0.1:1/wp-cron.php' ) + $request );
		} elseif ( 'an application password' === $situation ) {
			$GLOBALS['wp_rest_application_password_uuid'] = wp_generate_uuid4(); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- Core's.
		}
		Queue::wake_cron();

		$this->assertSame( $passed_on, isset( $this->sent[0]['headers']['Authorization'] ) );
	}

	public function test_only_a_header_that_the_site_has_signed_runs_a_step() {
		$job    = $this->queue( self::TABLE );
		$header = $this->wake_header();

		$this->receive( preg_replace( '/\w+$/', str_repeat( '0', 64 ), $header ) );
		$this->assertSame( 0, $this->call( 'GET', "/jobs/{$job}" )['counts']['create'] );

		$this->receive( $header );
		$this->assertSame( 'done', $this->call( 'GET', "/jobs/{$job}" )['state'] );
	}

	public function test_a_header_that_is_altered_or_old_is_ignored() {
		$header  = $this->wake_header();
		$old     = 'step..' . ( time() - 1 );
		$headers = array(
			'signed'  => $header,
			'altered' => str_replace( 'step', 'watch', $header ),
			'old'     => "{$old}." . hash_hmac( 'sha256', "rowferry_loopback 1 {$old}", wp_salt( 'nonce' ) ),
			'garbled' => "\xff..",
		);
		foreach ( $headers as $name => $given ) {
			$_SERVER['HTTP_X_ROWFERRY_WAKE'] = $given;

			$this->assertSame( 'signed' === $name, is_array( Loopback::received() ), $name );
		}
	}

	/**
	 * @testWith [0, "(Connection refused)"]
	 *           [403, "(HTTP 403 Forbidden)"]
	 *           [301, "(HTTP 301 Moved Permanently)"]
	 */
	public function test_a_task_says_at_once_that_the_host_blocks_the_requests( $code, $cause ) {
		add_filter( 'rowferry_loopback', '__return_true' );
		$this->answer = 0 === $code ? new WP_Error( 'http_request_failed', 'Connection refused.' ) : array( 'response' => compact( 'code' ) );

		$this->assertStringContainsString( $cause, $this->call( 'POST', '/export/tasks', array( 'target' => 'posts', 'type' => 'post' ) )['stalled'] );
	}

	public function test_a_page_that_keeps_asking_costs_one_check() {
		add_filter( 'rowferry_loopback', '__return_true' );
		$job = $this->queue( self::TABLE );

		$this->assertSame( '', $this->call( 'GET', "/jobs/{$job}" )['background']['stalled'] );
		$this->assertCount( 1, $this->sent );
	}

	public function test_the_pages_steps_carry_an_import_to_its_end_as_its_user() {
		add_filter( 'rowferry_step_seconds', '__return_zero' );
		$editor = $this->user( 'editor' );
		wp_set_current_user( $editor );
		$job = $this->queue( self::TABLE, array(), 1 );
		wp_set_current_user( 1 );

		$this->assertSame( 1, $this->call( 'POST', "/jobs/{$job}/step" )['counts']['create'] );
		$this->assertSame( 2, $this->call( 'POST', "/jobs/{$job}/step" )['counts']['create'] );
		$this->assertSame( 'done', $this->call( 'POST', "/jobs/{$job}/step" )['state'] );
		$this->assertCount( 2, get_posts( array( 'author' => $editor, 'post_status' => 'draft' ) ) );
		$this->assertSame( 1, get_current_user_id() );
		$this->assertSame( 0, $this->step(), 'Nothing is left in the queue.' );
	}

	public function test_only_its_user_can_run_an_export_from_the_page() {
		$editor = $this->user( 'editor' );
		wp_set_current_user( $editor );
		$id = $this->call( 'POST', '/export/tasks', array( 'target' => 'posts', 'type' => 'post' ) )['id'];

		wp_set_current_user( 1 );
		$this->call( 'POST', "/export/tasks/{$id}/step" );
		wp_set_current_user( $editor );
		$this->assertSame( 'queued', $this->call( 'GET', '/export/tasks' )['tasks'][0]['state'] );

		$task = $this->call( 'POST', "/export/tasks/{$id}/step" )['tasks'][0];
		$this->assertSame( 'done', $task['state'] );
		$this->assertStringContainsString( 'Hello world!', self::file( $task ) );
	}

	public function test_the_page_waits_for_a_step_that_is_under_way() {
		$job  = $this->queue( self::TABLE );
		$lock = Lock::on( Schema::tasks(), $this->call( 'GET', "/jobs/{$job}" )['background']['id'] );
		$this->assertSame( 0, $this->call( 'POST', "/jobs/{$job}/step" )['counts']['create'] );

		$lock->release();
		$this->assertSame( 'done', $this->call( 'POST', "/jobs/{$job}/step" )['state'] );
	}

	public function test_the_page_does_not_use_up_the_tries_during_a_passing_fault() {
		$job = $this->queue( self::TABLE );
		Lock::on( Schema::jobs(), $job );
		for ( $request = 0; $request < 12; ++$request ) {
			$task = $this->call( 'POST', "/jobs/{$job}/step" )['background'];
		}

		$this->assertSame( 'queued', $task['state'] );
	}
}
