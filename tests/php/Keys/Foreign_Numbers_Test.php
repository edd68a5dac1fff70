<?php
/**
 * A number from another site is not this site’s ID.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Keys;

use Rowferry\Tests\Images\Image_Case;

final class Foreign_Numbers_Test extends Image_Case {

	private const COMMENTS = array( 'target' => 'comments', 'type' => 'comment' );

	private function import_wren( $source_id ) {
		$table = array( array( 'source_id', 'user_login', 'user_email' ), array( $source_id, 'wren', 'wren@example.org' ) );

		return $this->import( $table, array( 'target' => 'users', 'type' => 'user' ) )->id( 0 );
	}

	public function test_an_author_is_a_source_id_first_and_this_sites_id_with_a_warning() {
		$local = $this->user( 'author' );
		$wren  = $this->import_wren( $local );

		$results = $this->import( array( array( 'source_id', 'post_title', 'post_author' ), array( 501, 'A', $local ), array( 502, 'B', 1 ), array( 503, 'C', 'author' ) ) );

		$this->assertSame( array( 'create', 'create local_id', 'create' ), $results->summary() );
		$this->assertSame( $wren, (int) $results->post( 0 )->post_author );
		$this->assertSame( 1, (int) $results->post( 1 )->post_author );
	}

	public function test_a_row_with_this_sites_id_has_this_sites_numbers() {
		$local = $this->user( 'author' );
		$this->import_wren( $local );

		$results = $this->import( array( array( 'ID', 'post_author' ), array( 1, $local ) ), array( 'match' => 'ID' ) );

		$this->assertSame( array( 'update' ), $results->summary() );
		$this->assertSame( $local, (int) $results->post( 0 )->post_author );
	}

	public function test_a_row_without_any_id_is_warned_of_a_number_that_has_two_meanings() {
		$local = $this->user( 'author' );
		$this->import_wren( $local );
		$this->import_one( array( 'source_id' => '1', 'post_title' => 'Moved' ) );

		$posts    = $this->plan( array( array( 'post_title', 'post_author' ), array( 'A', $local ), array( 'B', 1 ) ) );
		$comments = $this->plan( array( array( 'comment_post_ID', 'comment_content' ), array( 1, 'A' ), array( 2, 'B' ) ), self::COMMENTS );

		$this->assertSame( array( 'create local_id', 'create' ), $posts->summary() );
		$this->assertSame( array( 'create local_id', 'create' ), $comments->summary() );
	}

	public function test_an_images_id_in_a_foreign_row_has_a_warning() {
		$image = $this->attachment( '2024/05/frost.jpg' );

		$foreign = $this->plan( array( array( 'source_id', 'post_title', 'featured_image' ), array( 501, 'A', $image ) ) );
		$local   = $this->plan( array( array( 'post_title', 'featured_image' ), array( 'A', $image ) ) );

		$this->assertSame( array( 'create local_id' ), $foreign->summary() );
		$this->assertSame( array( 'create' ), $local->summary() );
	}

	public function test_a_comment_is_linked_to_the_user_who_was_imported_with_its_number() {
		$wren = $this->import_wren( 1 );

		$results = $this->import( array( array( 'source_id', 'comment_post_ID', 'comment_content', 'user_id' ), array( 50, 'hello-world', 'Hi', 1 ) ), self::COMMENTS );

		$this->assertSame( $wren, (int) get_comment( $results->id( 0 ) )->user_id );
	}

	/**
	 * @testWith [{"type": "page"}, ["post_title", "post_parent"], ["Child", 2]]
	 *           [{"target": "terms", "type": "category"}, ["name", "parent"], ["Child", 1]]
	 *           [{"target": "comments", "type": "comment"}, ["comment_post_ID", "comment_content", "comment_parent"], ["hello-world", "Hi", 1]]
	 */
	public function test_a_parent_that_falls_back_to_this_sites_id_has_a_warning( $settings, $fields, $cells ) {
		$results = $this->plan( array( array( 'source_id', ...$fields ), array( 'k1', ...$cells ) ), $settings );

		$this->assertSame( array( 'create local_id' ), $results->summary() );
	}

	public function test_the_owner_of_an_entry_from_another_site_has_a_warning_until_the_user_says_what_numbers_are() {
		$this->import_one( array( 'source_id' => '501', 'post_title' => 'Moved' ) );
		$entries = array( 'target' => 'meta', 'type' => 'post' );
		$dump    = array( array( 'ID', 'post_id', 'meta_key', 'meta_value' ), array( 9001, 1, 'colour', 'red' ) );
		$mixed   = array( array( 'post_id', 'meta_key', 'meta_value' ), array( 501, 'colour', 'red' ), array( 1, 'colour', 'red' ) );

		$this->assertSame( array( 'create local_id' ), $this->plan( $dump, $entries )->summary() );
		$this->assertSame( array( 'create', 'create local_id' ), $this->plan( $mixed, $entries )->summary() );
		$this->assertSame( array( 'create' ), $this->plan( $dump, $entries + array( 'options' => array( 'record_number' => 'ID' ) ) )->summary() );
	}
}
