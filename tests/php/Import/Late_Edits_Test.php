<?php
/**
 * An edit that is saved in the middle of a batch is not lost.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Every_Target_Case;
use Rowferry\Tests\Support\Reviews;
use wpdb;

final class Late_Edits_Test extends Every_Target_Case {

	use Reviews;

	/** The table and the column that hold each target's field `a`. */
	private const COLUMNS = array(
		'posts'    => array( 'posts', 'post_title' ),
		'users'    => array( 'usermeta', 'meta_value' ),
		'terms'    => array( 'term_taxonomy', 'description' ),
		'comments' => array( 'comments', 'comment_content' ),
		'table'    => array( 'stock', 'name' ),
	);

	/**
	 * Runs a statement once the batch is planned and its intents are in the journal.
	 *
	 * @param bool $other_connection Whether to wait for the batch's first read, and then write beside its transaction.
	 */
	private static function in_mid_batch( $statement, $other_connection = false ) {
		$is_done = false;
		$trigger = $other_connection ? '/^UPDATE `?\w+posts`? /' : '/^UPDATE \S+journal SET token/';
		add_filter(
			'query',
			static function ( $query ) use ( $statement, $other_connection, $trigger, &$is_done ) {
				if ( ! $is_done && 1 === preg_match( $trigger, $query ) ) {
					$is_done  = true;
					$database = $other_connection ? new wpdb( DB_USER, DB_PASSWORD, DB_NAME, DB_HOST ) : Sql::db();
					$database->query( $statement );
				}

				return $query;
			}
		);
	}

	/**
	 * Sends reviewed rows in one batch, and then again those that got no answer.
	 */
	private function import_together( array $table, array $settings, callable $meanwhile ) {
		$rows = self::reviewed_rows( $table, $this->plan( $table, $settings ) );
		$job  = $this->start( $table, $settings );
		$meanwhile();
		$this->send( $job, $rows );
		wp_cache_flush();

		return $this->send( $job, $rows );
	}

	private function rename_jug_in_mid_batch( $target ) {
		list( $table, $column ) = self::COLUMNS[ $target ];

		self::in_mid_batch( 'UPDATE ' . Sql::db()->prefix . "{$table} SET {$column} = 'Their jug' WHERE {$column} = 'Jug'" );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_an_edit_of_another_field_stays( $target ) {
		$this->choose_target( $target );
		$this->put( 'mug', 'Mug', '10' );
		$this->put( 'jug', 'Jug', '20' );
		$table = $this->table_of( array( 'mug', 'Mug', '11' ), array( 'jug', 'Jug', '21' ) );

		$results = $this->import_together( $table, $this->by_key(), fn() => $this->rename_jug_in_mid_batch( $target ) );

		$this->assertSame( array( 'update', 'update' ), $results->summary() );
		$this->assertSame( array( 'Their jug', '21' ), $this->held( 'jug' ) );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_an_edit_of_the_same_field_fails_the_row( $target ) {
		$this->choose_target( $target );
		$this->put( 'mug', 'Mug', '10' );
		$this->put( 'jug', 'Jug', '20' );
		$table = $this->table_of( array( 'mug', 'Our mug', '10' ), array( 'jug', 'Our jug', '20' ) );

		$results = $this->import_together( $table, $this->by_key(), fn() => $this->rename_jug_in_mid_batch( $target ) );

		$this->assertSame( array( 'update', 'error changed_since_review' ), $results->summary() );
		$this->assertSame( array( 'Their jug', '20' ), $this->held( 'jug' ) );
	}

	public function test_a_batch_of_nothing_but_such_a_row_is_asked_for_again() {
		$this->choose_target( 'posts' );
		$this->put( 'jug', 'Jug', '20' );
		$table = $this->table_of( array( 'jug', '', '21' ) );
		$job   = $this->start( $table, $this->by_key() );
		$this->rename_jug_in_mid_batch( 'posts' );

		$this->assertSame( 503, $this->request( 'POST', "/jobs/{$job}/batches", array( 'rows' => self::rows( $table ) ) )->get_status() );
		$this->assertSame( array( 'update' ), $this->send( $job, self::rows( $table ) )->summary() );
	}

	public function test_the_batch_sees_past_its_own_transaction() {
		if ( Sql::is_sqlite() ) {
			$this->markTestSkipped( 'SQLite lets nobody write beside a transaction.' );
		}
		$ids   = array( $this->post(), $this->post() );
		$table = array( array( 'ID', 'post_title' ), array( $ids[0], 'First' ), array( $ids[1], 'Second' ) );
		$edit  = 'UPDATE ' . Sql::db()->posts . " SET post_status = 'draft' WHERE ID = {$ids[1]}";

		$post = $this->import_together( $table, array( 'match' => 'ID' ), static fn() => self::in_mid_batch( $edit, true ) )->post( 1 );

		$this->assertSame( 'Second', $post->post_title );
		$this->assertSame( 'draft', $post->post_status );
	}
}
