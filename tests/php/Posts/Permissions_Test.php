<?php
/**
 * A file gives nobody a right that they lack.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Site_Case;

final class Permissions_Test extends Site_Case {

	public function rows_by_role() {
		return array(
			'publish as a contributor'       => array( 'contributor', 'post_status', 'publish', 'error forbidden' ),
			'private as a contributor'       => array( 'contributor', 'post_status', 'private', 'error forbidden' ),
			'pending as a contributor'       => array( 'contributor', 'post_status', 'pending', 'create' ),
			'sticky as a contributor'        => array( 'contributor', 'sticky', '1', 'error forbidden' ),
			'not sticky as a contributor'    => array( 'contributor', 'sticky', '0', 'create' ),
			'a password as a contributor'    => array( 'contributor', 'post_password', 'x', 'error forbidden' ),
			'publish as an author'           => array( 'author', 'post_status', 'publish', 'create' ),
			'another author as an author'    => array( 'author', 'post_author', 'admin', 'error forbidden' ),
			'oneself as an author'           => array( 'author', 'post_author', 'author', 'create' ),
			'a page as an author'            => array( 'author', 'post_type', 'page', 'error unknown_type' ),
			'a new category as an author'    => array( 'author', 'tax:category', 'New', 'error forbidden' ),
			'an old category as an author'   => array( 'author', 'tax:category', 'Uncategorized', 'create' ),
			'a new tag as an author'         => array( 'author', 'tax:post_tag', 'New', 'create' ),
			'another author as an editor'    => array( 'editor', 'post_author', 'admin', 'create' ),
			'a protected field as an editor' => array( 'editor', 'meta:_price', '1', 'error protected_meta' ),
		);
	}

	/**
	 * @dataProvider rows_by_role
	 */
	public function test_each_row_is_checked_in_the_dry_run_and_the_import( $role, $field, $cell, $expected ) {
		wp_set_current_user( $this->user( $role ) );
		$table = array( array( 'post_title', $field ), array( 'A', $cell ) );

		$this->assertSame( array( $expected ), $this->plan( $table )->summary() );
		$this->assertSame( array( $expected ), $this->import( $table )->summary() );
	}

	public function test_anothers_post_is_neither_changed_nor_shown() {
		$id = $this->post( array( 'post_status' => 'private', 'post_title' => 'Confidential' ) );
		wp_set_current_user( $this->user( 'author' ) );
		$table = array( array( 'ID', 'post_title' ), array( $id, 'Mine' ) );

		$this->assertStringNotContainsString( 'Confidential', wp_json_encode( $this->plan( $table, array( 'match' => 'ID' ) )->all ) );
		$this->assertSame( array( 'error forbidden' ), $this->import( $table, array( 'match' => 'ID' ) )->summary() );
		$this->assertSame( 'Confidential', get_post( $id )->post_title );
	}

	public function test_markup_is_filtered_for_those_who_may_not_publish_it_in_meta_too() {
		$table = array( array( 'post_title', 'post_content', 'meta:a' ), array( 'A', '<p>a</p><iframe src="x"></iframe>', 'json:["<script>x</script>","qty>3 & up"]' ) );
		$this->assertSame( array( 'create' ), $this->import( $table )->summary() );

		wp_set_current_user( $this->user( 'author' ) );
		$results = $this->import( $table );

		$this->assertSame( array( 'create stripped filtered' ), $results->summary() );
		$this->assertStringContainsString( '<iframe>', $results->message( 0 ) );
		$this->assertSame( '<p>a</p>', $results->post( 0 )->post_content );
		$this->assertStringNotContainsString( '<', get_post_meta( $results->id( 0 ), 'a', true )[0] );
		$this->assertSame( 'qty>3 & up', get_post_meta( $results->id( 0 ), 'a', true )[1] );
	}

	public function test_a_network_can_force_filtering_on_everyone() {
		add_filter( 'force_filtered_html_on_import', '__return_true' );

		$this->assertSame( 'a', $this->import_one( array( 'post_content' => '<iframe></iframe>a' ) )->post_content );
	}

	public function test_a_type_whose_posts_the_user_cannot_create_is_refused() {
		register_post_type( 'invoice', array( 'map_meta_cap' => true, 'capabilities' => array( 'create_posts' => 'do_not_allow' ) ) );

		$this->assertSame( array( 'error forbidden' ), $this->import( array( array( 'post_title' ), array( 'A' ) ), array( 'type' => 'invoice' ) )->summary() );
	}
}
