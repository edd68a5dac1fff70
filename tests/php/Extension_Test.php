<?php
/**
 * The hooks, through the manual's example plugin.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Extension_Test extends Site_Case {

	use Exports;
	use Undoes;

	protected function setUp(): void {
		parent::setUp();
		require dirname( __DIR__, 2 ) . '/docs/example-plugin.php';
	}

	public function test_the_example_adds_a_field_changes_and_refuses_rows_and_hears_of_the_job() {
		$before   = Tables::content();
		$table    = array( array( 'post_title', 'meta:price' ), array( 'jam', '3.50' ), array( 'tea', '-1' ), array( 'rye', 'free' ) );
		$expected = array( 'create', 'error negative_price', 'error invalid_number' );
		$fields   = array_column( $this->call( 'GET', '/import/fields', array( 'target' => 'posts', 'type' => 'post' ) )['fields'], 'aliases', 'name' );
		$this->assertSame( array( 'Preis' ), $fields['meta:price'] );
		$this->assertSame( $expected, $this->plan( $table )->summary() );

		$results = $this->import( $table );
		$this->call( 'POST', "/jobs/{$results->job}/end" );
		$this->assertSame( $expected, $results->summary() );
		$this->assertSame( 'Jam', $results->post( 0 )->post_title );
		$this->assertSame( 'meta:price', $results->all[1]['problems'][0]['field'] );
		$this->assertSame( array( 'create', 'error', 'error' ), get_option( 'example_last_batch' ) );
		$this->assertSame( 'done: 1 created', get_option( 'example_last_job' ) );
		$this->assertSame( array( 'meta:price', '', '3.50' ), array_map( static fn( $row ) => end( $row ), self::export() ) );

		$this->undo( $results->job );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_the_actions_fire_once_however_often_a_request_is_repeated() {
		$table  = array( array( 'post_title' ), array( 'A' ) );
		$job    = $this->start( $table );
		$before = array( did_action( 'rowferry_batch_applied' ), did_action( 'rowferry_job_ended' ) );
		foreach ( array( 1, 2 ) as $try ) {
			$this->send( $job, self::rows( $table ) );
			$this->call( 'POST', "/jobs/{$job}/end" );
		}

		$this->assertSame( $before[0] + 1, did_action( 'rowferry_batch_applied' ) );
		$this->assertSame( $before[1] + 1, did_action( 'rowferry_job_ended' ) );
	}

	public function test_a_changed_row_is_checked_like_any_other_and_gains_no_field() {
		add_filter( 'rowferry_row', static fn( $cells ) => array( 'post_status' => 'publish', 'post_password' => 'x' ) + $cells );
		$table = array( array( 'post_title', 'post_status' ), array( 'A', 'draft' ) );
		$this->assertSame( '', $this->import( $table )->post( 0 )->post_password );

		wp_set_current_user( $this->user( 'contributor' ) );
		$this->assertSame( array( 'error forbidden' ), $this->import( $table )->summary() );
	}
}
