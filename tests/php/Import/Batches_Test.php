<?php
/**
 * Batches, the journal and other plugins.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Database\Schema;
use Rowferry\Jobs\Lock;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use RuntimeException;

final class Batches_Test extends Site_Case {

	private const TABLE = array( array( 'post_title' ), array( 'A' ), array( 'B' ), array( 'C' ) );

	public function test_a_batch_sent_twice_is_applied_once_and_answered_alike() {
		$job    = $this->start( self::TABLE );
		$first  = $this->send( $job, self::rows( self::TABLE ) );
		$before = Tables::content();

		$this->assertSame( $first->all, $this->send( $job, self::rows( self::TABLE ) )->all );
		$this->assertSame( $before, Tables::content() );
		$this->assertSame( 3, $this->call( 'GET', "/jobs/{$job}" )['counts']['create'] );
	}

	public function test_a_batch_stops_on_its_time_budget_and_goes_on_when_sent_again() {
		add_filter( 'rowferry_batch_seconds', '__return_zero' );
		$job = $this->start( self::TABLE );

		foreach ( array( array( 2 ), array( 2, 3 ), array( 2, 3, 4 ) ) as $settled ) {
			$this->assertSame( $settled, array_column( $this->send( $job, self::rows( self::TABLE ) )->all, 'row' ) );
			$this->assertCount( count( $settled ), get_posts( array( 'post_status' => 'draft' ) ) );
		}
	}

	public function test_a_job_takes_one_batch_at_a_time_and_none_after_its_end() {
		$job  = $this->start( self::TABLE );
		$send = fn() => $this->request( 'POST', "/jobs/{$job}/batches", array( 'rows' => self::rows( self::TABLE ) ) )->get_data()['code'];
		$lock = Lock::on( Schema::jobs(), $job );
		$this->assertSame( 'rowferry_busy', $send() );

		$lock->release();
		$this->call( 'POST', "/jobs/{$job}/end", array( 'state' => 'cancelled' ) );
		$this->assertSame( 'rowferry_job_ended', $send() );
	}

	public function test_a_dry_run_of_an_interrupted_job_skips_what_is_done() {
		$rows = self::rows( self::TABLE );
		$job  = $this->start( self::TABLE );
		$this->send( $job, array_slice( $rows, 0, 2 ) );
		$rows[0] = array( 'row' => 2, 'problems' => array( array( 'code' => 'secret_withheld', 'message' => 'Gone.' ) ) );

		$results = $this->call( 'POST', '/plans', array( 'settings' => self::settings( self::TABLE ) ) + compact( 'rows', 'job' ) )['results'];

		$this->assertSame( array( 'skip', 'skip', 'create' ), array_column( $results, 'outcome' ) );
	}

	public function test_rows_that_the_browser_kept_out_are_counted() {
		$job  = $this->start( self::TABLE );
		$rows = array( array( 'row' => 2, 'problems' => array( array( 'code' => 'invalid_date', 'message' => 'No date.' ) ) ), array( 'row' => 3 ) );

		$this->assertSame( array( 'error invalid_date', 'skip' ), $this->send( $job, $rows )->summary() );
		$this->assertSame( array( 'create' => 0, 'update' => 0, 'unchanged' => 0, 'skip' => 1, 'error' => 1 ), $this->call( 'POST', "/jobs/{$job}/end" )['counts'] );
	}

	public function test_other_plugins_hooks_fire_and_the_last_sees_terms_and_meta() {
		$seen = array();
		add_action(
			'save_post_post',
			static function ( $id, $post, $update ) use ( &$seen ) {
				$seen[] = $update ? 'updated' : 'inserted';
			},
			10,
			3
		);
		add_action(
			'wp_after_insert_post',
			static function ( $id, $post ) use ( &$seen ) {
				$seen[] = 'post' === $post->post_type ? get_post_meta( $id, 'a', true ) . implode( '', self::term_names( $id, 'post_tag' ) ) : null;
			},
			10,
			2
		);

		$this->import_one( array( 'post_title' => 'A', 'meta:a' => '1', 'tax:post_tag' => 'x' ) );
		$this->import_one( array( 'post_title' => 'A', 'meta:a' => '2', 'tax:post_tag' => 'y' ), array( 'match' => 'post_title' ) );

		$this->assertSame( array( 'inserted', '1x', 'updated', '2y' ), array_values( array_filter( $seen ) ) );
	}

	public function test_nothing_is_mailed_pinged_or_put_in_a_menu() {
		$menu = wp_create_nav_menu( 'Main' );
		update_option( 'nav_menu_options', array( 'auto_add' => array( $menu ) ) );
		$sent = array();
		add_action(
			'save_post',
			static function () use ( &$sent ) {
				$sent[] = wp_mail( 'kit@example.com', 'New', 'post' );
			}
		);

		$results = $this->import( array( array( 'post_title', 'post_status', 'post_type' ), array( 'A', 'publish', 'post' ), array( 'B', 'publish', 'page' ) ) );

		$this->assertSame( array( false, false ), $sent );
		$this->assertSame( array(), get_post_meta( $results->id( 0 ) ) );
		$this->assertFalse( wp_next_scheduled( 'do_pings' ) );
		$this->assertSame( array(), wp_get_nav_menu_items( $menu ) );
		$this->assertSame( 5, has_action( 'publish_post', '_publish_post_hook' ) );
	}

	public function failures() {
		$cases = array();
		foreach ( array( 'save_post', 'added_post_meta', 'wp_after_insert_post' ) as $hook ) {
			$cases[ "throws on {$hook}" ] = array(
				$hook,
				static function () {
								throw new RuntimeException( 'Out of stock' );
				},
			);
			$cases[ "dies on {$hook}" ]   = array(
				$hook,
				static function () {
								echo 'Oops';
								wp_die( '<b>Out of stock</b>' );
				},
			);
		}

		return $cases;
	}

	/**
	 * @dataProvider failures
	 */
	public function test_a_row_on_which_a_plugin_fails_is_taken_back_whole( $hook, $fail ) {
		$id     = $this->post( array( 'tags_input' => array( 'old' ) ) );
		$before = Tables::content();
		add_action( $hook, static fn( ...$args ) => 'Bad' === get_post( $args[ 'added_post_meta' === $hook ? 1 : 0 ] )->post_title ? $fail() : null, 20, 2 );
		$table = array( array( 'ID', 'post_title', 'tax:post_tag', 'meta:a', 'post_status', 'sticky' ), array( '', 'Bad', 'x', '1', 'publish', '1' ), array( $id, 'Bad', 'y', '1', 'draft', '1' ) );

		$results = $this->import( $table, array( 'match' => 'ID' ) );

		$this->assertSame( array( 'error not_saved', 'error not_saved' ), $results->summary() );
		$this->assertStringContainsString( ': Out of stock', $results->message( 0 ) );
		$this->assertSame( $before, Tables::content() );

		$table[] = array( '', 'Good', 'x', '', '', '' );
		$this->assertSame( array( 'x' ), self::term_names( $this->import( $table, array( 'match' => 'ID' ) )->id( 2 ), 'post_tag' ) );
	}

	public function malformed() {
		$row = array( 'row' => 2, 'cells' => array( 'A' ) );

		return array(
			'no rows'            => array( array(), array() ),
			'a row twice'        => array( array(), array( $row, $row ) ),
			'too many cells'     => array( array(), array( array( 'cells' => array( 'A', 'B' ) ) + $row ) ),
			'an array as a cell' => array( array(), array( array( 'cells' => array( array( 'A' ) ) ) + $row ) ),
			'no row number'      => array( array(), array( array( 'row' => 'x' ) + $row ) ),
			'an unknown field'   => array( array( 'fields' => array( 'guid' ) ), array( $row ) ),
			'a field twice'      => array( array( 'fields' => array( 'post_title', 'post_title' ) ), array( $row ) ),
			'an unknown target'  => array( array( 'target' => 'options' ), array( $row ) ),
			'update, no match'   => array( array( 'mode' => 'update' ), array( $row ) ),
			'an unmapped match'  => array( array( 'match' => 'post_name' ), array( $row ) ),
			'a bad option'       => array( array( 'options' => array( 'new_status' => 'trash' ) ), array( $row ) ),
		);
	}

	/**
	 * @dataProvider malformed
	 */
	public function test_a_malformed_request_is_refused( $settings, $rows ) {
		$this->assertSame( 400, $this->request( 'POST', '/plans', array( 'settings' => self::settings( self::TABLE, $settings ), 'rows' => $rows ) )->get_status() );
	}

	public function test_planning_takes_no_more_queries_for_more_rows() {
		global $wpdb;

		$table = array( array( 'meta:sku', 'post_title', 'tax:category', 'tax:post_tag', 'post_author', 'post_name' ) );
		foreach ( range( 1, 40 ) as $n ) {
			$table[] = array( "s{$n}", "Title {$n}", "Top > C{$n}", "t{$n}|all", 'admin', "slug-{$n}" );
		}
		$this->import( $table );
		$queries = function ( $rows ) use ( $table, $wpdb ) {
			wp_cache_flush();
			$before = $wpdb->num_queries;
			$this->assertSame( array_fill( 0, $rows, 'unchanged' ), $this->plan( array_slice( $table, 0, $rows + 1 ), array( 'match' => 'meta:sku' ) )->summary() );

			return $wpdb->num_queries - $before;
		};

		$this->assertLessThanOrEqual( $queries( 2 ), $queries( 40 ) );
	}
}
