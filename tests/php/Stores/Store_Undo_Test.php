<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Stores;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Process;
use RuntimeException;

final class Store_Undo_Test extends Store_Case {

	private const ROWS = array( array( 'old', 'B', 'A-2' ), array( 'bare', 'B', 'B-2' ), array( 'new', 'B', 'C-2' ) );

	private const ALL_UNDONE = array( 'undone' => 3, 'kept' => 0 );

	private $before;

	/** Makes the records that ROWS updates: one with a shelf mark, and one without. */
	private function prepare( $target ) {
		$this->choose_target( $target );
		$this->import_rows( array( 'old', 'A', 'A-1' ), array( 'bare', 'A', '' ) );
		$this->before = $this->site();
	}

	/** @dataProvider targets */
	public function test_an_undo_restores_updates_and_removes_what_a_new_record_had( $target ) {
		$this->prepare( $target );

		$this->assertSame( self::ALL_UNDONE, $this->undo( $this->import_rows( ...self::ROWS )->job ) );
		$this->assertSame( $this->before, $this->site() );
	}

	/** @dataProvider targets */
	public function test_a_record_whose_field_was_edited_is_kept_unless_the_user_insists( $target ) {
		$this->prepare( $target );
		$results = $this->import_rows( array( 'old', 'B', 'A-2' ), array( 'new', 'B', 'C-2' ), array( 'blank', 'B', '' ) );
		foreach ( array( 0, 1, 2 ) as $index ) {
			$this->edit_shelf( $results->id( $index ), 'Z-9' );
		}

		$this->undo_as_foreseen( $results->job );
		$this->assertEquals( array_fill( 2, 3, 'undo_edited' ), $this->kept( $results->job ) );
		$this->assertSame( array( 'Z-9', 'Z-9', 'Z-9' ), $this->shelves() );

		$this->assertSame( self::ALL_UNDONE, $this->undo( $results->job, true ) );
		$this->assertSame( array( 'A-1' ), $this->shelves() );
	}

	public function test_a_cell_that_reads_otherwise_by_now_is_no_edit() {
		$this->prepare( 'posts' );
		$job = $this->import_rows( ...self::ROWS )->job;
		$this->probe( array( 'read' => static fn( $records ) => array_map( static fn() => array( 'shelf' => 'Renamed' ), $records ) ) );

		$this->assertSame( self::ALL_UNDONE, $this->undo( $job ) );
	}

	/** @dataProvider targets */
	public function test_a_store_that_is_activated_after_the_import_makes_no_record_look_edited( $target ) {
		$this->prepare( $target );
		$this->deactivate();
		$this->b = 'meta:note';
		$results = $this->import_rows( ...self::ROWS );
		$this->activate();
		$this->edit_shelf( $results->id( 2 ), 'Z-9' );

		$this->assertSame( self::ALL_UNDONE, $this->undo( $results->job ) );
		$this->assertSame( $this->before, $this->site() );
	}

	/** @dataProvider targets */
	public function test_records_are_kept_until_their_store_is_active_again( $target ) {
		$this->prepare( $target );
		$job = $this->import_rows( self::ROWS[0], self::ROWS[2], array( 'blank', 'B', '' ) )->job;
		$this->deactivate();

		$reasons = $this->undo_as_foreseen( $job, true );
		$this->assertCount( 2, preg_grep( '/^[23]: .*“shelves”, whose plugin is not active/', $reasons ) );
		$this->assertCount( 2, $reasons, 'The row that wrote nothing to the store is undone.' );

		$this->activate();
		$this->assertSame( self::ALL_UNDONE, $this->undo( $job ) );
		$this->assertSame( $this->before, $this->site() );
	}

	public function test_data_that_an_inactive_store_gave_a_new_record_is_named_as_the_possible_edit() {
		$this->choose_target( 'posts' );
		add_action( 'save_post', fn( $id ) => $this->edit_shelf( $id, 'D-0' ) );
		$job = $this->import_rows( array( 'new', 'A', '' ) )->job;
		$this->deactivate();

		$this->assertStringContainsString( 'may have data in the store “shelves”', $this->undo_as_foreseen( $job )[0] );
		$this->activate();
		$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
	}

	/** @dataProvider targets */
	public function test_a_new_record_is_kept_while_a_store_that_its_row_did_not_write_is_inactive( $target ) {
		$this->choose_target( $target );
		$this->b = 'meta:note';
		$results = $this->import_rows( array( 'new', 'A', 'B' ) );
		$this->edit_shelf( $results->id( 0 ), 'Z-9' );
		$this->deactivate();

		$this->assertStringContainsString( 'may have data in the store “shelves”', $this->undo_as_foreseen( $results->job )[0] );
		$this->assertSame( array( 'A', 'B' ), $this->held( 'new' ) );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $results->job, true ) );
	}

	public function test_a_recovery_keeps_a_new_record_while_a_store_that_its_row_did_not_write_is_inactive() {
		$job = $this->kill( 'posts', 'create', true, 'meta:note' );
		$this->deactivate();

		$this->undo( $job );

		$this->assertSame( array( 4 => 'undo_edited' ), $this->kept( $job ) );
	}

	/**
	 * @testWith ["restore", 2]
	 *           ["delete", 3]
	 */
	public function test_a_database_error_in_the_store_is_no_successful_undo( $method, $row ) {
		$this->prepare( 'posts' );
		$job = $this->import_rows( self::ROWS[0], self::ROWS[2] )->job;
		$this->probe( array( $method => fn() => $this->quiet_insert( array( 'nope' => 1 ) ) ) );
		// SQLite's driver rolls a transaction back on any error, so a client has to ask again.
		if ( Sql::is_sqlite() ) {
			$this->assertSame( 503, $this->request( 'POST', "/jobs/{$job}/undo" )->get_status() );
		}

		$this->undo( $job );

		$this->assertSame( array( $row => 'undo_failed' ), $this->kept( $job ) );
	}

	public function test_a_store_that_throws_or_refuses_keeps_the_record() {
		$this->prepare( 'posts' );
		$job  = $this->import_rows( self::ROWS[0] )->job;
		$fail = static function () {
			throw new RuntimeException( 'Out of shelves' );
		};

		$this->probe( array( 'snapshot' => $fail ) );
		$this->assertStringContainsString( 'Out of shelves', $this->undo_as_foreseen( $job, true )[0] );

		remove_all_filters( 'rowferry_stores', 20 );
		$this->probe( array( 'may_restore' => static fn( $fields ) => array( 'shelf' ) !== $fields ) );
		$this->undo( $job, true );
		$this->assertSame( array( 2 => 'undo_forbidden' ), $this->kept( $job ) );
		$this->assertSame( array( 'A-2' ), $this->shelves() );
	}

	/** @dataProvider targets */
	public function test_what_a_store_writes_to_another_record_is_taken_back( $target ) {
		$this->prepare( $target );
		$this->probe(
			array(
				'snapshot_others' => static fn( $plans ) => array( 'post' => '1', 'link' => $plans[0]->values['shelf'] ),
				'write'           => static fn( $plans, $others ) => add_post_meta( (int) $others['post'], 'links', $others['link'] ),
				'restore_others'  => static fn( $others ) => delete_post_meta( (int) $others['post'], 'links', $others['link'] ),
			)
		);

		$job = $this->import_rows( ...self::ROWS )->job;
		$this->assertSame( array( 'A-2', 'B-2', 'C-2' ), get_post_meta( 1, 'links' ) );

		$this->undo( $job );
		$this->assertSame( $this->before, $this->site() );
	}

	/** @dataProvider targets */
	public function test_deferred_work_is_done_before_the_seal( $target ) {
		$this->prepare( $target );
		$this->probe( array( 'flush' => fn( $ids ) => array_map( fn( $id ) => $this->edit_shelf( $id, 'F-1' ), $ids ) ) );

		$job = $this->import_rows( ...self::ROWS )->job;
		$this->assertSame( array( 'F-1', 'F-1', 'F-1' ), $this->shelves() );

		remove_all_filters( 'rowferry_stores', 20 );
		$this->assertSame( self::ALL_UNDONE, $this->undo( $job ) );
	}

	public function kills() {
		return self::for_each_target( array( 'update', 'create' ) );
	}

	/** @dataProvider kills */
	public function test_a_killed_import_goes_on_and_can_be_undone( $target, $outcome ) {
		$job     = $this->kill( $target, $outcome );
		$flushed = array();
		$this->probe(
			array(
				'flush' => static function ( $ids ) use ( &$flushed ) {
					$flushed = array_merge( $flushed, $ids );
				},
			)
		);
		$rows = self::rows( $this->table_of( ...self::ROWS ) );

		$first = $this->send( $job, $rows )->id( 0 );
		$this->assertContains( $first, $flushed, 'The work that the killed request had deferred' );
		$this->assertSame( array( 'A-2' ), array_diff( $this->shelves(), array( 'B-2' ) ) );
		$this->assertSame( array( 'update', 'update', 'create' ), $this->send( $job, $rows )->outcomes() );
		$this->assertSame( array( 'A-2', 'B-2', 'C-2' ), $this->shelves() );

		$this->assertSame( self::ALL_UNDONE, $this->undo( $job ) );
		$this->assertSame( $this->before, $this->site() );
	}

	/** @dataProvider kills */
	public function test_a_recovery_without_the_store_keeps_the_records_for_a_later_undo( $target, $outcome ) {
		$job     = $this->kill( $target, $outcome );
		$shelves = $this->shelves();
		$this->deactivate();

		$this->undo( $job );
		$this->assertSame( array_fill( 0, count( $shelves ), 'undo_failed' ), array_values( $this->kept( $job ) ) );
		$this->assertSame( $shelves, $this->shelves() );

		$this->activate();
		$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
		$this->assertSame( $this->before, $this->site() );
	}

	/**
	 * @testWith [true]
	 *           [false]
	 */
	public function test_an_edit_after_a_kill_is_kept( $is_active_at_recovery ) {
		$job = $this->kill( 'posts', 'create' );
		$this->sql( "UPDATE @table SET shelf = 'Z-9' WHERE shelf <> 'B-2'" );
		if ( ! $is_active_at_recovery ) {
			$this->deactivate();
			$this->undo( $job );
			$this->activate();
		}

		$this->undo( $job );

		$this->assertEquals( array( 2 => 'undo_edited', 4 => 'undo_edited' ), $this->kept( $job ) );
		$this->assertSame( array( 'Z-9', 'Z-9' ), $this->shelves() );
	}

	public function test_a_kill_in_a_transaction_leaves_nothing_in_the_store() {
		$this->kill( 'posts', 'create', false );

		$this->assertSame( $this->before, $this->site() );
	}

	public function test_the_personal_data_tools_find_and_erase_a_snapshot() {
		$this->prepare( 'users' );
		$this->probe( array( 'snapshot_others' => static fn() => array( 'neighbour' => 'N-7' ) ) );
		$this->import_rows( array( 'old', 'A', 'A-2' ) );
		$journal = static fn() => implode( '', Sql::column( 'SELECT details FROM ' . Schema::journal() ) );

		$found = wp_json_encode( self::run_tool( 'exporters' ) );
		$this->assertStringContainsString( '{"name":"shelf","value":"A-1"}', $found );
		$this->assertStringNotContainsString( 'N-7', $found );
		$this->assertStringContainsString( 'A-1', $journal() );

		self::run_tool( 'erasers' );
		$this->assertStringNotContainsString( 'A-1', $journal() );
	}

	private static function run_tool( $tools ) {
		$pages = array();
		foreach ( apply_filters( "wp_privacy_personal_data_{$tools}", array() ) as $name => $tool ) {
			for ( $page = 1, $is_done = 0 !== strpos( $name, 'rowferry' ); ! $is_done; $page++ ) {
				$pages[] = $tool['callback']( 'old@example.com', $page );
				$is_done = end( $pages )['done'];
			}
		}

		return $pages;
	}

	/**
	 * Imports ROWS in another process, and kills it when the store has written the second update, or the create, and the
	 * journal does not say so yet. With a shared object cache there is no transaction that would roll this back.
	 */
	private function kill( $target, $outcome, $shared_cache = true, $field = 'shelf' ) {
		$this->prepare( $target );
		$this->b = $field;

		$table = $this->table_of( ...self::ROWS );
		$job   = $this->start( $table, $this->by_key() );
		$row   = 'update' === $outcome ? 3 : 4;
		$order = array(
			'path'         => "/jobs/{$job}/batches",
			'body'         => array( 'rows' => self::rows( $table ) ),
			'faults'       => array( "/SET state = 'written'.* row_num = {$row} /" => 'wait' ),
			'shared_cache' => $shared_cache,
			'lock_seconds' => 600,
		);
		( new Process( $order ) )->held()->kill();
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
		wp_cache_flush();

		return $job;
	}
}
