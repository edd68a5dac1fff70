<?php
/**
 * Two jobs for one kind of record.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Every_Target_Case;
use Rowferry\Tests\Support\Process;
use Rowferry\Tests\Support\Steps;

final class One_Writer_Test extends Every_Target_Case {

	use Steps;

	/** The first query of a batch that has its locks. */
	private const BEFORE_PLANNING = '/rowferry_journal WHERE job_id = \d+ AND row_num IN/';

	private const TITLES = array( array( 'post_title' ), array( 'A' ), array( 'B' ) );

	/**
	 * @dataProvider targets
	 */
	public function test_the_second_job_waits_and_plans_against_what_the_first_wrote( $target ) {
		$this->choose_target( $target );
		$table = $this->table_of( array( 'kit', 'One', 'Note' ) );
		$first = $this->hold_batch( $table, $this->by_key() );

		wp_set_current_user( $this->second_administrator() );
		$second = $this->start( $table, $this->by_key() );
		$this->assertTrue( $this->has_to_wait( $second, $table ) );

		$this->assertSame( 'create', $first->answer()['results'][0]['outcome'] );
		wp_cache_flush();
		$this->assertSame( array( 'unchanged' ), $this->send( $second, self::rows( $table ) )->summary() );
		$this->assertSame( array( 'One', 'Note' ), $this->held( 'kit' ) );
	}

	public function test_of_two_processes_that_reach_for_the_lock_together_one_writes() {
		$this->choose_target( 'posts' );
		$table  = $this->table_of( array( 'kit', 'One', 'Note' ) );
		$racers = array_map( fn() => $this->hold_batch( $table, $this->by_key(), '/^INSERT IGNORE.*rowferry_lock_writer/' ), array( 1, 2 ) );

		array_map( static fn( $racer ) => $racer->release(), $racers );
		array_map( static fn( $racer ) => $racer->answer(), $racers );

		wp_cache_flush();
		$this->assertCount( 1, get_posts( array( 'title' => 'One', 'post_status' => 'draft' ) ) );
	}

	/**
	 * @testWith ["posts", "page", "post_title", true]
	 *           ["terms", "category", "name", true]
	 *           ["meta", "post", "meta_key", true]
	 *           ["meta", "term", "meta_key", true]
	 *           ["meta", "user", "meta_key", false]
	 *           ["users", "user", "user_login", false]
	 *           ["comments", "comment", "comment_content", false]
	 */
	public function test_an_import_of_posts_holds_up_those_that_write_posts_or_terms( $target, $type, $field, $waits ) {
		$first = $this->hold_batch( self::TITLES );
		$table = array( array( $field ), array( 'kit' ) );

		$this->assertSame( $waits, $this->has_to_wait( $this->start( $table, compact( 'target', 'type' ) ), $table ) );
		$first->answer();
	}

	public function test_an_undo_waits_but_a_cancel_does_not() {
		$done    = $this->import( self::TITLES )->job;
		$running = $this->start( self::TITLES );
		$first   = $this->hold_batch( self::TITLES );

		$this->assertTrue( $this->request( 'POST', "/jobs/{$done}/undo" )->get_data()['data']['waiting'] );
		$this->assertSame( 'cancelled', $this->call( 'POST', "/jobs/{$running}/end", array( 'state' => 'cancelled' ) )['state'] );
		$first->answer();
	}

	public function test_the_lock_of_a_killed_request_expires() {
		$this->hold_batch( self::TITLES )->kill();
		$second = $this->start( self::TITLES );
		$this->assertTrue( $this->has_to_wait( $second, self::TITLES ) );

		self::expire_locks();

		$this->assertFalse( $this->has_to_wait( $second, self::TITLES ) );
	}

	public function test_a_request_that_outlasts_its_lock_does_not_write_what_it_planned() {
		$this->choose_target( 'posts' );
		$table = $this->table_of( array( 'kit', 'Bad', 'Note' ) );
		$slow  = $this->hold_batch( $table, $this->by_key(), 'title_save_pre', 0 );
		sleep( 1 );

		$this->assertSame( array( 'create' ), $this->import( $table, $this->by_key() )->summary() );
		$this->assertSame( 'rowferry_busy', $slow->answer()['code'] ?? null );
		wp_cache_flush();
		$this->assertCount( 1, get_posts( array( 'title' => 'Bad', 'post_status' => 'draft' ) ) );
	}

	public function test_the_rows_of_a_transaction_that_outlasts_its_lock_are_not_made_again() {
		if ( Sql::is_sqlite() ) {
			$this->markTestSkipped( 'SQLite lets nobody write during a transaction.' );
		}
		$this->choose_target( 'posts' );
		$table = $this->table_of( array( 'kit', 'One', 'Note' ), array( 'kim', 'Bad', 'Note' ) );
		$slow  = $this->hold_batch( $table, $this->by_key(), 'save_post', 1 );
		sleep( 2 );

		$second = $this->hold_batch( $table, $this->by_key(), '/^UPDATE \w+rowferry_jobs SET lock_token = \'\'/' );
		$second->release();
		usleep( 500000 );
		$slow->answer();
		$second->answer();

		wp_cache_flush();
		$this->assertCount( 1, get_posts( array( 'title' => 'One', 'post_status' => 'draft' ) ) );
	}

	public function test_a_job_that_was_refused_goes_before_the_next_batch_of_the_first() {
		$second = $this->start( self::TITLES );
		$first  = $this->hold_batch( self::TITLES );
		$this->has_to_wait( $second, self::TITLES );
		$first->answer();

		$this->assertTrue( $this->has_to_wait( $second + 1, self::TITLES ) );
		$this->assertFalse( $this->has_to_wait( $second, self::TITLES ) );
		$this->assertFalse( $this->has_to_wait( $second + 1, self::TITLES ) );
	}

	public function test_a_client_that_can_wait_waits_for_the_end_of_the_first_job() {
		$first  = $this->start_and_send_one_row();
		$second = $this->start( self::TITLES );
		$this->assertTrue( $this->has_to_wait( $second, self::TITLES, array( 'wait' => true ) ) );

		$this->call( 'POST', "/jobs/{$first}/end" );

		$this->assertFalse( $this->has_to_wait( $second, self::TITLES, array( 'wait' => true ) ) );
	}

	public function test_a_client_that_does_not_ask_to_wait_goes_between_two_batches() {
		$this->start_and_send_one_row();

		$this->assertFalse( $this->has_to_wait( $this->start( self::TITLES ), self::TITLES ) );
	}

	public function test_a_paused_job_stops_holding_others_up() {
		add_filter( 'rowferry_lock_seconds', '__return_zero' );
		$this->start_and_send_one_row();
		sleep( 1 );

		$this->assertFalse( $this->has_to_wait( $this->start( self::TITLES ), self::TITLES, array( 'wait' => true ) ) );
	}

	public function test_a_review_waits_for_a_long_batch_whose_job_has_no_reservation() {
		$first = $this->hold_batch( self::TITLES );

		$this->assertSame( 409, $this->request( 'POST', '/reservations', array( 'target' => 'posts', 'type' => 'post', 'reservation' => 'mine' ) )->get_status() );
		$first->answer();
	}

	public function test_a_review_passes_its_reservation_on_to_its_own_job_only() {
		$this->call( 'POST', '/reservations', array( 'target' => 'posts', 'type' => 'post', 'reservation' => 'mine' ) );
		$job = $this->start( self::TITLES );

		$this->assertTrue( $this->has_to_wait( $job, self::TITLES, array( 'wait' => true, 'reservation' => 'other' ) ) );
		$this->assertFalse( $this->has_to_wait( $job, self::TITLES, array( 'wait' => true, 'reservation' => 'mine' ) ) );
	}

	public function test_a_background_job_says_that_it_waits_and_does_not_give_up() {
		$first  = $this->hold_batch( self::TITLES );
		$queued = $this->queue( self::TITLES );
		for ( $step = 0; $step < 12; $step++ ) {
			$this->step();
		}

		$task = $this->call( 'GET', "/jobs/{$queued}" )['background'];
		$this->assertSame( 'queued', $task['state'] );
		$this->assertStringContainsString( 'Waiting for another import', $task['waiting'] );

		$first->answer();
		$this->call( 'POST', '/jobs/' . ( $queued - 1 ) . '/end' );
		$this->run_queue();

		$job = $this->call( 'GET', "/jobs/{$queued}" );
		$this->assertSame( 2, $job['counts']['create'] );
		$this->assertSame( '', $job['background']['waiting'] );
	}

	public function test_the_sites_of_a_network_share_the_lock_of_users_only() {
		if ( ! is_multisite() ) {
			$this->markTestSkipped( 'Needs ROWFERRY_MULTISITE=1.' );
		}
		$this->choose_target( 'users' );
		$users = $this->table_of( array( 'kit', 'One', 'Note' ) );
		$site  = wp_insert_site( array( 'domain' => get_network()->domain, 'path' => '/second/', 'user_id' => 1 ) );
		$held  = array( $this->hold_batch( $users, $this->by_key() ), $this->hold_batch( self::TITLES ) );

		switch_to_blog( $site );
		try {
			$this->assertTrue( $this->has_to_wait( $this->start( $users, $this->by_key() ), $users ) );
			$this->assertFalse( $this->has_to_wait( $this->start( self::TITLES ), self::TITLES ) );
		} finally {
			restore_current_blog();
			array_map( static fn( $process ) => $process->answer(), $held );
			wp_delete_site( $site );
		}
	}

	/**
	 * Starts a job, and holds its batch in another process.
	 */
	private function hold_batch( array $table, array $settings = array(), $point = self::BEFORE_PLANNING, $lock_seconds = 600 ): Process {
		$order = array(
			'path'         => '/jobs/' . $this->start( $table, $settings ) . '/batches',
			'body'         => array( 'rows' => self::rows( $table ) ),
			'faults'       => array( $point => 'wait' ),
			'shared_cache' => false,
			'lock_seconds' => $lock_seconds,
		);

		return ( new Process( $order ) )->held();
	}

	private function start_and_send_one_row() {
		$job = $this->start( self::TITLES );
		$this->send( $job, array_slice( self::rows( self::TITLES ), 0, 1 ) );

		return $job;
	}

	/**
	 * Sends a batch, which either goes in or is told to wait in a way that every client understands.
	 */
	private function has_to_wait( $job, array $table, array $arguments = array() ) {
		$response = $this->request( 'POST', "/jobs/{$job}/batches", array( 'rows' => self::rows( $table ) ) + $arguments );
		if ( 200 === $response->get_status() ) {
			return false;
		}

		$this->assertSame( 'rowferry_busy', $response->get_data()['code'] );
		$this->assertSame( array( 'status' => 409, 'waiting' => true ), $response->get_data()['data'] );

		return true;
	}

	private function second_administrator() {
		$user = $this->user( 'administrator', 'second' );
		if ( is_multisite() ) {
			add_filter( 'pre_site_option_site_admins', static fn() => array( 'admin', 'second' ) );
		}

		return $user;
	}

	private static function expire_locks() {
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
	}
}
