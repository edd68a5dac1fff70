<?php
/**
 * An export that comes back changes only what was edited in it.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Every_Target_Case;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Steps;

final class Stamps_Test extends Every_Target_Case {

	use Reviews;
	use Steps;

	private const BY_ID = array( 'match' => 'ID' );

	/**
	 * A stamped export of the records that have some keys.
	 */
	private function export_keys( ...$keys ) {
		$table = self::export( $this->kind + array( 'fields' => $this->table_of()[0], 'stamp' => true ) );

		return array_values( array_filter( $table, fn( $row ) => in_array( $row[0], array( $this->key, ...$keys ), true ) ) );
	}

	private static function export_posts( array $ids, ...$fields ) {
		return self::export( array( 'ids' => array_map( 'strval', $ids ), 'fields' => array( 'ID', ...$fields ), 'stamp' => true ) );
	}

	private function product( $title, array $meta = array() ) {
		return $this->post( array( 'post_title' => $title, 'meta_input' => $meta ) );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_each_side_keeps_the_cells_that_it_edited( $target ) {
		$this->choose_target( $target );
		$this->put( 'mug', 'Mug', '10' );
		$this->put( 'jug', 'Jug', '20' );
		$file = $this->export_keys( 'mug', 'jug' );
		$this->put( 'mug', 'Their mug', '' );
		$this->put( 'jug', 'Their jug', '21' );
		$file[1][2] = '12';

		$this->assertSame( array( 'update', 'unchanged' ), $this->review_and_import( $file, $this->by_key() )->summary() );
		$this->assertSame( array( 'Their mug', '12' ), $this->held( 'mug' ) );
		$this->assertSame( array( 'Their jug', '21' ), $this->held( 'jug' ) );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_a_cell_that_both_sides_edited_waits_for_a_choice( $target ) {
		$this->choose_target( $target );
		$this->put( 'mug', 'Mug', '10' );
		$file = $this->export_keys( 'mug' );
		$this->put( 'mug', '', '11' );
		$file[1][1] = 'Our mug';
		$file[1][2] = '12';

		$review = $this->plan( $file, $this->by_key() );
		$this->assertSame( array( 'error conflict' ), $review->summary() );
		$this->assertSame( array( $this->b => array( 'site' => '11', 'file' => '12', 'pick' => 'ask' ) ), $review->all[0]['conflicts'] );
		$this->assertSame( array( 'error conflict' ), $this->import( $file, $this->by_key() )->summary() );
		$this->assertSame( array( 'Mug', '11' ), $this->held( 'mug' ) );

		$this->review_and_import( $file, $this->by_key( array( 'conflicts' => 'site' ) ) );
		$this->assertSame( array( 'Our mug', '11' ), $this->held( 'mug' ) );

		$this->review_and_import( $file, $this->by_key( array( 'conflicts' => 'file' ) ) );
		$this->assertSame( array( 'Our mug', '12' ), $this->held( 'mug' ) );
		$this->assertSame( array( 'unchanged' ), $this->review_and_import( $file, $this->by_key() )->summary() );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_emptying_a_cell_clears_the_field( $target ) {
		$this->choose_target( $target );
		$this->put( 'mug', 'Mug', '10' );
		$file       = $this->export_keys( 'mug' );
		$file[1][2] = '';

		$this->assertSame( array( 'update' ), $this->review_and_import( $file, $this->by_key() )->summary() );
		$this->assertSame( array( 'Mug', '' ), $this->held( 'mug' ) );
	}

	/**
	 * @dataProvider targets
	 */
	public function test_a_record_that_was_deleted_since_is_created_again_only_on_request( $target ) {
		$this->choose_target( $target );
		$job  = $this->put( 'mug', 'Mug', '10' )->job;
		$file = $this->export_keys( 'mug' );
		$this->undo( $job );

		$this->assertSame( array( 'skip deleted_since_export' ), $this->plan( $file, $this->by_key( array( 'conflicts' => 'file' ) ) )->summary() );
		$this->assertSame( array( 'create' ), $this->plan( $file, $this->by_key( array( 'stamps' => 'ignore' ) ) )->outcomes() );

		$file[1][2] = '12';
		$this->assertSame( array( 'error conflict' ), $this->plan( $file, $this->by_key() )->summary() );
		$this->assertSame( array( 'skip deleted_since_export' ), $this->plan( $file, $this->by_key( array( 'conflicts' => 'site' ) ) )->summary() );
		$this->assertSame( array( 'create' ), $this->review_and_import( $file, $this->by_key( array( 'conflicts' => 'file' ) ) )->outcomes() );
	}

	public function test_entries_of_custom_fields_are_merged_too() {
		$id   = $this->product( 'Mug', array( 'price' => '10', 'stock' => '5' ) );
		$kind = array( 'target' => 'meta', 'type' => 'post' );
		$file = self::export( $kind + array( 'stamp' => true ) );
		update_post_meta( $id, 'stock', '4' );
		$file = array_map( static fn( $row ) => array_replace( $row, array_fill_keys( array_keys( $row, '10', true ), '12' ) ), $file );

		$this->review_and_import( $file, $kind + self::BY_ID );

		$this->assertSame( '12', get_post_meta( $id, 'price', true ) );
		$this->assertSame( '4', get_post_meta( $id, 'stock', true ) );
	}

	public function test_a_side_is_picked_for_each_cell() {
		$id   = $this->product( 'Mug', array( 'price' => '10' ) );
		$file = self::export_posts( array( $id ), 'post_title', 'meta:price' );
		wp_update_post( array( 'ID' => $id, 'post_title' => 'Their mug', 'meta_input' => array( 'price' => '11' ) ) );
		$file[1] = array( $id, 'Our mug', '12', $file[1][3] );
		$request = array(
			'settings' => self::settings( $file, self::BY_ID + array( 'conflicts' => 'site' ) ),
			'rows'     => array( array( 'picks' => array( 'meta:price' => 'file' ) ) + self::rows( $file )[0] ),
		);

		$this->assertSame( array( 'meta:price' => array( '11', '12' ) ), $this->call( 'POST', '/plans', $request )['results'][0]['changes'] );
	}

	public function test_the_same_edit_on_both_sides_is_no_conflict_however_it_is_spelled() {
		$id   = $this->post( array( 'tags_input' => array( 'red' ) ) );
		$file = self::export_posts( array( $id ), 'tax:post_tag' );
		wp_set_post_tags( $id, array( 'blue', 'red' ) );
		$file[1][1] = 'red|blue';

		$review = $this->plan( $file, self::BY_ID );

		$this->assertSame( array( 'unchanged' ), $review->summary() );
		$this->assertArrayNotHasKey( 'conflicts', $review->all[0] );
	}

	public function test_a_blank_that_was_exported_does_not_clear_what_was_added_since() {
		$id   = $this->post();
		$file = self::export_posts( array( $id ), 'post_excerpt' );
		wp_update_post( array( 'ID' => $id, 'post_excerpt' => 'Theirs' ) );

		$this->assertSame( array( 'unchanged' ), $this->plan( $file, self::BY_ID + array( 'blanks' => 'clear' ) )->summary() );
	}

	public function test_rows_and_columns_may_be_moved_deleted_and_added() {
		$ids  = array( $this->product( 'Mug', array( 'price' => '10', 'size' => 'S' ) ), $this->product( 'Jug', array( 'price' => '20' ) ) );
		$file = self::export_posts( $ids, 'post_title', 'post_status', 'meta:price' );
		update_post_meta( $ids[0], 'price', '11' );
		$moved = array_map( static fn( $row ) => array( $row[4], $row[3], $row[0], 'ID' === $row[0] ? 'meta:size' : 'XL' ), array( $file[0], $file[2], $file[1] ) );

		$review = $this->plan( $moved, self::BY_ID );

		$this->assertSame( array( 'update', 'update' ), $review->summary() );
		$this->assertSame( array( 'meta:size' => array( 'S', 'XL' ) ), $review->all[1]['changes'] );
	}

	public function test_a_reformatted_cell_is_no_edit_even_where_the_site_has_changed() {
		$meta = array( 'ean' => '5012345678900', 'zip' => '01067' );
		$ids  = array( $this->product( 'Same', $meta ), $this->product( 'Changed there', $meta ), $this->product( 'Edited here', $meta ) );
		$file = self::export_posts( $ids, 'meta:ean', 'meta:zip', 'post_date' );
		wp_update_post( array( 'ID' => $ids[1], 'post_date' => '2021-01-01 10:00:30', 'meta_input' => array( 'ean' => '4006381333931', 'zip' => '01069' ) ) );
		foreach ( array( 1, 2, 3 ) as $row ) {
			array_splice( $file[ $row ], 1, 3, array( '5.01235E+12', 3 === $row ? '1069' : '1067', '2020-02-03 04:05:00' ) );
		}

		$review = $this->plan( $file, self::BY_ID );

		$this->assertSame( array( 'unchanged', 'unchanged', 'update' ), $review->summary() );
		$this->assertSame( array( 'meta:zip' => array( '01067', '1069' ) ), $review->all[2]['changes'] );
		$this->assertSame( array( 'update', 'error', 'update' ), $this->plan( $file, self::BY_ID + array( 'reformatted' => 'import' ) )->outcomes() );
	}

	public function test_without_a_stamp_reformatted_cells_are_kept_only_on_request() {
		$file = array( array( 'ID', 'meta:zip' ), array( $this->product( 'Mug', array( 'zip' => '01067' ) ), '1067' ) );

		$this->assertSame( array( 'update lost_digits' ), $this->plan( $file, self::BY_ID )->summary() );
		$this->assertSame( array( 'unchanged' ), $this->plan( $file, self::BY_ID + array( 'reformatted' => 'keep' ) )->summary() );
	}

	public function test_a_cut_text_is_kept_and_an_edit_of_one_is_refused() {
		$text = str_repeat( 'Lorem ipsum. ', 3000 );
		$file = self::export_posts( array( $this->post( array( 'post_content' => $text ) ) ), 'post_content' );

		$file[1][1] = substr( $text, 0, 32767 );
		$this->assertSame( array( 'unchanged' ), $this->plan( $file, self::BY_ID )->summary() );

		$file[1][1] = 'Dolor' . substr( $file[1][1], 5 );
		$this->assertSame( array( 'error cut_text' ), $this->plan( $file, self::BY_ID )->summary() );
	}

	public function test_characters_that_a_code_page_lacks_are_kept_or_pointed_out() {
		$file = self::export_posts( array( $this->product( 'Łódź hut' ), $this->product( 'Łódź barn' ) ), 'post_title' );

		$file[1][1] = '?ód? hut';
		$file[2][1] = '?ód? stable';

		$this->assertSame( array( 'unchanged', 'update lost_characters' ), $this->plan( $file, self::BY_ID )->summary() );
	}

	public function test_a_record_that_is_created_again_is_told_what_a_spreadsheet_has_changed() {
		$id   = $this->product( 'Mug', array( 'zip' => '01067' ) );
		$file = self::export_posts( array( $id ), 'post_title', 'meta:zip' );
		wp_delete_post( $id, true );
		$file[1] = array( $id, 'Our mug', '1067', $file[1][3] );

		$this->assertSame( array( 'create reformatted new_id' ), $this->plan( $file, self::BY_ID + array( 'conflicts' => 'file' ) )->summary() );
	}

	public function test_another_image_keeps_its_own_alt_text() {
		$images = array();
		foreach ( array( 'Old alt', 'Own alt' ) as $index => $alt ) {
			$images[] = wp_insert_attachment( array( 'post_mime_type' => 'image/png', 'meta_input' => array( '_wp_attachment_image_alt' => $alt ) ), "{$index}.png" );
		}
		$file       = self::export_posts( array( $this->product( 'Mug', array( '_thumbnail_id' => $images[0] ) ) ), 'featured_image', 'featured_image_alt' );
		$file[1][1] = '1.png';

		$unstamped = array_map( static fn( $row ) => array_slice( $row, 0, 3 ), $file );
		$this->assertSame( array( 'update alt_replaced' ), $this->plan( $unstamped, self::BY_ID )->summary() );

		$this->assertSame( $images[1], get_post_thumbnail_id( $this->review_and_import( $file, self::BY_ID )->post( 0 ) ) );
		$this->assertSame( 'Own alt', get_post_meta( $images[1], '_wp_attachment_image_alt', true ) );
	}

	public function test_a_key_that_lost_its_zeros_touches_no_other_record() {
		$file = self::export_posts( array( $this->product( 'Mug', array( 'sku' => '00420' ) ) ), 'post_title', 'meta:sku' );
		$this->product( 'Jug', array( 'sku' => '420' ) );
		$file[1][2] = '420';

		$this->assertSame( array( 'error reformatted_key' ), $this->plan( $file, array( 'match' => 'meta:sku' ) )->summary() );
	}

	public function test_a_stamp_that_cannot_be_relied_on_is_ignored_with_a_notice() {
		$ids  = array( $this->product( 'A' ), $this->product( 'B' ), $this->product( 'C' ), $this->product( 'D' ) );
		$file = self::export_posts( $ids, 'post_title' );
		Sql::execute( 'UPDATE ' . Sql::db()->posts . " SET post_title = 'Theirs'" );
		$file[2][2] = substr( $file[2][2], 0, -9 );
		$file[3][2] = $file[1][2];
		$file[4][2] = '';
		$file[]     = array( '', 'A copy', $file[1][2] );

		$this->assertSame( array( 'unchanged', 'update stamp_damaged', 'update stamp_copied', 'update', 'create stamp_copied' ), $this->plan( $file, self::BY_ID )->summary() );
	}

	/**
	 * @testWith ["options", "option_value = 'https://other.example' WHERE option_name = 'siteurl'"]
	 *           ["users", "user_registered = '2001-02-03 04:05:06'"]
	 */
	public function test_a_stamp_from_another_address_or_install_is_ignored( $table, $difference ) {
		$id   = $this->product( 'Exported' );
		$file = self::export_posts( array( $id ), 'post_title' );
		wp_update_post( array( 'ID' => $id, 'post_title' => 'Unrelated' ) );
		Sql::execute( 'UPDATE ' . Sql::db()->$table . " SET {$difference}" );
		wp_cache_flush();

		$review = $this->plan( $file, self::BY_ID );

		$this->assertSame( array( 'update' ), $review->summary() );
		$this->assertArrayHasKey( 'stamp foreign', $review->all[0]['effects'] );
	}

	public function test_a_stamp_says_nothing_about_a_password() {
		$id    = $this->post( array( 'post_password' => 'first' ) );
		$stamp = self::export_posts( array( $id ), 'post_password' )[1][2];
		wp_update_post( array( 'ID' => $id, 'post_password' => 'second' ) );

		$this->assertSame( $stamp, self::export_posts( array( $id ), 'post_password' )[1][2] );
	}

	public function test_a_conflict_shows_no_value_that_the_user_may_not_read() {
		$id   = $this->product( 'Mug', array( '_cost' => '3' ) );
		$file = self::export_posts( array( $id ), 'meta:_cost' );
		update_post_meta( $id, '_cost', 'hidden' );
		$file[1][1] = '4';
		wp_set_current_user( $this->user( 'editor' ) );

		$this->assertStringNotContainsString( 'hidden', wp_json_encode( $this->plan( $file, self::BY_ID )->all ) );
	}

	public function test_stamps_cost_one_query_for_an_export_or_a_batch() {
		$ids   = array_map( array( $this, 'product' ), range( 'A', 'M' ) );
		$count = static function ( callable $work ) {
			$work();
			$before = get_num_queries();
			$work();

			return get_num_queries() - $before;
		};
		$file  = self::export_posts( $ids, 'post_title' );

		$this->assertSame( $count( static fn() => self::export() ) + 1, $count( static fn() => self::export( array( 'stamp' => true ) ) ) );
		$this->assertSame(
			$count( fn() => $this->plan( $file, self::BY_ID + array( 'stamps' => 'ignore' ) ) ) + 1,
			$count( fn() => $this->plan( $file, self::BY_ID ) )
		);
	}

	public function test_the_failed_rows_of_a_background_import_keep_their_stamps() {
		$id   = $this->product( 'Mug' );
		$file = self::export_posts( array( $id ), 'post_title' );
		wp_update_post( array( 'ID' => $id, 'post_title' => 'Theirs' ) );
		$file[1][1] = 'Ours';
		$job        = $this->queue( $file, self::BY_ID );

		$this->run_queue();

		$failed = self::file( $this->call( 'GET', "/jobs/{$job}" )['background'] );
		$this->assertStringContainsString( "\"rowferry_stamp\",\"rowferry_problem\"\r\n\"{$id}\",\"Ours\",\"{$file[1][2]}\",", $failed );
	}
}
