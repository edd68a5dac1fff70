<?php
/**
 * Imports whose process is killed, overtaken, or cut off from the database.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Interruption_Case;
use WP_REST_Request;

final class Interruption_Test extends Interruption_Case {

	public function kills() {
		$cases = self::on_each_storage(
			array(
				'before the first row'      => array( 'create', '/rowferry_journal SET token = \'/' ),
				'after a new term'          => array( 'create', '/^INSERT INTO `\w+_posts`.*\'Bad\'/s' ),
				'after a new post'          => array( 'create', 'save_post' ),
				'between two custom fields' => array( 'create', 'added_post_meta' ),
				'in an update'              => array( 'update', 'updated_post_meta' ),
				'before the result'         => array( 'update', '/\'written\'.* row_num = 4 /' ),
				'before the term counts'    => array( 'create', '/term_taxonomy SET count/' ),
				'before the seal'           => array( 'update', '/SET fingerprint/' ),
			)
		);

		return $cases + ( self::on_server() ? array(
			'only meta is MyISAM'        => array( 'MyISAM meta', 'create', 'added_post_meta' ),
			'only the journal is MyISAM' => array( 'MyISAM journal', 'update', 'updated_post_meta' ),
		) : array() );
	}

	/**
	 * @dataProvider kills
	 */
	public function test_a_killed_batch_is_completed_by_the_next_request( $storage, $bad, $point ) {
		$this->prepare( $storage, $bad );
		$this->spawn( array( $point => 'wait' ) )->held()->kill();
		$this->expire_lock();

		$this->assert_all_applied_once( $this->finish() );
	}

	public function rows_of_each_kind() {
		return self::on_each_storage( array( 'create' => array( 'create' ), 'update' => array( 'update' ) ) );
	}

	/**
	 * @dataProvider rows_of_each_kind
	 */
	public function test_a_row_that_is_killed_on_every_try_fails_alone( $storage, $bad ) {
		$this->prepare( $storage, $bad );
		$rest = array( 'body' => array( 'rows' => array_slice( self::rows( $this->table ), 2 ) ) );
		// A killed transaction does not tell which row it had reached, which costs a try.
		$tries = in_array( $storage, array( 'InnoDB', 'SQLite' ), true ) ? array( array(), array(), $rest ) : array( array(), $rest );
		foreach ( $tries as $order ) {
			$this->spawn( array( 'wp_after_insert_post' => 'wait' ), $order )->held()->kill();
			$this->expire_lock();
		}

		$this->assert_only_the_bad_row_failed( $this->finish(), 'stopped' );
	}

	public function storages() {
		return self::on_each_storage( array( 'create' => array() ) );
	}

	/**
	 * @dataProvider storages
	 */
	public function test_two_processes_that_race_apply_each_row_once( $storage ) {
		$this->prepare( $storage, 'create' );
		$racers = array_map( fn() => $this->spawn( array( '/SET lock_token = \'\w/' => 'wait' ) ), array( 1, 2 ) );
		array_map( static fn( $racer ) => $racer->held(), $racers );
		array_map( static fn( $racer ) => $racer->release(), $racers );
		array_map( static fn( $racer ) => $racer->answer(), $racers );

		$this->assert_all_applied_once( $this->finish() );
	}

	public function slow_points() {
		$storage = self::on_server() ? 'MyISAM' : 'shared cache';

		return array(
			'a create'    => array( $storage, 'create', 'save_post' ),
			'an update'   => array( $storage, 'update', 'save_post' ),
			'the planner' => array( $storage, 'create', 'title_save_pre' ),
		);
	}

	/**
	 * @dataProvider slow_points
	 */
	public function test_a_process_that_wakes_after_losing_its_lock_writes_nothing_more( $storage, $bad, $point ) {
		$this->prepare( $storage, $bad );
		$slow = $this->spawn( array( $point => 'wait' ), array( 'lock_seconds' => 0 ) )->held();
		self::wait_for_the_next_second();
		$results = $this->finish();

		$this->assertSame( 'rowferry_busy', $slow->answer()['code'] ?? null );
		$this->assertSame( $results->all, $this->finish()->all );
		$this->assert_all_applied_once( $results );
	}

	public function test_a_slow_row_goes_on_when_nobody_has_taken_its_expired_lock() {
		$this->prepare( 'default', 'create' );
		$slow = $this->spawn( array( 'save_post' => 'wait' ), array( 'lock_seconds' => 0 ) )->held();
		self::wait_for_the_next_second();

		$this->assertCount( 5, $slow->answer()['results'] );
		$this->assert_all_applied_once( $this->finish() );
	}

	public function test_taking_over_from_a_slow_transaction_keeps_the_rows_that_it_commits() {
		$this->prepare_innodb( 'create' );
		$slow = $this->spawn( array( 'save_post' => 'wait' ), array( 'lock_seconds' => 0 ) )->held();
		self::wait_for_the_next_second();
		$next     = $this->spawn();
		$deadline = time() + 40;
		// It waits at the journal, or at the job's row if the slow one has extended its lock within its transaction.
		while ( 0 === Sql::number( "SELECT COUNT(*) FROM information_schema.PROCESSLIST WHERE TIME >= 1 AND INFO REGEXP '^(UPDATE|DELETE).*rowferry_(journal|jobs)'" ) ) {
			time() < $deadline || $this->fail( 'The second request never waited for the first.' );
			usleep( 10000 );
		}
		$slow->answer();
		$next->answer();

		$this->assert_all_applied_once( $this->finish() );
	}

	/**
	 * @testWith ["create", "disconnect"]
	 *           ["update", "disconnect"]
	 *           ["create", "deadlock"]
	 */
	public function test_a_transaction_lost_in_mid_row_leaves_nothing_and_is_sent_again( $bad, $fault ) {
		$this->prepare_innodb( $bad );

		$this->assertSame( 'rowferry_interrupted', $this->spawn( array( 'save_post' => $fault ) )->answer()['code'] ?? null );
		$this->assert_all_applied_once( $this->finish() );
	}

	public function test_a_lost_connection_outside_a_transaction_loses_nothing() {
		$this->prepare_innodb( 'create' );

		$this->assertCount( 5, $this->spawn( array( 'save_post' => 'disconnect' ), array( 'shared_cache' => true ) )->answer()['results'] );
		$this->assert_all_applied_once( $this->finish() );
	}

	public function test_a_body_that_php_has_dropped_is_refused_as_too_large() {
		$request = new WP_REST_Request( 'POST', '/rowferry/v1/plans' );
		$request->set_headers( array( 'content-type' => 'application/json', 'content-length' => '9000000' ) );
		$request->set_body( '' );

		$this->assertSame( 413, rest_do_request( $request )->get_status() );
	}

	private function prepare_innodb( $bad ) {
		if ( ! self::on_server() ) {
			$this->markTestSkipped( 'SQLite has one writer, and no connection to lose.' );
		}
		$this->prepare( 'InnoDB', $bad );
	}

	/**
	 * A lock of no seconds has expired by then.
	 */
	private static function wait_for_the_next_second() {
		$now = time();
		while ( time() === $now ) {
			usleep( 10000 );
		}
	}
}
