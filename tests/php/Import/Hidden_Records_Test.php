<?php
/**
 * No row learns what the user may not read.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Site_Case;

final class Hidden_Records_Test extends Site_Case {

	private $contributor;

	protected function setUp(): void {
		parent::setUp();
		$this->contributor = $this->user( 'contributor' );
	}

	private function secret_post( array $args = array() ) {
		$meta = array( '_code' => 'X1', 'code' => 'X1' );

		return $this->post( $args + array( 'post_title' => 'Merger', 'post_name' => 'merger', 'post_status' => 'private', 'meta_input' => $meta ) );
	}

	/**
	 * @testWith ["posts", "post", "meta:_code"]
	 *           ["terms", "category", "meta:_code"]
	 *           ["comments", "comment", "meta:_code"]
	 *           ["users", "user", "meta:api_token"]
	 */
	public function test_a_key_that_the_user_may_not_read_cannot_be_matched_on( $target, $type, $match ) {
		$table   = array( array( $match ), array( 'X1' ) );
		$request = array( 'settings' => self::settings( $table, compact( 'target', 'type', 'match' ) ), 'rows' => self::rows( $table ) );
		$this->assertSame( 200, $this->request( 'POST', '/plans', $request )->get_status(), 'as an administrator' );

		$editor = get_userdata( $this->user( 'editor' ) );
		$editor->add_cap( 'promote_users' );
		wp_set_current_user( $editor->ID );
		$answer = $this->request( 'POST', '/plans', $request );

		$this->assertSame( 403, $answer->get_status() );
		$this->assertStringContainsString( "cannot be matched on “{$match}”", $answer->get_data()['message'] );
	}

	/**
	 * @testWith ["meta:code", "X1", "update"]
	 *           ["meta:code", "X1", "create"]
	 *           ["post_title", "Merger", "upsert"]
	 *           ["post_name", "merger", "update"]
	 */
	public function test_a_row_fares_the_same_with_and_without_private_posts_that_have_its_key( $match, $cell, $mode ) {
		$table = array( array( $match, 'post_content' ), array( $cell, 'Mine' ) );
		$plan  = function () use ( $table, $match, $mode ) {
			wp_set_current_user( $this->contributor );
			$results = $this->plan( $table, compact( 'match', 'mode' ) )->all;
			wp_set_current_user( 1 );

			return $results;
		};
		$alone = $plan();

		$this->secret_post();
		$this->assertSame( $alone, $plan(), 'beside one' );
		$this->secret_post( array( 'post_status' => 'draft' ) );
		$this->assertSame( $alone, $plan(), 'beside two' );
	}

	public function test_an_ambiguous_key_names_only_posts_that_the_user_may_read() {
		$this->secret_post();
		$own       = $this->secret_post( array( 'post_status' => 'draft', 'post_author' => $this->contributor ) );
		$table     = array( array( 'meta:code', 'post_title' ), array( 'X1', 'Mine' ) );
		$published = $this->secret_post( array( 'post_status' => 'publish' ) );
		wp_set_current_user( $this->contributor );

		$this->assertStringContainsString( "(IDs {$own}, {$published})", $this->plan( $table, array( 'match' => 'meta:code' ) )->message( 0 ) );

		wp_delete_post( $published, true );
		$this->assertSame( $own, $this->plan( $table, array( 'match' => 'meta:code' ) )->id( 0 ) );
	}

	public function test_a_private_post_is_found_neither_as_a_parent_nor_by_a_comment_nor_by_a_custom_field() {
		$this->secret_post();
		$this->secret_post();
		get_userdata( $this->contributor )->add_cap( 'moderate_comments' );
		wp_set_current_user( $this->contributor );

		$child   = $this->plan( array( array( 'post_title', 'post_parent' ), array( 'Mine', 'Merger' ) ) );
		$comment = $this->plan( array( array( 'comment_post_ID', 'comment_content' ), array( 'Merger', 'Hi' ) ), array( 'target' => 'comments', 'type' => 'comment' ) );
		$entry   = $this->plan( array( array( 'post_id', 'meta_key', 'meta_value' ), array( 'Merger', 'a', 'b' ) ), array( 'target' => 'meta' ) );

		$this->assertSame( 'unknown_parent', $child->all[0]['unmet']['code'] ?? $child->summary() );
		$this->assertSame( array( 'error unknown_post' ), $comment->summary() );
		$this->assertSame( array( 'error unknown_record' ), $entry->summary() );
	}

	public function test_an_id_does_not_tell_the_type_of_a_private_post() {
		$page = $this->secret_post( array( 'post_type' => 'page' ) );
		wp_set_current_user( $this->contributor );

		$results = $this->plan( array( array( 'ID', 'post_title' ), array( $page, 'Mine' ) ), array( 'match' => 'ID' ) );

		$this->assertSame( array( 'error forbidden' ), $results->summary() );
	}

	public function test_a_comment_on_a_private_post_is_not_found_by_its_custom_field() {
		$comment = wp_insert_comment( array( 'comment_post_ID' => $this->secret_post(), 'comment_meta' => array( 'code' => 'X1' ) ) );
		get_userdata( $this->contributor )->add_cap( 'moderate_comments' );
		$table    = array( array( 'meta:code' ), array( 'X1' ) );
		$settings = array( 'target' => 'comments', 'type' => 'comment', 'match' => 'meta:code', 'mode' => 'update' );
		$this->assertSame( $comment, $this->plan( $table, $settings )->id( 0 ), 'as an administrator' );

		wp_set_current_user( $this->contributor );
		$this->assertSame( array( 'skip no_match' ), $this->plan( $table, $settings )->summary() );
	}

	public function test_a_user_whose_profile_is_out_of_reach_is_not_found_by_a_custom_field() {
		add_user_meta( 1, 'salary', '90000' );
		$manager = get_userdata( $this->user( 'editor' ) );
		array_map( array( $manager, 'add_cap' ), array( 'list_users', 'edit_users', 'promote_users' ) );
		wp_set_current_user( $manager->ID );
		$settings = array( 'target' => 'users', 'type' => 'user', 'match' => 'meta:salary', 'mode' => 'update' );

		$this->assertSame( array( 'skip no_match' ), $this->plan( array( array( 'meta:salary' ), array( '90000' ) ), $settings )->summary() );
	}

	/**
	 * @testWith ["X1"]
	 *           ["X2"]
	 */
	public function test_a_protected_value_of_ones_own_post_cannot_be_guessed( $guess ) {
		global $wpdb;

		$own   = $this->secret_post( array( 'post_status' => 'draft', 'post_author' => $this->contributor ) );
		$entry = $wpdb->get_var( "SELECT meta_id FROM {$wpdb->postmeta} WHERE meta_key = '_code'" );
		wp_set_current_user( $this->contributor );
		$refused = array( 'error protected_meta' );

		$as_column = $this->plan( array( array( 'ID', 'meta:_code' ), array( $own, $guess ) ), array( 'match' => 'ID' ) );
		$this->assertSame( $refused, $as_column->summary() );

		$table = array( array( 'ID', 'post_id', 'meta_key', 'meta_value' ), array( $entry, $own, '_code', $guess ) );
		foreach ( array( 'ID', 'meta_key', 'meta_value' ) as $match ) {
			$this->assertSame( $refused, $this->plan( $table, array( 'target' => 'meta', 'match' => $match ) )->summary(), "matched on {$match}" );
		}
	}
}
