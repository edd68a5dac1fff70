<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Stores;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Steps;
use RuntimeException;

final class Store_Import_Test extends Store_Case {

	use Both_Commands;
	use Reviews;
	use Steps;

	/** @dataProvider targets */
	public function test_the_field_is_offered_reviewed_written_and_exported( $target ) {
		$this->choose_target( $target );
		$this->put( 'old', 'A', 'A-1' );
		$this->put( 'same', 'A', 'C-3' );
		$before = $this->site();
		$table  = $this->table_of( array( 'old', 'A', 'b 2' ), array( 'same', 'A', 'c3' ), array( 'new', 'A', 'd4' ), array( 'bad', 'A', '?' ) );

		$fields = array_column( $this->call( 'GET', '/import/fields', $this->kind )['fields'], 'aliases', 'name' );
		$review = $this->plan( $table, $this->by_key() );
		$this->assertSame( array( 'Regal' ), $fields['shelf'] );
		$this->assertSame( array( 'update', 'unchanged', 'create', 'error' ), $review->outcomes() );
		$this->assertStringContainsString( 'invalid_shelf', $review->summary()[3] );
		$this->assertSame( array( 'shelf' => array( 'A-1', 'B-2' ) ), $review->all[0]['changes'] );
		$this->assertSame( $before, $this->site(), 'The review writes nothing.' );

		$this->assertSame( $review->summary(), $this->import( $table, $this->by_key() )->summary() );
		$this->assertSame( array( 'B-2', 'C-3', 'D-4' ), $this->shelves() );
		$this->assertSame( array( 'A', 'D-4' ), $this->held( 'new' ) );
		$this->assertContains( 'shelf', self::export( $this->kind )[0] );
	}

	/** @dataProvider targets */
	public function test_a_blank_keeps_the_value_unless_blanks_clear( $target ) {
		$this->choose_target( $target );
		$this->put( 'old', 'A', 'A-1' );
		$table = $this->table_of( array( 'old', 'A', '' ) );

		$this->assertSame( array( 'unchanged' ), $this->import( $table, $this->by_key() )->summary() );
		$this->assertSame( array( 'update' ), $this->import( $table, $this->by_key( array( 'blanks' => 'clear' ) ) )->summary() );
		$this->assertSame( array(), $this->shelves() );
	}

	/** @dataProvider targets */
	public function test_a_stamp_tells_an_edit_from_a_conflict( $target ) {
		$this->choose_target( $target );
		$ids  = array( $this->put( 'left', 'A', 'A-1' )->id( 0 ), $this->put( 'both', 'A', 'B-1' )->id( 0 ) );
		$file = self::export( $this->kind + array( 'fields' => array( 'ID', 'shelf' ), 'ids' => array_map( 'strval', $ids ), 'stamp' => true ) );
		$this->edit_shelf( $ids[0], 'A-2' );
		$this->edit_shelf( $ids[1], 'B-2' );
		$file[2][1] = 'B-3';

		$this->assertSame( array( 'unchanged', 'error conflict' ), $this->import( $file, $this->by_key( array( 'match' => 'ID' ) ) )->summary() );
		$this->assertSame( array( 'A-2', 'B-2' ), $this->shelves() );
	}

	/** @dataProvider targets */
	public function test_an_edit_after_the_review_fails_the_row( $target ) {
		$this->choose_target( $target );
		$id = $this->put( 'old', 'A', 'A-1' )->id( 0 );

		$results = $this->review_and_import( $this->table_of( array( 'old', 'A', 'B-2' ) ), $this->by_key(), fn() => $this->edit_shelf( $id, 'C-3' ) );

		$this->assertSame( array( 'error changed_since_review' ), $results->summary() );
		$this->assertSame( array( 'C-3' ), $this->shelves() );
	}

	/** @dataProvider targets */
	public function test_the_background_writes_the_field( $target ) {
		$this->choose_target( $target );

		$this->queue( $this->table_of( array( 'new', 'A', 'a1' ) ), $this->by_key() );
		$this->run_queue();

		$this->assertSame( array( 'A-1' ), $this->shelves() );
	}

	/** @dataProvider targets */
	public function test_a_review_and_an_export_read_in_sets( $target ) {
		$this->choose_target( $target );
		$table = $this->table_of( array( 'one', 'A', 'a1' ), array( 'two', 'A', 'a2' ), array( 'three', 'A', 'a3' ) );
		$this->import( $table, $this->by_key() );
		$queries = $this->log_queries( '/example_shelves/' );

		$this->plan( $table, $this->by_key() );
		$this->assertCount( 1, $queries, 'The review' );
		self::export( $this->kind );
		$this->assertCount( 2, $queries, 'The export' );
		self::export( $this->kind + array( 'fields' => array( 'ID' ) ) );
		$this->assertCount( 2, $queries, 'An export without the field' );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_both_commands_map_the_field_by_its_alias( $command ) {
		$path = sys_get_temp_dir() . '/rowferry-' . wp_generate_uuid4() . '.csv';
		file_put_contents( $path, "Title,Regal\nJam,b 12\n" );

		$result = $this->finish( $this->start_import( $command, $path ) );
		unlink( $path );

		$this->assertSame( 0, $result['status'], $result['notices'] );
		$this->assertSame( array( 'B-12' ), $this->shelves() );
	}

	public function test_fast_mode_leaves_rows_with_the_field_to_the_ordinary_writer() {
		$this->choose_target( 'posts' );
		$before = $this->site();
		$table  = $this->table_of( array( 'a', 'A', 'a1' ), array( 'b', 'B', '' ), array( 'c', 'C', 'c3' ), array( 'd', 'D', '' ) );
		$saves  = did_action( 'save_post' );

		$results = $this->import( $table, $this->by_key( array( 'options' => array( 'fast' => '1' ) ) ) );
		$this->assertSame( array( 'A-1', 'C-3' ), $this->shelves() );
		$this->assertSame( 2, did_action( 'save_post' ) - $saves );

		$this->undo( $results->job );
		$this->assertSame( $before, $this->site() );
	}

	public function throwing_methods() {
		return self::for_each_target( array( 'read', 'check', 'authorise', 'snapshot', 'snapshot_others', 'write', 'flush' ) );
	}

	/** @dataProvider throwing_methods */
	public function test_a_store_that_throws_fails_its_row_alone( $target, $method ) {
		$this->choose_target( $target );
		$this->put( 'good', 'A', 'A-1' );
		$bad = $this->put( 'bad', 'A', 'B-1' )->id( 0 );
		$this->probe( array( $method => self::throwing_on( $bad ) ) );

		$results = $this->import_rows( array( 'good', 'B', 'A-2' ), array( 'bad', 'B', 'B-2' ), array( 'new', 'B', 'C-2' ) );
		remove_all_filters( 'rowferry_stores', 20 );

		$this->assertSame( array( 'update', 'error', 'create' ), $results->outcomes() );
		$this->assertStringContainsString( 'Out of shelves', $results->message( 1 ) );
		$this->assertSame( array( 'A-2', 'B-1', 'C-2' ), $this->shelves() );
		$this->assertSame( array( 'A', 'B-1' ), $this->held( 'bad' ) );
	}

	/** @dataProvider targets */
	public function test_a_new_record_on_which_the_store_throws_leaves_nothing( $target ) {
		$this->choose_target( $target );
		$before = $this->site();
		$this->probe( array( 'write' => static fn() => self::raise() ) );

		$this->assertSame( array( 'error not_saved' ), $this->import_rows( array( 'new', 'A', 'A-1' ) )->summary() );
		$this->assertSame( $before, $this->site() );
	}

	public function test_a_database_error_that_a_store_overlooks_fails_the_row() {
		$this->choose_target( 'posts' );
		$this->put( 'old', 'A', 'A-1' );
		$before = $this->site();
		// The second query clears wpdb's last error.
		$this->probe( array( 'write' => fn() => array( $this->quiet_insert( array( 'nope' => 1 ) ), $this->shelves() ) ) );

		$table = $this->table_of( array( 'old', 'A', 'A-2' ), array( 'new', 'A', 'B-2' ) );
		$job   = $this->start( $table, $this->by_key() );
		// SQLite's driver rolls a transaction back on any error, so a client has to send the batch again.
		if ( Sql::is_sqlite() ) {
			$this->assertSame( 503, $this->request( 'POST', "/jobs/{$job}/batches", array( 'rows' => self::rows( $table ) ) )->get_status() );
		}

		$results = $this->send( $job, self::rows( $table ) );

		$this->assertSame( array( 'error not_saved', 'error not_saved' ), $results->summary() );
		$this->assertStringContainsString( 'nope', $results->message( 0 ) );
		$this->assertSame( $before, $this->site() );
	}

	/**
	 * @testWith ["read", "list", "an array by ID"]
	 *           ["snapshot", "list", "an array by ID"]
	 *           ["read", "boolean", "not a boolean"]
	 *           ["snapshot", "boolean", "not a boolean"]
	 */
	public function test_a_malformed_answer_fails_the_row( $method, $mistake, $expected ) {
		$this->choose_target( 'posts' );
		$id     = $this->put( 'old', 'A', 'A-1' )->id( 0 );
		$answer = 'list' === $mistake ? array( array( 'shelf' => 'A-1' ) ) : array( $id => array( 'shelf' => false ) );
		$this->probe( array( $method => static fn() => $answer ) );

		$this->assertStringContainsString( $expected, $this->import_rows( array( 'old', 'A', 'A-2' ) )->message( 0 ) );
		$this->assertSame( array( 'A-1' ), $this->shelves() );
	}

	public function test_an_export_stops_rather_than_leave_a_cell_blank() {
		$this->probe( array( 'read' => self::throwing_on( 1 ) ) );

		$this->expectException( Refusal::class );
		$this->expectExceptionMessage( 'Out of shelves' );
		self::export();
	}

	public function test_a_field_can_be_limited_to_some_types_and_required_there() {
		$this->choose_target( 'terms' );
		$field = new Field( 'shelf', 'Shelf', Field::TEXT, array( 'types' => array( 'post_tag' ), 'required' => true ) );
		$this->probe( array( 'fields' => static fn() => array( $field ) ) );
		$table = $this->table_of( array( 'with', 'A', 'A-1' ), array( 'without', 'A', '' ) );

		$this->assertSame( array( 'error not_for_type', 'create' ), $this->plan( $table, $this->by_key() )->summary() );
		$this->assertSame( array( 'create', 'error required' ), $this->plan( $table, $this->by_key( array( 'type' => 'post_tag' ) ) )->summary() );
	}

	/** @dataProvider targets */
	public function test_a_batch_has_a_transaction_only_if_the_tables_of_its_stores_allow_one( $target ) {
		$this->choose_target( $target );
		$begun = $this->log_queries( '/^START TRANSACTION/' );

		$this->import_rows( array( 'one', 'A', 'A-1' ) );
		$this->assertCount( 1, $begun );

		if ( Sql::is_sqlite() ) {
			$this->probe( array( 'tables' => static fn() => array() ) );
		} else {
			$this->sql( 'ALTER TABLE @table ENGINE = MyISAM' );
		}
		$this->import_rows( array( 'two', 'A', 'A-2' ) );
		$this->assertCount( 1, $begun, 'With a table that has no transactions' );

		$this->b = 'meta:note';
		$this->import_rows( array( 'three', 'A', 'A-3' ) );
		$this->assertCount( 2, $begun, 'Without the store’s field' );
	}

	public function bad_registrations() {
		$named = static fn( $name, $field ) => static fn( $store ) => new Probe_Store(
			$store,
			array( 'name' => static fn() => $name, 'fields' => static fn() => array( $field ) )
		);
		$bin   = new Field( 'bin', 'Bin' );

		return array(
			'no store'              => array( static fn() => new \ArrayObject(), '“ArrayObject” is left out. It does not implement' ),
			'a name twice'          => array( $named( 'shelves', $bin ), '“shelves” is left out. Another store has that name.' ),
			'the name of ours'      => array( $named( 'meta', $bin ), '“meta” is left out. Another store has that name.' ),
			'a name with a colon'   => array( $named( 'a:b', $bin ), '“a:b” is left out. Its name must' ),
			'no field'              => array( $named( 'bins', 'bin' ), '“bins” is left out. Each of its fields must' ),
			'a field of the target' => array( $named( 'bins', new Field( 'post_title', 'Bin' ) ), '“post_title” is taken' ),
			'a field of ours'       => array( $named( 'bins', new Field( 'source_id', 'Bin' ) ), '“source_id” is taken' ),
			'a field of another'    => array( $named( 'bins', new Field( 'shelf', 'Bin' ) ), '“shelf” is taken' ),
			'a custom field'        => array( $named( 'bins', new Field( 'meta:bin', 'Bin' ) ), '“meta:bin” is taken' ),
			'an unknown type'       => array( $named( 'bins', new Field( 'bin', 'Bin', 'bool' ) ), '“bins” is left out. Its field “bin” has the unknown type “bool”' ),
			'a key'                 => array( $named( 'bins', new Field( 'bin', 'Bin', Field::TEXT, array( 'key' => true ) ) ), 'matched on its field “bin”' ),
		);
	}

	/** @dataProvider bad_registrations */
	public function test_a_bad_store_is_left_out_by_name( $make, $expected ) {
		$this->choose_target( 'posts' );
		$notice = '';
		add_filter( 'rowferry_stores', static fn( $stores ) => array( ...$stores, $make( $stores[0] ) ), 20 );
		add_filter( 'doing_it_wrong_trigger_error', '__return_false' );
		add_action(
			'doing_it_wrong_run',
			static function ( $hook, $message ) use ( &$notice ) {
				$notice = $message;
			},
			10,
			2
		);

		$labels = array_column( $this->call( 'GET', '/import/fields', $this->kind )['fields'], 'label' );

		$this->assertStringContainsString( $expected, $notice );
		$this->assertNotContains( 'Bin', $labels );
		$this->assertContains( 'Shelf mark', $labels );
	}

	/**
	 * @testWith ["NULL"]
	 *           ["object"]
	 */
	public function test_a_filter_that_returns_no_array_gets_a_notice( $type ) {
		$this->choose_target( 'posts' );
		$notices = new \ArrayObject();
		add_filter( 'rowferry_stores', static fn( $stores ) => 'object' === $type ? $stores[0] : null, 20 );
		add_filter( 'doing_it_wrong_trigger_error', '__return_false' );
		add_action( 'doing_it_wrong_run', static fn( $hook, $message ) => $notices->append( $message ), 10, 2 );

		$this->call( 'GET', '/import/fields', $this->kind );

		$this->assertStringEndsWith( "must return the array of stores, but returned: {$type}", $notices[0] );
	}

	/** A callback for any method that takes IDs, records or plans. */
	private static function throwing_on( $bad ) {
		return static function ( array $items ) use ( $bad ) {
			foreach ( $items as $item ) {
				$record = $item instanceof \Rowferry\Api\Plan ? $item->record : $item;
				if ( ( is_object( $record ) ? (int) $record->id() : $record ) === $bad ) {
					self::raise();
				}
			}
		};
	}

	private static function raise() {
		throw new RuntimeException( 'Out of shelves' );
	}

	private function log_queries( $pattern ) {
		$log = new \ArrayObject();
		add_filter(
			'query',
			static function ( $query ) use ( $pattern, $log ) {
				if ( preg_match( $pattern, $query ) ) {
					$log[] = $query;
				}

				return $query;
			}
		);

		return $log;
	}
}
