<?php
/**
 * What the summary says about posts.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Summary;

use Rowferry\Tests\Support\Site_Case;

final class Posts_Test extends Site_Case {

	use Summaries;

	private const BY_ID = array( 'match' => 'ID' );

	private $permalinks;

	protected function setUp(): void {
		parent::setUp();
		$this->permalinks                           = $GLOBALS['wp_rewrite']->permalink_structure;
		$GLOBALS['wp_rewrite']->permalink_structure = '/%postname%/';
	}

	protected function tearDown(): void {
		$GLOBALS['wp_rewrite']->permalink_structure = $this->permalinks;
		parent::tearDown();
	}

	public function test_it_names_new_posts_updates_their_consequences_and_the_columns_left_out() {
		$table = array(
			array( 'ID', 'post_title', 'post_status', 'post_name' ),
			array( '', 'One', '', '' ),
			array( '', 'Two', '', '' ),
			array( $this->post( array( 'post_name' => 'a' ) ), 'Old title', 'draft', 'a' ),
			array( $this->post( array( 'post_name' => 'b' ) ), 'Old title', 'publish', 'moved' ),
			array( $this->post( array( 'post_name' => 'c', 'post_status' => 'draft' ) ), 'Old title', 'publish', 'had-no-address' ),
			array( '', 'Refused', 'sometime', '' ),
		);

		$this->assertSame(
			array(
				'2 new posts, as drafts, by admin.',
				'3 updates, matched by ID.',
				'1 published post goes offline.',
				'1 unpublished post goes live.',
				'1 address changes.',
				'Not imported: Agent, Photos.',
			),
			$this->summary( $table, self::BY_ID, array( 'Agent', 'Photos' ) )
		);
	}

	public function test_a_column_that_is_only_exported_is_named_as_not_imported() {
		$table = array( array( 'ID', 'permalink' ), array( $this->post(), 'https://example.com/edited/' ) );

		$this->assertSame( array( 'Nothing changes.', 'Not imported: Permalink.' ), $this->summary( $table, self::BY_ID ) );
	}

	public function test_each_type_has_its_own_statuses_and_authors() {
		register_post_type( 'book', array( 'labels' => array( 'name' => 'Books', 'singular_name' => 'Book' ) ) );
		$this->user( 'editor', 'ann' );
		$table = array(
			array( 'post_title', 'post_type', 'post_status', 'post_author', 'post_date' ),
			array( 'A', 'post', 'publish', 'ann@example.com', '' ),
			array( 'B', 'post', 'publish', 'ann', '' ),
			array( 'C', 'post', 'publish', '', '2099-01-01 00:00:00' ),
			array( 'D', 'page', 'private', '', '' ),
			array( 'E', 'book', '', '', '' ),
		);

		$this->assertSame(
			array( '3 new posts, 2 published, 1 scheduled, by ann, admin.', '1 new Book, as a draft, by admin.', '1 new page, private, by admin.' ),
			$this->summary( $table )
		);
	}

	public function test_posts_without_a_title_are_grave_unless_their_type_has_none() {
		register_post_type( 'memo', array( 'supports' => array( 'editor' ) ) );
		$table = array( array( 'post_content' ), array( 'A' ), array( 'B' ) );

		$this->assertContains( 'Take care: 2 pages will have no title.', $this->summary( $table, array( 'type' => 'page' ) ) );
		$this->assertSame( array( 'create' ), array_column( $this->sentences( $table, array( 'type' => 'memo' ) ), 'code' ) );
	}

	/**
	 * @testWith [4, "4 published posts go offline."]
	 *           [5, "Take care: 5 published posts go offline."]
	 */
	public function test_many_posts_going_offline_are_grave( $count, $line ) {
		$rows = array_map( fn() => array( $this->post(), 'private' ), range( 1, $count ) );

		$this->assertContains( $line, $this->summary( array( array( 'ID', 'post_status' ), ...$rows ), self::BY_ID ) );
	}

	/**
	 * @testWith ["/%postname%/", "post_date", "2021-02-03 04:05:06", []]
	 *           ["/%year%/%postname%/", "post_date", "2021-02-03 04:05:06", ["address"]]
	 *           ["/%year%/%postname%/", "post_date", "2020-07-03 04:05:06", []]
	 *           ["/%category%/%postname%/", "tax:category", "Other", ["category_address", "add"]]
	 *           ["", "post_name", "other", []]
	 */
	public function test_an_address_changes_only_with_what_the_permalinks_hold( $structure, $field, $cell, $codes ) {
		$table = array( array( 'ID', $field ), array( $this->post(), $cell ) );

		$GLOBALS['wp_rewrite']->permalink_structure = $structure;

		$this->assertSame( array( 'update', ...$codes ), array_column( $this->sentences( $table, self::BY_ID ), 'code' ) );
	}

	public function test_a_blank_cell_that_keeps_a_value_is_pointed_out_where_clearing_would_change_it() {
		$table = array(
			array( 'ID', 'post_excerpt', 'post_status', 'menu_order', 'post_parent', 'meta:none' ),
			array( $this->post( array( 'post_excerpt' => 'Kept' ) ), '', '', '', '', '' ),
			array( $this->post(), '', '', '', '', '' ),
		);

		$this->assertSame(
			array( 'Nothing changes.', 'In 1 row, a blank cell keeps the site’s value: Excerpt. (--blanks=clear)' ),
			$this->summary( $table, self::BY_ID )
		);
		$this->assertSame(
			array( '1 update, matched by ID.', '1 record loses a value: Excerpt.' ),
			$this->summary( $table, self::BY_ID + array( 'blanks' => 'clear' ) )
		);
	}

	public function test_new_rows_whose_title_or_likely_key_the_site_has_are_pointed_out() {
		$this->post( array( 'post_title' => 'Mill', 'meta_input' => array( 'Ref no' => 'R1', 'beds' => '3' ) ) );
		$this->post( array( 'post_title' => 'Barn', 'meta_input' => array( 'Ref no' => 'R2' ) ) );
		$this->post( array( 'post_title' => 'Hut', 'post_type' => 'page' ) );
		$table = array( array( 'post_title', 'meta:Ref no', 'meta:beds' ), array( 'mill', 'R1', '3' ), array( 'Old barn', 'R2', '3' ), array( 'Hut', 'R3', '3' ) );

		$this->assertSame(
			array(
				'3 new posts, as drafts, by admin.',
				"2 new rows have the same “Ref no” as records on the site. (--match='meta:Ref no' --mode=upsert)",
				'1 new row has the same “Title” as a record on the site. (--match=post_title --mode=upsert)',
			),
			$this->summary( $table )
		);
		$this->assertNotContains( 'known', array_column( $this->sentences( $table, array( 'match' => 'meta:Ref no' ) ), 'code' ) );
	}

	public function test_only_records_that_the_user_may_see_are_pointed_out() {
		$this->post( array( 'post_title' => 'Secret', 'post_status' => 'private' ) );
		$this->post( array( 'post_title' => 'Both', 'post_status' => 'private' ) );
		$this->post( array( 'post_title' => 'Both' ) );
		wp_set_current_user( $this->user( 'contributor' ) );

		$plans = $this->plan( array( array( 'post_title' ), array( 'Secret' ), array( 'Both' ) ) )->all;

		$this->assertArrayNotHasKey( 'known post_title', $plans[0]['effects'] );
		$this->assertArrayHasKey( 'known post_title', $plans[1]['effects'] );
	}

	public function test_looking_new_rows_up_costs_no_query_for_each_row() {
		$rows = array_map( static fn( $number ) => array( "Post {$number}", "S{$number}" ), range( 1, 30 ) );
		$this->import( array( array( 'post_title', 'meta:sku' ), ...$rows ) );
		$queries = function ( $count ) use ( $rows ) {
			wp_cache_flush();
			$before = get_num_queries();
			$plans  = $this->plan( array( array( 'post_title', 'meta:sku' ), ...array_slice( $rows, 0, $count ) ) )->all;
			$this->assertArrayHasKey( 'known meta:sku', $plans[ $count - 1 ]['effects'] );

			return get_num_queries() - $before;
		};

		$this->assertGreaterThanOrEqual( $queries( 30 ), $queries( 5 ) );
	}
}
