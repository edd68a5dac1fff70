<?php
/**
 * Custom fields that store the ID of the post or user that a cell names.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Reference_Cells_Test extends Site_Case {

	use Reviews;
	use Undoes;

	private static function table( ...$cells ) {
		$row = static fn( $cell, $index ) => array( "Event {$index}", $cell );

		return array( array( 'post_title', 'meta:link' ), ...array_map( $row, $cells, array_keys( $cells ) ) );
	}

	private static function naming( $kind, $match = 'post_title' ) {
		return array( 'match' => $match, 'references' => array( 'meta:link' => $kind ) );
	}

	private function assert_all_store( $id, $kind, array $cells ) {
		$site    = Tables::content();
		$table   = self::table( ...$cells );
		$results = $this->review_and_import( $table, self::naming( $kind ) );

		foreach ( $cells as $index => $cell ) {
			$this->assertSame( 'create', $results->summary()[ $index ], $cell );
			$this->assertSame( (string) $id, get_post_meta( $results->id( $index ), 'link', true ), $cell );
		}
		$this->assertSame( array( 'unchanged' ), array_unique( $this->plan( $table, self::naming( $kind ) )->summary() ) );
		$this->undo( $results->job );
		$this->assertSame( $site, Tables::content() );
	}

	public function test_a_post_is_found_by_any_of_its_names() {
		$parent = $this->post( array( 'post_type' => 'page', 'post_name' => 'venues' ) );
		$row    = array( 'source_id' => 'V-1', 'post_title' => 'Town & Hall', 'post_name' => 'hall', 'post_parent' => $parent, 'post_status' => 'publish' );
		$id     = $this->import_one( $row, array( 'type' => 'page' ) )->ID;
		$this->post( array( 'post_type' => 'nav_menu_item', 'post_title' => 'Town & Hall' ) );

		$addresses = array( get_permalink( $id ), get_permalink( $id ) . '?utm_source=mail#map', home_url( "/?page_id={$id}" ), '/venues/hall' );
		$this->assert_all_store( $id, 'post', array( "{$id}", 'V-1', 'hall', 'venues/hall', ' town &amp; HALL ', ...$addresses ) );
	}

	public function test_a_user_is_found_by_any_of_their_names() {
		$row = array( 'source_id' => 'M-1', 'user_login' => 'anna', 'user_email' => 'anna@example.com', 'display_name' => 'Anna Müller' );
		$id  = $this->import( array( array_keys( $row ), array_values( $row ) ), array( 'target' => 'users', 'type' => 'user' ) )->id( 0 );

		$this->assert_all_store( $id, 'user', array( "{$id}", 'M-1', 'Anna', 'ANNA@example.com', 'anna müller' ) );
	}

	public function test_none_or_several_fail_the_row_by_name() {
		$this->post( array( 'post_title' => 'Town Hall' ) );
		$id = $this->post( array( 'post_title' => 'Town Hall' ) );
		foreach ( array( 'anna', 'anne' ) as $login ) {
			wp_update_user( array( 'ID' => $this->user( 'author', $login ), 'display_name' => 'A. Smith' ) );
		}

		$posts = $this->import( self::table( 'Town Hall', 'Nowhere', '99999', "https://other.example/?p={$id}", home_url( '/elsewhere/town-hall/' ) ), self::naming( 'post' ) );
		$users = $this->import( self::table( 'A. Smith', 'nobody', '99999' ), self::naming( 'user' ) );

		$this->assertSame( array( 'error ambiguous_post', ...array_fill( 0, 4, 'error unknown_post' ) ), $posts->summary() );
		$this->assertStringContainsString( '“Nowhere”', $posts->message( 1 ) );
		$this->assertSame( array( 'error ambiguous_user', 'error unknown_user', 'error unknown_user' ), $users->summary() );
	}

	public function test_a_name_finds_nothing_that_the_user_may_not_know_of() {
		$this->post( array( 'post_title' => 'Secret', 'post_status' => 'private' ) );
		wp_update_user( array( 'ID' => $this->user( 'subscriber' ), 'display_name' => 'A Member' ) );
		wp_update_user( array( 'ID' => $this->user( 'editor' ), 'display_name' => 'An Editor' ) );
		wp_set_current_user( $this->user( 'author' ) );

		$this->assertSame( array( 'error unknown_post' ), $this->import( self::table( 'Secret' ), self::naming( 'post' ) )->summary() );
		$this->assertSame( array( 'error unknown_user', 'create' ), $this->import( self::table( 'A Member', 'An Editor' ), self::naming( 'user' ) )->summary() );
	}

	public function test_a_number_in_a_row_from_another_site_is_a_source_id() {
		$local = $this->post();
		$table = array( array( 'source_id', 'post_title', 'meta:link' ), array( '900', 'Event', $local ) );
		$this->assertSame( array( 'error unknown_post' ), $this->import( $table, self::naming( 'post', 'source_id' ) )->summary() );

		$venue = $this->import_one( array( 'source_id' => $local, 'post_title' => 'Venue' ), array( 'type' => 'page' ) );
		$event = $this->import( $table, self::naming( 'post', 'source_id' ) )->id( 0 );
		$this->assertSame( "{$venue->ID}", get_post_meta( $event, 'link', true ) );

		$this->import_one( array( 'source_id' => $local, 'post_title' => 'Of another type' ) );
		$this->assertSame( array( 'error ambiguous_post' ), $this->plan( $table, self::naming( 'post', 'source_id' ) )->summary() );
	}

	public function test_a_user_from_another_site_waits_for_the_row_with_that_number() {
		$table = array( array( 'source_id', 'user_email', 'meta:link' ), array( '2', 'anna@example.com', '1' ), array( '1', 'ben@example.com', '' ) );

		list( $anna, $ben ) = $this->plan( $table, array( 'target' => 'users', 'type' => 'user' ) + self::naming( 'user', 'source_id' ) )->all;

		$this->assertContains( $anna['needs'][0], $ben['provides'] );
	}

	public function test_a_stored_id_and_a_blank_change_nothing() {
		$this->post( array( 'post_title' => 'Event 0', 'meta_input' => array( 'link' => '99999' ) ) );
		$this->post( array( 'post_title' => 'Event 1', 'meta_input' => array( 'link' => '1' ) ) );

		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->plan( self::table( '99999', ' ' ), self::naming( 'post' ) )->summary() );
	}

	public function test_a_row_waits_for_one_other_row_at_most() {
		$table = array( array( 'post_title', 'post_parent', 'meta:link' ), array( 'Event', 'New parent', 'New venue' ) );

		$review = $this->plan( $table, self::naming( 'post' ) );

		$this->assertSame( array( 'error unknown_post' ), $review->summary() );
		$this->assertStringContainsString( 'only one other row', $review->message( 0 ) );
	}

	/**
	 * @testWith [{"post_title": "post"}, ""]
	 *           [{"meta:other": "post"}, ""]
	 *           [{"meta:link": "term"}, ""]
	 *           [{"meta:link": "post"}, "meta:link"]
	 */
	public function test_only_a_mapped_custom_field_that_is_not_the_key_names_a_record( $references, $match ) {
		$settings = self::settings( self::table(), compact( 'references', 'match' ) );

		$this->assertSame( 400, $this->request( 'POST', '/jobs', compact( 'settings' ) )->get_status() );
	}

	/**
	 * @testWith ["post"]
	 *           ["user"]
	 */
	public function test_more_rows_take_no_more_queries_to_review( $kind ) {
		$queries = array();
		foreach ( array( range( 1, 3 ), range( 4, 12 ) ) as $numbers ) {
			$cells = array();
			foreach ( $numbers as $n ) {
				$id    = 'post' === $kind
					? $this->post( array( 'post_title' => "Name {$n}", 'post_name' => "slug{$n}" ) )
					: wp_insert_user( array( 'user_login' => "slug{$n}", 'user_pass' => 'x', 'display_name' => "Name {$n}" ) );
				$cells = array( ...$cells, "{$id}", "slug{$n}", "Name {$n}", "Missing {$n}" );
			}
			wp_cache_flush();
			$start = get_num_queries();
			$this->plan( self::table( ...$cells ), self::naming( $kind ) );
			$queries[] = get_num_queries() - $start;
		}

		$this->assertLessThanOrEqual( $queries[0], $queries[1] );
	}
}
