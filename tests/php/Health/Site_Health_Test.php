<?php
/**
 * Site Health.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Health;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Health\Table_Repair;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;
use RuntimeException;

final class Site_Health_Test extends Site_Case {

	use Steps;
	use Undoes;

	private const TABLE = array( array( 'post_title' ), array( 'Secret plan' ) );

	protected function tearDown(): void {
		$_GET     = array();
		$_REQUEST = array();
		Table_Repair::run();
		parent::tearDown();
	}

	private static function result( $name ) {
		return call_user_func( apply_filters( 'site_status_tests', array( 'direct' => array(), 'async' => array() ) )['direct'][ $name ]['test'] );
	}

	private static function section() {
		return wp_list_pluck( apply_filters( 'debug_information', array() )['rowferry']['fields'], 'value' );
	}

	/**
	 * Follows the test's link, and gives the address that it leads on to or the status of its refusal.
	 */
	private static function follow_repair_link( array $changes = array() ) {
		preg_match( '/href="[^?]*\?([^"]*)"/', self::result( 'rowferry_tables' )['actions'], $link );
		parse_str( html_entity_decode( $link[1] ), $query );
		$_GET     = $changes + $query;
		$_REQUEST = $changes + $query;

		$stop = static function ( $answer, $title = '', $args = array() ) {
			throw new RuntimeException( (string) ( $args['response'] ?? $answer ) );
		};
		add_filter( 'wp_redirect', $stop );
		add_filter( 'wp_die_handler', static fn() => $stop, PHP_INT_MAX );
		try {
			do_action( 'load-site-health.php' ); // phpcs:ignore WordPress.NamingConventions.ValidHookName -- Core's hook.
		} catch ( RuntimeException $stopped ) {
			return $stopped->getMessage();
		}
	}

	public function test_a_sound_site_passes_both_tests() {
		$this->queue( self::TABLE );

		$this->assertSame( 'good', self::result( 'rowferry_tables' )['status'] );
		$this->assertSame( 'good', self::result( 'rowferry_queue' )['status'] );
	}

	/**
	 * @testWith ["DROP TABLE wp_rowferry_keys", "wp_rowferry_keys is missing"]
	 *           ["ALTER TABLE wp_rowferry_tasks DROP COLUMN beats", "wp_rowferry_tasks lacks: beats"]
	 *           ["ALTER TABLE wp_rowferry_journal DROP INDEX job_row", "lacks: UNIQUE KEY job_row"]
	 *           ["ALTER TABLE wp_rowferry_jobs MODIFY id bigint(20) unsigned NOT NULL, DROP PRIMARY KEY", "lacks: PRIMARY KEY, AUTO_INCREMENT"]
	 */
	public function test_a_damaged_table_is_named_and_repaired_and_the_history_stays( $damage, $fault ) {
		$job = $this->import( self::TABLE )->job;
		Sql::execute( str_replace( 'wp_', Sql::db()->prefix, $damage ) );
		$result = self::result( 'rowferry_tables' );
		$this->assertSame( 'critical', $result['status'] );
		$this->assertStringContainsString( str_replace( 'wp_', Sql::db()->prefix, $fault ), $result['description'] );

		$this->assertSame( admin_url( 'site-health.php' ), self::follow_repair_link() );
		$this->assertSame( 'good', self::result( 'rowferry_tables' )['status'] );
		$this->assertSame( 1, $this->undo( $job )['undone'] );
		$this->assertSame( array( 'create' ), $this->import( self::TABLE )->outcomes() );
	}

	/**
	 * @testWith ["jobs"]
	 *           ["journal"]
	 */
	public function test_no_job_is_left_with_anothers_journal_or_none( $lost ) {
		$this->import( self::TABLE );
		$content = Tables::content();
		Sql::execute( 'DROP TABLE ' . Schema::$lost() );
		$this->assertStringContainsString( 'can no longer be undone', self::result( 'rowferry_tables' )['description'] );
		self::follow_repair_link();

		$this->assertSame( $content, Tables::content() );
		$this->assertSame( array(), $this->call( 'GET', '/jobs' )['jobs'] );
		$this->assertSame( 0, Sql::number( 'SELECT COUNT(*) FROM ' . Schema::journal() ) );
	}

	/**
	 * @testWith ["tasks"]
	 *           ["parts"]
	 */
	public function test_an_import_whose_staged_rows_are_lost_is_not_reported_as_done( $lost ) {
		$job = $this->queue( self::TABLE );
		Sql::execute( 'DROP TABLE ' . Schema::$lost() );
		self::follow_repair_link();
		$this->run_queue();

		$this->assertSame( 'running', $this->call( 'GET', "/jobs/{$job}" )['state'] );
		$this->assertSame( 0, self::parts() );
	}

	public function test_outdated_tables_are_updated() {
		update_option( Schema::OPTION, 1 );
		$this->assertSame( 'recommended', self::result( 'rowferry_tables' )['status'] );

		self::follow_repair_link();
		$this->assertSame( 'good', self::result( 'rowferry_tables' )['status'] );
	}

	public function test_the_repair_takes_a_nonce_and_an_administrator() {
		Sql::execute( 'DROP TABLE ' . Schema::keys() );
		$this->assertSame( '403', self::follow_repair_link( array( '_wpnonce' => 'wrong' ) ) );
		wp_set_current_user( $this->user( 'editor' ) );
		$this->assertSame( '403', self::follow_repair_link() );

		$this->assertSame( 'critical', self::result( 'rowferry_tables' )['status'] );
	}

	public function test_a_repair_that_fails_says_so() {
		Sql::execute( 'ALTER TABLE ' . Schema::tasks() . ' DROP COLUMN beats' );
		$refuse = static fn( $query ) => 0 === strpos( $query, 'ALTER' ) ? 'SELECT 1' : $query;
		add_filter( 'query', $refuse );
		$answer = self::follow_repair_link();
		remove_filter( 'query', $refuse );

		$this->assertSame( '500', $answer );
	}

	public function test_a_stalled_task_is_critical_and_links_to_its_history() {
		$this->queue( self::TABLE );
		Sql::execute( 'UPDATE ' . Schema::tasks() . ' SET moved_at = moved_at - 600' );
		$result = self::result( 'rowferry_queue' );

		$this->assertSame( 'critical', $result['status'] );
		$this->assertStringContainsString( 'page=rowferry-import#history', $result['actions'] );
	}

	public function test_blocked_requests_are_reported_as_text() {
		add_filter( 'rowferry_loopback', '__return_true' );
		add_filter( 'pre_http_request', static fn() => new \WP_Error( 'blocked', 'Blocked <b>by</b> A & B' ) );
		$result = self::result( 'rowferry_queue' );

		$this->assertSame( 'recommended', $result['status'] );
		$this->assertStringContainsString( '(Blocked by A &amp; B)', $result['description'] );
	}

	public function test_the_debug_section_counts_the_work_and_names_nobody() {
		$this->import( self::TABLE );
		$this->queue( self::TABLE );
		$section = self::section();

		$this->assertSame( '1 done, 1 running', $section['jobs'] );
		$this->assertSame( '1 import queued', $section['tasks'] );
		$this->assertSame( 'WP-Cron', $section['queue']['in use'] );
		$this->assertStringContainsString( 'rowferry_journal', implode( ' ', $section['tables'] ) );
		foreach ( array( 'Secret plan', 'admin', 'localhost', ABSPATH, Sql::db()->posts ) as $private ) {
			$this->assertStringNotContainsString( $private, wp_json_encode( $section, JSON_UNESCAPED_SLASHES ) );
		}
	}

	public function test_the_debug_section_and_the_queues_test_survive_a_missing_table() {
		Sql::execute( 'DROP TABLE ' . Schema::tasks() );

		$this->assertSame( 'rowferry_tasks', self::section()['table_faults'] );
		$this->assertSame( 'unreadable', self::section()['tasks'] );
		$this->assertSame( 'recommended', self::result( 'rowferry_queue' )['status'] );
	}
}
