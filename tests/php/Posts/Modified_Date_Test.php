<?php
/**
 * A post's modified date, from a file or from WordPress.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Process;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Modified_Date_Test extends Site_Case {

	use Exports;
	use Reviews;
	use Undoes;

	private const BY_SLUG = array( 'match' => 'post_name' );

	/** That of the posts which `post()` makes. */
	private const OLD = '2020-02-03 04:05:06';

	protected function setUp(): void {
		parent::setUp();
		update_option( 'timezone_string', 'Europe/Berlin' );
	}

	private function assert_modified_now( $post ) {
		$this->assertEqualsWithDelta( time(), strtotime( "{$post->post_modified_gmt} UTC" ), 120 );
	}

	/**
	 * @testWith ["0", "publish", "post_modified", "2021-07-01 12:00:00"]
	 *           ["1", "publish", "post_modified", "2021-07-01 12:00:00"]
	 *           ["0", "draft", "post_modified_gmt", "2021-07-01 10:00:00"]
	 *           ["1", "draft", "post_modified", "2021-07-01 06:00:00-04:00"]
	 */
	public function test_a_new_post_gets_the_date_in_both_zones( $fast, $status, $field, $cell ) {
		$site     = Tables::content();
		$table    = array( array( 'source_id', 'post_title', 'post_status', $field ), array( 'a', 'Mug', $status, $cell ), array( 'b', 'Jug', $status, '' ) );
		$settings = array( 'match' => 'source_id', 'options' => compact( 'fast' ) );
		$saves    = did_action( 'save_post' );

		$results = $this->import( $table, $settings );
		$this->assertSame( $results->post( 1 )->post_date, $results->post( 1 )->post_modified );
		$this->assertSame( '2021-07-01 12:00:00', $results->post( 0 )->post_modified );
		$this->assertSame( '2021-07-01 10:00:00', $results->post( 0 )->post_modified_gmt );
		$this->assertSame( '1' === $fast, did_action( 'save_post' ) === $saves, 'The date does not keep a row out of fast mode.' );
		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->plan( $table, $settings )->summary() );

		$this->undo( $results->job );
		$this->assertSame( $site, Tables::content() );
	}

	/**
	 * @testWith ["Old title", "2021-07-01 12:00:00"]
	 *           ["New title", "2021-07-01 12:00:00"]
	 *           ["New title", "2020-02-03 04:05:06"]
	 */
	public function test_an_updated_post_has_the_files_date_until_the_undo( $title, $date ) {
		$this->post( array( 'post_name' => 'mug' ) );
		$site  = Tables::content();
		$table = array( array( 'post_name', 'post_title', 'post_modified' ), array( 'mug', $title, $date ) );

		$results = $this->review_and_import( $table, self::BY_SLUG );
		$this->assertSame( $date, $results->post( 0 )->post_modified );
		$this->assertSame( get_gmt_from_date( $date ), $results->post( 0 )->post_modified_gmt );
		$this->assertSame( array( 'unchanged' ), $this->plan( $table, self::BY_SLUG )->summary() );

		$this->undo( $results->job );
		$this->assertSame( $site, Tables::content() );
	}

	public function test_a_blank_cell_leaves_the_date_to_wordpress() {
		$this->post( array( 'post_name' => 'mug' ) );
		$this->post( array( 'post_name' => 'jug' ) );
		$table = array( array( 'post_name', 'post_title', 'post_modified' ), array( 'mug', 'New title', '' ), array( 'jug', 'Old title', '' ) );

		$results = $this->review_and_import( $table, self::BY_SLUG + array( 'blanks' => 'clear' ) );

		$this->assertSame( array( 'update', 'unchanged' ), $results->summary() );
		$this->assert_modified_now( $results->post( 0 ) );
	}

	public function test_a_stamped_export_does_not_hold_back_the_date_of_an_edited_post() {
		$ids   = array( $this->post(), $this->post(), $this->post( array( 'post_status' => 'draft' ) ) );
		$table = self::export( array( 'ids' => array_map( 'strval', $ids ), 'fields' => array( 'ID', 'post_title', 'post_modified', 'post_modified_gmt' ), 'stamp' => true ) );
		$by_id = array( 'match' => 'ID' );

		$table[1][1] = 'Edited in the file';
		wp_update_post( array( 'ID' => $ids[1], 'post_excerpt' => 'Edited on the site' ) );
		$results = $this->review_and_import( $table, $by_id );

		$this->assertSame( array( 'update', 'unchanged', 'unchanged' ), $results->summary() );
		$this->assert_modified_now( $results->post( 0 ) );
		$this->assertSame( array( 'unchanged', 'unchanged', 'unchanged' ), $this->plan( $table, $by_id )->summary() );
	}

	public function test_a_save_after_the_review_is_not_backdated() {
		$id    = $this->post( array( 'post_name' => 'mug' ) );
		$table = array( array( 'post_name', 'post_title', 'post_modified' ), array( 'mug', 'New title', self::OLD ) );

		$results = $this->review_and_import( $table, self::BY_SLUG, static fn() => wp_update_post( array( 'ID' => $id, 'post_excerpt' => 'Theirs' ) ) );

		$this->assert_modified_now( $results->post( 0 ) );
	}

	public function test_an_undo_keeps_a_post_that_was_only_saved_again() {
		$results = $this->import( array( array( 'post_title', 'post_modified' ), array( 'Mug', self::OLD ) ) );
		wp_update_post( array( 'ID' => $results->id( 0 ) ) );

		$this->assertSame( 1, $this->undo( $results->job )['kept'] );
	}

	/**
	 * @testWith [false, "create"]
	 *           [true, "edited_after_interruption"]
	 */
	public function test_recovery_tells_the_rows_date_from_a_later_save( $is_saved, $expected ) {
		add_filter( 'wp_revisions_to_keep', '__return_zero' );
		$table   = array( array( 'post_name', 'post_title', 'post_status', 'post_modified', 'meta:note' ), array( 'mug', 'Bad', 'publish', self::OLD, 'Note' ) );
		$job     = $this->start( $table, self::BY_SLUG );
		$process = new Process(
			array(
				'path'         => "/jobs/{$job}/batches",
				'body'         => array( 'rows' => self::rows( $table ) ),
				'faults'       => array( 'save_post' => 'wait' ),
				'shared_cache' => true,
				'lock_seconds' => 600,
			)
		);
		$process->held()->kill();
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
		wp_cache_flush();
		if ( $is_saved ) {
			wp_update_post( array( 'ID' => get_page_by_path( 'mug', OBJECT, 'post' )->ID ) );
		}

		$this->send( $job, self::rows( $table ) );

		$this->assertStringContainsString( $expected, $this->send( $job, self::rows( $table ) )->summary()[0] );
	}
}
