<?php
/**
 * Imports in which another plugin ends PHP, or meddles with the transaction.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Interruption_Case;

final class Interruption_By_Plugin_Test extends Interruption_Case {

	public function deaths() {
		return self::on_each_storage(
			array(
				'exit in a create'           => array( 'create', 'added_post_meta', 'quit', 'Out of stock' ),
				'a fatal error in an update' => array( 'update', 'wp_after_insert_post', 'fatal', 'Cannot redeclare' ),
				'no memory in a create'      => array( 'create', 'save_post', 'exhaust', 'Allowed memory size' ),
			)
		);
	}

	/**
	 * @dataProvider deaths
	 */
	public function test_a_row_that_ends_php_fails_whole_with_its_cause( $storage, $bad, $point, $fault, $cause ) {
		$this->prepare( $storage, $bad );
		$results = $this->finish( array( $point => $fault ) );

		$this->assert_only_the_bad_row_failed( $results, 'stopped' );
		$this->assertStringContainsString( $cause, $results->message( 2 ) );
	}

	/**
	 * @testWith ["quit", "batch"]
	 *           ["refuse", "batch"]
	 *           ["refuse", "dry run"]
	 *           ["raise", "dry run"]
	 */
	public function test_a_death_in_the_planner_is_answered_with_its_cause_and_frees_the_job( $fault, $request ) {
		$this->prepare( 'default', 'create' );
		$answer = $this->spawn( array( 'title_save_pre' => $fault ), 'batch' === $request ? array() : array( 'path' => '/plans' ) )->answer();

		$this->assertSame( 'rowferry_stopped', $answer['code'] );
		$this->assertSame( 500, $answer['data']['status'] );
		$this->assertStringEndsWith( ' Out of stock', $answer['message'] );
		$this->assert_all_applied_once( $this->finish() );
	}

	/**
	 * @testWith ["COMMIT"]
	 *           ["ROLLBACK"]
	 *           ["START TRANSACTION;ROLLBACK"]
	 *           ["START TRANSACTION"]
	 *           ["CREATE TABLE stock (id int);DROP TABLE stock"]
	 */
	public function test_a_plugins_own_statements_cost_no_row( $statements ) {
		$this->prepare( 'default', 'create' );
		$answer  = $this->spawn( array( 'save_post' => $statements ) )->answer();
		$results = $this->finish();

		$this->assertSame( array( 'results' => $results->all ), $answer );
		$this->assert_all_applied_once( $results );
	}

	public function test_a_kill_after_a_plugins_commit_is_taken_back() {
		$this->prepare( 'default', 'create' );
		$this->spawn( array( 'save_post' => 'COMMIT', 'added_post_meta' => 'wait' ) )->held()->kill();
		$this->expire_lock();

		$this->assert_all_applied_once( $this->finish() );
	}

	/**
	 * @testWith ["raise"]
	 *           ["quit"]
	 */
	public function test_a_row_that_a_plugin_keeps_from_being_taken_back_says_so_and_the_rest_go_on( $fault ) {
		$this->prepare( 'default', 'create' );
		$results = $this->finish( array( 'save_post' => $fault, 'before_delete_post' => $fault ) );

		$this->assertSame( array( 'create', 'update', 'error partly_saved', 'create', 'update' ), $results->summary() );
	}
}
