<?php
/**
 * An import does what its review showed, and nothing else.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Every_Target_Case;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Steps;

final class Review_Contract_Test extends Every_Target_Case {

	use Reviews;
	use Steps;

	private const BY_ID = array( 'match' => 'ID' );

	/**
	 * @dataProvider targets
	 */
	public function test_only_the_fields_that_the_review_showed_are_written( $target ) {
		$this->choose_target( $target );
		$this->put( 'mug', 'Old name', '10' );

		$results = $this->review_and_import( $this->table_of( array( 'mug', 'Old name', '12' ) ), $this->by_key(), fn() => $this->put( 'mug', 'Corrected', '' ) );

		$this->assertSame( array( 'update' ), $results->summary() );
		$this->assertSame( array( 'Corrected', '12' ), $this->held( 'mug' ) );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_a_row_fails_whole_when_an_old_value_has_changed( $target ) {
		$this->choose_target( $target );
		$this->put( 'mug', 'Old name', '10' );

		$results = $this->review_and_import( $this->table_of( array( 'mug', 'New name', '12' ) ), $this->by_key(), fn() => $this->put( 'mug', '', '11' ) );

		$this->assertSame( array( 'error changed_since_review' ), $results->summary() );
		$this->assertSame( $this->b, $results->all[0]['problems'][0]['field'] );
		$this->assertSame( array( 'Old name', '11' ), $this->held( 'mug' ) );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_a_row_that_was_reviewed_as_new_overwrites_nothing( $target ) {
		$this->choose_target( $target );

		foreach ( array( 'upsert', 'create' ) as $mode ) {
			$results = $this->review_and_import( $this->table_of( array( $mode, 'Ours', '1' ) ), $this->by_key( compact( 'mode' ) ), fn() => $this->put( $mode, 'Theirs', '2' ) );

			$this->assertSame( array( 'error changed_since_review' ), $results->summary(), $mode );
			$this->assertSame( array( 'Theirs', '2' ), $this->held( $mode ), $mode );
		}
	}

	/**
	 * @dataProvider targets
	 */
	public function test_a_record_that_was_deleted_is_not_created_again( $target ) {
		$this->choose_target( $target );

		foreach ( array( 'upsert', 'update' ) as $mode ) {
			$job     = $this->put( $mode, 'Old name', '10' )->job;
			$results = $this->review_and_import( $this->table_of( array( $mode, 'New name', '10' ) ), $this->by_key( compact( 'mode' ) ), fn() => $this->undo( $job ) );

			$this->assertSame( array( 'error changed_since_review' ), $results->summary(), $mode );
			$this->assertSame( array(), $this->held( $mode ), $mode );
		}
	}

	public function test_an_entry_of_a_custom_field_is_held_to_its_review() {
		add_post_meta( 1, 'price', '10' );
		$table    = array( array( 'post_id', 'meta_key', 'meta_value' ), array( '1', 'price', '12' ) );
		$settings = array( 'target' => 'meta', 'match' => 'meta_key' );

		$results = $this->review_and_import( $table, $settings, static fn() => update_post_meta( 1, 'price', '11' ) );

		$this->assertSame( array( 'error changed_since_review' ), $results->summary() );
		$this->assertSame( array( 'update' ), $this->review_and_import( $table, $settings )->summary() );
	}

	public function test_a_row_does_not_update_another_record_that_has_taken_its_key() {
		$first = $this->post( array( 'post_name' => 'news' ) );
		$swap  = function () use ( $first ) {
			wp_update_post( array( 'ID' => $first, 'post_name' => 'archive' ) );
			$this->post( array( 'post_name' => 'news' ) );
		};

		$results = $this->review_and_import( array( array( 'post_name', 'post_title' ), array( 'news', 'New title' ) ), array( 'match' => 'post_name' ), $swap );

		$this->assertSame( array( 'error changed_since_review' ), $results->summary() );
	}

	public function test_a_post_that_was_taken_offline_stays_so() {
		$id    = $this->post( array( 'post_content' => 'Wrong' ) );
		$table = array( array( 'ID', 'post_content', 'post_status', 'meta:price' ), array( $id, 'Wrong', 'publish', '12' ) );

		$post = $this->review_and_import( $table, self::BY_ID, static fn() => wp_update_post( array( 'ID' => $id, 'post_content' => 'Right', 'post_status' => 'draft' ) ) )->post( 0 );

		$this->assertSame( 'draft', $post->post_status );
		$this->assertSame( 'Right', $post->post_content );
		$this->assertSame( '12', get_post_meta( $id, 'price', true ) );
	}

	public function test_a_cell_that_was_only_spelled_otherwise_does_not_take_back_an_edit() {
		$id    = $this->post( array( 'tags_input' => array( 'blue', 'red' ) ) );
		$table = array( array( 'ID', 'tax:post_tag', 'post_title' ), array( $id, 'red|blue', 'New title' ) );

		$results = $this->review_and_import( $table, self::BY_ID, static fn() => wp_set_post_tags( $id, 'green' ) );

		$this->assertSame( array( 'update' ), $results->summary() );
		$this->assertSame( array( 'green' ), self::term_names( $id, 'post_tag' ) );
	}

	public function test_a_blank_that_clears_does_not_clear_what_was_added_since() {
		$id    = $this->post();
		$table = array( array( 'ID', 'post_excerpt', 'post_title' ), array( $id, '', 'New title' ) );

		$results = $this->review_and_import( $table, self::BY_ID + array( 'blanks' => 'clear' ), static fn() => wp_update_post( array( 'ID' => $id, 'post_excerpt' => 'Theirs' ) ) );

		$this->assertSame( 'Theirs', $results->post( 0 )->post_excerpt );
	}

	public function test_a_row_fails_when_it_would_by_now_change_a_further_field() {
		$id    = $this->post( array( 'post_status' => 'draft' ) );
		$table = array( array( 'ID', 'post_date' ), array( $id, '2099-01-01 00:00:00' ) );

		$results = $this->review_and_import( $table, self::BY_ID, static fn() => wp_publish_post( $id ) );

		$this->assertSame( 'error', $results->outcomes()[0] );
		$this->assertContains( 'changed_since_review', array_column( $results->all[0]['problems'], 'code' ) );
		$this->assertSame( 'publish', get_post_status( $id ) );
	}

	public function test_a_row_that_is_refused_by_now_can_be_reviewed_again() {
		$id = $this->post();

		$results = $this->review_and_import( array( array( 'ID', 'post_title' ), array( $id, 'Ours' ) ), self::BY_ID, static fn() => wp_trash_post( $id ) );

		$this->assertSame( array( 'error trashed changed_since_review' ), $results->summary() );
	}

	public function test_fields_that_follow_from_a_cell_are_written_as_shown() {
		$id = $this->post( array( 'post_status' => 'draft' ) );

		$post = $this->review_and_import( array( array( 'ID', 'post_status', 'post_name', 'post_date' ), array( $id, 'publish', '', '2021-05-06 07:08:09' ) ), self::BY_ID )->post( 0 );

		$this->assertSame( 'old-title', $post->post_name );
		$this->assertSame( '2021-05-06 07:08:09', $post->post_date_gmt );
	}

	public function test_two_rows_may_give_a_shared_image_the_same_alt_text() {
		$image = wp_insert_attachment( array( 'post_mime_type' => 'image/png' ), 'shared.png' );
		$table = array( array( 'ID', 'featured_image_alt' ) );
		foreach ( array( 'One', 'Two' ) as $title ) {
			$table[] = array( $this->post( array( 'post_title' => $title, 'meta_input' => array( '_thumbnail_id' => $image ) ) ), 'A mug' );
		}

		$this->assertSame( array( 'update', 'unchanged' ), $this->review_and_import( $table, self::BY_ID )->outcomes() );
	}

	public function test_the_background_is_held_to_the_review() {
		$ids   = array( $this->post(), $this->post() );
		$table = array( array( 'ID', 'post_title', 'post_excerpt' ), array( $ids[0], 'Ours', '' ), array( $ids[1], 'Old title', 'Ours' ) );
		$job   = $this->start( $table, self::BY_ID );
		$this->call( 'POST', "/jobs/{$job}/staged", array( 'upload' => 'a', 'rows' => self::reviewed_rows( $table, $this->plan( $table, self::BY_ID ) ) ) );
		$this->call( 'POST', "/jobs/{$job}/queue" );
		foreach ( $ids as $id ) {
			wp_update_post( array( 'ID' => $id, 'post_title' => 'Theirs' ) );
		}

		$this->run_queue();

		$this->assertSame( array( 2 ), array_column( $this->call( 'GET', "/jobs/{$job}/entries", array( 'list' => 'changed' ) )['entries'], 'row' ) );
		$this->assertSame( array( 'Theirs', 'Theirs' ), array_map( 'get_the_title', $ids ) );
		$this->assertSame( 'Ours', get_post( $ids[1] )->post_excerpt );
	}

	public function test_a_client_that_sends_no_expectation_is_served_as_before() {
		$id    = $this->post();
		$table = array( array( 'ID', 'post_title' ), array( $id, 'Ours' ) );
		$this->plan( $table, self::BY_ID );
		wp_update_post( array( 'ID' => $id, 'post_title' => 'Theirs' ) );

		$this->assertSame( 'Ours', $this->import( $table, self::BY_ID )->post( 0 )->post_title );
	}

	public function test_an_expectation_that_is_none_is_refused() {
		$table = array( array( 'post_title' ), array( 'A' ) );
		$rows  = array( array( 'expect' => 'anything' ) + self::rows( $table )[0] );

		$this->assertSame( 400, $this->request( 'POST', "/jobs/{$this->start( $table )}/batches", compact( 'rows' ) )->get_status() );
	}
}
