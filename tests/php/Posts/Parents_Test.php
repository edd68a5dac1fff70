<?php
/**
 * How a cell names a parent.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Site_Case;

final class Parents_Test extends Site_Case {

	private const PAGES = array( 'type' => 'page' );

	public function test_a_parent_is_an_id_a_slug_a_path_or_a_title() {
		$page  = fn( $title, $under = 0, $status = 'publish' ) => $this->post( array( 'post_type' => 'page', 'post_title' => $title, 'post_parent' => $under, 'post_status' => $status ) );
		$about = $page( 'About' );
		$ours  = $page( 'Team', $about );
		$page( 'Team', $page( 'Clients' ) );
		$draft = $page( 'Not yet', 0, 'draft' );

		$results = $this->import( array( array( 'post_title', 'post_parent' ), array( 'A', $about ), array( 'B', 'about' ), array( 'C', '/about/team/' ), array( 'D', 'Not yet' ), array( 'E', 'team' ), array( 'F', '1' ) ), self::PAGES );

		$this->assertSame( array( $about, $about, $ours, $draft ), array_map( static fn( $row ) => $results->post( $row )->post_parent, range( 0, 3 ) ) );
		$this->assertSame( array( 'error ambiguous_parent', 'error unknown_parent' ), array_slice( $results->summary(), 4 ) );
	}

	public function test_a_foreign_rows_parent_is_never_this_sites_post_of_that_number() {
		$table   = array( array( 'source_id', 'post_title', 'post_parent' ), array( '901', 'Leaf', '2' ), array( '2', 'Branch', '' ) );
		$planned = $this->plan( $table, self::PAGES )->all;
		$this->assertNotEmpty( array_intersect( $planned[0]['needs'], $planned[1]['provides'] ) );

		list( $leaf, $branch ) = self::rows( $table );
		$job                   = $this->start( $table, self::PAGES );
		$parent                = $this->send( $job, array( $branch ) )->id( 0 );

		$this->assertSame( $parent, $this->send( $job, array( $leaf ) )->post( 0 )->post_parent );
	}

	public function test_a_loop_is_refused() {
		$child = $this->post( array( 'post_type' => 'page', 'post_parent' => 2 ) );
		$one   = $this->post( array( 'post_type' => 'page' ) );
		$two   = $this->post( array( 'post_type' => 'page' ) );

		$table    = array( array( 'ID', 'post_parent' ), array( 2, $child ), array( $one, $two ), array( $two, $one ) );
		$settings = self::PAGES + array( 'match' => 'ID' );

		$this->assertSame( array( 'error parent_loop', 'update', 'error parent_loop' ), $this->plan( $table, $settings )->summary() );
		$this->assertSame( array( 'error parent_loop', 'update', 'error parent_loop' ), $this->import( $table, $settings )->summary() );
	}

	public function test_a_move_tells_the_review_what_it_will_hang_from() {
		$child = $this->post( array( 'post_type' => 'page', 'post_parent' => 2 ) );

		$planned = $this->plan( array( array( 'ID', 'post_parent' ), array( 3, $child ) ), self::PAGES + array( 'match' => 'ID' ) )->all[0];

		$this->assertSame( '#3', $planned['claim'] );
		$this->assertSame( array( 'post_parent', (string) $child, '2' ), $planned['moves'] );
	}

	public function test_a_slug_is_matched_under_its_parent() {
		$under = $this->post( array( 'post_type' => 'page', 'post_name' => 'team', 'post_parent' => 2 ) );
		$top   = $this->post( array( 'post_type' => 'page', 'post_name' => 'team' ) );

		$results = $this->import( array( array( 'post_name', 'post_parent', 'post_title' ), array( 'team', 'sample-page', 'A' ), array( 'team', '', 'B' ) ), self::PAGES + array( 'match' => 'post_name' ) );

		$this->assertSame( $under, $results->id( 0 ) );
		$this->assertSame( $top, $results->id( 1 ) );
	}
}
