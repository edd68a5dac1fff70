<?php
/**
 * Which post a row means, and what an update touches.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;

final class Matching_Test extends Site_Case {

	/**
	 * @testWith ["post_name", "Crème Brûlée"]
	 *           ["post_title", " crème & BRÛLÉE"]
	 *           ["post_title", "Cre\u0300me\u00a0& Bru\u0302le\u0301e"]
	 *           ["meta:sku", "A%_'1"]
	 *           ["source_id", "k/1"]
	 */
	public function test_a_key_finds_its_post_and_no_look_alike( $field, $cell ) {
		$fields = array( 'post_name', 'post_title', 'meta:sku', 'source_id', 'post_type' );
		$made   = $this->import( array( $fields, array( 'creme-brulee', 'Crème & Brûlée', 'A%_\'1', 'k/1', 'post' ), array( 'other', 'Creme & Brulee', 'a%_\'1', 'K/1', 'post' ), array( 'creme-brulee', 'Crème & Brûlée', 'A%_\'1', 'k/1', 'page' ) ) );
		// SQLite folds the case of ASCII alone.
		$cell = str_replace( 'ÛLÉE', 'ûléE', $cell );

		$results = $this->import( array( array( $field, 'post_content' ), array( $cell, 'New' ) ), array( 'match' => $field ) );

		$this->assertSame( 'update', $results->outcomes()[0] );
		$this->assertSame( $made->id( 0 ), $results->id( 0 ) );
	}

	/**
	 * @testWith ["create", ["skip exists", "create", "create"]]
	 *           ["update", ["update", "skip no_match", "skip no_match"]]
	 *           ["upsert", ["update", "create", "create"]]
	 */
	public function test_each_mode_takes_its_rows_and_a_blank_key_matches_nothing( $mode, $expected ) {
		$this->post( array( 'post_name' => 'old' ) );
		$this->post( array( 'post_status' => 'draft' ) );
		$table    = array( array( 'post_name', 'post_title' ), array( 'old', 'Edited' ), array( 'fresh', 'New' ), array( '', 'Subtotal' ) );
		$settings = array( 'match' => 'post_name', 'mode' => $mode );

		$this->assertSame( $expected, $this->plan( $table, $settings )->summary() );
		$this->assertSame( $expected, $this->import( $table, $settings )->summary() );
	}

	public function test_a_key_of_two_posts_is_an_error_but_the_trash_does_not_count() {
		$this->post( array( 'post_title' => 'Twin' ) );
		$second = $this->post( array( 'post_title' => 'Twin' ) );
		$table  = array( array( 'post_title', 'post_content' ), array( 'Twin', 'x' ) );

		$this->assertSame( array( 'error ambiguous_key' ), $this->import( $table, array( 'match' => 'post_title' ) )->summary() );
		wp_trash_post( $second );
		$this->assertSame( array( 'update' ), $this->import( $table, array( 'match' => 'post_title' ) )->summary() );
	}

	/**
	 * @testWith [1]
	 *           [10]
	 */
	public function test_a_key_that_stands_twice_goes_in_once_in_batches_of_any_size( $batch ) {
		$table   = array( array( 'post_name', 'post_title' ), array( 'new', 'A' ), array( 'hello-world', 'B' ), array( 'New', 'C' ), array( 'hello-world', 'D' ) );
		$results = $this->import( $table, array( 'match' => 'post_name' ), $batch );

		$this->assertSame( array( 'create', 'update', 'error duplicate_key', 'error duplicate_key' ), $results->summary() );
		$this->assertStringContainsString( 'Row 2 ', $results->message( 2 ) );
	}

	public function test_an_id_of_another_type_changes_nothing() {
		$before = Tables::content();

		$this->assertSame( array( 'error wrong_type' ), $this->import( array( array( 'ID', 'post_title' ), array( 2, 'Harvest' ) ), array( 'match' => 'ID' ) )->summary() );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_an_unknown_id_does_not_match_the_post_that_an_earlier_row_was_given_it_for() {
		$next    = $this->post() + 1;
		$results = $this->import( array( array( 'ID', 'post_title' ), array( $next + 500, 'A' ), array( $next, 'B' ) ), array( 'match' => 'ID' ), 1 );

		$this->assertSame( array( 'create new_id', 'create new_id' ), $results->summary() );
		$this->assertSame( $next, $results->id( 0 ) );
		$this->assertSame( 'A', $results->post( 0 )->post_title );
	}

	public function test_a_source_id_goes_with_its_post() {
		$table = array( array( 'source_id', 'post_title' ), array( 'k1', 'Notes' ) );
		wp_delete_post( $this->import( $table )->id( 0 ), true );

		$this->assertSame( array(), Tables::content()[ \Rowferry\Database\Schema::sources() ] );
		$this->assertSame( array( 'create' ), $this->import( $table, array( 'match' => 'source_id' ) )->summary() );
	}

	public function test_a_blank_keeps_or_clears_and_zero_is_a_value() {
		$id    = $this->post( array( 'post_excerpt' => 'Old', 'menu_order' => 4, 'meta_input' => array( 'colour' => 'red', 'stock' => '9' ) ) );
		$table = array( array( 'ID', 'post_excerpt', 'meta:colour', 'menu_order', 'meta:stock', 'post_status' ), array( $id, '', '', '0', '0', '' ) );

		// Blanks keep the old value unless a setting says otherwise.
		foreach ( array( 'keep' => array(), 'clear' => array( 'blanks' => 'clear' ) ) as $blanks => $setting ) {
			$post = $this->import( $table, array( 'match' => 'ID' ) + $setting )->post( 0 );

			$this->assertSame( 'keep' === $blanks ? 'Old' : '', $post->post_excerpt, $blanks );
			$this->assertSame( 'keep' === $blanks ? array( 'red' ) : array(), get_post_meta( $id, 'colour' ), $blanks );
			$this->assertSame( 0, $post->menu_order, $blanks );
			$this->assertSame( array( '0' ), get_post_meta( $id, 'stock' ), $blanks );
			$this->assertSame( 'publish', $post->post_status, 'A blank never clears the status.' );
		}
	}

	public function test_an_update_touches_only_the_mapped_fields_even_for_a_user_whose_markup_is_filtered() {
		$author = $this->user( 'author' );
		$id     = $this->post( array( 'post_author' => $author, 'post_content' => '<iframe src="https://example.com/"></iframe> a\b', 'post_title' => 'R&D', 'meta_input' => array( '_wp_page_template' => 'gone.php' ) ) );
		$before = get_post( $id, ARRAY_A );
		wp_set_current_user( $author );

		$after = $this->import_one( array( 'ID' => $id, 'post_excerpt' => 'New' ), array( 'match' => 'ID' ) )->to_array();

		$changed = array_keys( array_filter( $after, static fn( $value, $key ) => $before[ $key ] !== $value, ARRAY_FILTER_USE_BOTH ) );
		$this->assertSame( array( 'post_excerpt', 'post_modified', 'post_modified_gmt' ), $changed );
	}

	public function test_a_row_that_changes_nothing_writes_nothing() {
		$table = array( array( 'source_id', 'post_title', 'tax:category', 'meta:a', 'post_author' ), array( 'k', ' Padded ', 'b|A', 'json:"x"', 'admin@example.com' ) );
		$this->import( $table );
		$before = Tables::content();
		$saves  = did_action( 'save_post' );

		$this->assertSame( array( 'unchanged' ), $this->import( $table, array( 'match' => 'source_id' ) )->summary() );
		$this->assertSame( $before, Tables::content() );
		$this->assertSame( $saves, did_action( 'save_post' ) );
	}

	public function test_a_dry_run_shows_old_and_new_but_no_password_and_writes_nothing() {
		$id     = $this->post( array( 'post_password' => 'before' ) );
		$before = Tables::dump();

		$planned = $this->plan( array( array( 'ID', 'post_title', 'tax:post_tag', 'post_password' ), array( $id, 'New', 'fresh', 'after' ), array( '', 'B', 'x', '' ) ), array( 'match' => 'ID' ) );

		$this->assertSame( array( 'post_title' => array( 'Old title', 'New' ), 'tax:post_tag' => array( '', 'fresh' ), 'post_password' => array( '••••••', '••••••' ) ), $planned->all[0]['changes'] );
		$this->assertSame( $before, Tables::dump() );
	}
}
