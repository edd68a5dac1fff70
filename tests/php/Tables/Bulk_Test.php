<?php
/**
 * Many rows per statement, each exactly once.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Tables;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Process;

final class Bulk_Test extends Table_Case {

	private const LOG = 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, v varchar(9)';

	public function engines() {
		return ! Sql::is_sqlite() ? array( array( 'InnoDB' ), array( 'MyISAM' ) ) : array( array( 'InnoDB' ) );
	}

	public function kills() {
		foreach ( $this->engines() as list( $engine ) ) {
			yield "{$engine}: before the insert" => array( $engine, '/^INSERT INTO `/' );
			yield "{$engine}: after the insert" => array( $engine, "/^UPDATE \w+journal SET state = 'written'/" );
			yield "{$engine}: in an update" => array( $engine, '/^UPDATE `/' );
		}
	}

	/**
	 * Runs a statement just before the first INSERT into the table.
	 */
	private function meanwhile( $statement ) {
		add_filter(
			'query',
			function ( $sql ) use ( &$statement ) {
				if ( null !== $statement && 0 === strpos( $sql, 'INSERT INTO `' ) ) {
					list( $once, $statement ) = array( $statement, null );
					$this->sql( $once );
				}

				return $sql;
			}
		);
	}

	public function test_the_number_of_queries_does_not_grow_with_new_rows() {
		$this->make( self::LOG . ', UNIQUE KEY v (v)' );
		$queries = array();
		foreach ( array( range( 1, 2 ), range( 3, 5 ), range( 6, 200 ) ) as $values ) {
			$before = Sql::db()->num_queries;
			$this->import( array_chunk( array_merge( array( 'v' ), $values ), 1 ), $this->into( array( 'match' => 'v' ) ) );
			$queries[] = Sql::db()->num_queries - $before;
		}

		$this->assertCount( 200, $this->stored() );
		$this->assertLessThan( $queries[1] + 5, $queries[2] );
	}

	public function test_a_row_that_someone_else_inserts_under_the_same_key_is_not_taken_back() {
		$this->make( self::LOG );
		// Without a transaction, which would take the other row with it on SQLite.
		$shared = wp_using_ext_object_cache( true );
		$hidden = Sql::db()->suppress_errors();
		$this->meanwhile( "INSERT INTO @table VALUES (2, 'theirs')" );
		$results = $this->import( array( array( 'id', 'v' ), array( 1, 'a' ), array( 2, 'b' ) ), $this->into() );
		Sql::db()->suppress_errors( $hidden );
		wp_using_ext_object_cache( (bool) $shared );

		$this->assertSame( array( 'create', 'error database' ), $results->summary() );
		$this->assertSame( array( array( '1', 'a' ), array( '2', 'theirs' ) ), $this->stored() );
	}

	public function test_ids_are_read_back_while_someone_else_inserts() {
		$this->make( self::LOG );
		$this->meanwhile( "INSERT INTO @table VALUES (40, 'theirs')" );
		$results = $this->import( array( array( 'v' ), array( 'a' ), array( 'a' ), array( 'b' ) ), $this->into() );

		$this->assertSame( array( "{$this->table}/41", "{$this->table}/42", "{$this->table}/43" ), array_column( $results->all, 'id' ) );
		$this->undo( $results->job );
		$this->assertSame( array( array( '40', 'theirs' ) ), $this->stored() );
	}

	/**
	 * @dataProvider engines
	 */
	public function test_a_row_that_the_database_refuses_fails_alone( $engine ) {
		$this->make( self::LOG . ", CHECK (v <> 'bad')", 'stock', $engine );
		$file   = array( array( 'v' ), array( 'a' ), array( 'a' ), array( 'bad' ), array( 'b' ) );
		$job    = $this->start( $file, $this->into() );
		$hidden = Sql::db()->suppress_errors();
		// SQLite's driver rolls a transaction back on any error, and the runner then sends the batch again.
		$status  = $this->request( 'POST', "/jobs/{$job}/batches", array( 'rows' => self::rows( $file ) ) )->get_status();
		$results = $this->send( $job, self::rows( $file ) );
		Sql::db()->suppress_errors( $hidden );

		$this->assertSame( Sql::is_sqlite() ? 503 : 200, $status );
		$this->assertSame( array( 'create', 'create', 'error database', 'create' ), $results->summary() );
		$this->assertMatchesRegularExpression( '/^[^<]*constraint[^<]*$/i', $results->message( 2 ) );
		$this->assertSame( array( 'a', 'a', 'b' ), array_column( $this->stored( 'v' ), 0 ) );
		$this->call( 'POST', "/jobs/{$job}/end" );
		$this->undo( $job );
		$this->assertSame( array(), $this->stored() );
	}

	/**
	 * @dataProvider kills
	 */
	public function test_each_row_goes_in_once_after_a_kill( $engine, $point ) {
		$this->make( self::LOG, 'stock', $engine );
		$this->sql( "INSERT INTO @table VALUES (1, 'a'), (2, 'old')" );
		$file = array( array( 'id', 'v' ), array( 2, 'new' ), array( '', 'a' ), array( '', 'a' ), array( 50, 'a' ), array( '', 'b' ) );
		$job  = $this->start( $file, $this->into( array( 'match' => 'id' ) ) );
		$rows = self::rows( $file );

		$process = new Process( array( 'path' => "/jobs/{$job}/batches", 'body' => compact( 'rows' ), 'faults' => array( $point => 'wait' ), 'shared_cache' => false, 'lock_seconds' => 600 ) );
		$process->held()->kill();
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
		$this->sql( "INSERT INTO @table (id, v) VALUES (90, 'theirs')" );
		wp_cache_flush();
		$this->send( $job, $rows );

		$this->assertSame( array( 'update', 'create', 'create', 'create', 'create' ), $this->send( $job, $rows )->summary() );
		$this->assertSame( array( 'a', 'a', 'a', 'a', 'b', 'new', 'theirs' ), array_column( $this->stored( 'v' ), 0 ) );
		$this->call( 'POST', "/jobs/{$job}/end" );
		$this->undo( $job );
		$this->assertSame( array( array( '1', 'a' ), array( '2', 'old' ), array( '90', 'theirs' ) ), $this->stored() );
	}
}
