<?php
/**
 * Cells that add terms to a post's, or remove some.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class List_Edits_Test extends Site_Case {

	use Exports;
	use Reviews;
	use Steps;
	use Undoes;

	private const TAGS = 'tax:post_tag';

	private const CATEGORIES = 'tax:category';

	private function mug( $field, $cell ) {
		return $this->import_one( array( 'post_name' => 'mug', 'post_title' => 'Mug', 'post_status' => 'publish', $field => $cell ) )->ID;
	}

	private static function table( $field, $cell ) {
		return array( array( 'post_name', $field ), array( 'mug', $cell ) );
	}

	private static function by( $field, $mode, array $more = array() ) {
		return array( 'match' => 'post_name', 'lists' => array( $field => $mode ) ) + $more;
	}

	private static function held( $id, $field ) {
		return self::export( array( 'ids' => array( (string) $id ), 'fields' => array( $field ) ) )[1][0] ?? '';
	}

	public function edits() {
		$flat = array( 'flat' => array( self::CATEGORIES ) );

		return array(
			'add'                     => array( self::TAGS, 'blue|red', 'add', 'new|RED', 'blue|new|red' ),
			'add what is there'       => array( self::TAGS, 'R&D|red', 'add', ' r&amp;d ', 'R&D|red' ),
			'add by slug'             => array( self::TAGS, 'Sky Blue', 'add', 'sky-blue', 'Sky Blue' ),
			'add what a slug is like' => array( self::TAGS, 'C', 'add', 'C++', 'C|C++' ),
			'add a name with a >'     => array( self::TAGS, 'a', 'add', 'b > c', 'a|b \> c' ),
			'add a path'              => array( self::CATEGORIES, 'Men > Hats', 'add', 'men > Shoes', 'Men > Hats|Men > Shoes' ),
			'add a bare name'         => array( self::CATEGORIES, 'Men > Hats', 'add', 'hats', 'Men > Hats', $flat ),
			'add a blank'             => array( self::TAGS, 'red', 'add', '', 'red', array( 'blanks' => 'clear' ) ),
			'remove'                  => array( self::TAGS, 'R&D|blue|red', 'remove', 'r&amp;D|RED|never', 'blue' ),
			'remove the whole list'   => array( self::TAGS, 'blue|red', 'remove', 'blue|red', '' ),
			'remove by slug'          => array( self::TAGS, 'Sky Blue|red', 'remove', 'sky-blue', 'red' ),
			'remove what is not'      => array( self::TAGS, 'C', 'remove', 'C++', 'C' ),
			'remove a bare name'      => array( self::CATEGORIES, 'Men > Hats|Sale', 'remove', 'Hats', 'Sale' ),
			'remove only the parent'  => array( self::CATEGORIES, 'Men|Men > Hats', 'remove', 'Men', 'Men > Hats' ),
			'remove the last'         => array( self::CATEGORIES, 'Sale', 'remove', 'Sale', 'Uncategorized' ),
			'remove the default'      => array( self::CATEGORIES, 'Uncategorized', 'remove', 'Uncategorized', 'Uncategorized' ),
			'remove a blank'          => array( self::TAGS, 'red', 'remove', '', 'red', array( 'blanks' => 'clear' ) ),
			'replace'                 => array( self::TAGS, 'blue|red', 'replace', 'new', 'new' ),
		);
	}

	/**
	 * @dataProvider edits
	 */
	public function test_the_review_shows_the_list_that_is_written_and_undone( $field, $before, $mode, $cell, $after, array $more = array() ) {
		$id       = $this->mug( $field, $before );
		$table    = self::table( $field, $cell );
		$settings = self::by( $field, $mode, $more );
		$site     = Tables::content();

		$review = $this->plan( $table, $settings );
		$this->assertSame( $before === $after ? null : array( $before, $after ), $review->all[0]['changes'][ $field ] ?? null );

		$results = $this->review_and_import( $table, $settings );
		$this->assertSame( array( $before === $after ? 'unchanged' : 'update' ), $results->outcomes() );
		$this->assertSame( $after, self::held( $id, $field ) );
		$this->assertSame( array( 'unchanged' ), $this->plan( $table, $settings )->outcomes(), 'A second run has nothing to do.' );

		$this->undo( $results->job );
		$this->assertSame( $site, Tables::content() );
	}

	/**
	 * @testWith ["add", "0", ["red"]]
	 *           ["add", "1", ["red"]]
	 *           ["remove", "0", []]
	 *           ["remove", "1", []]
	 */
	public function test_a_new_post_gets_what_is_added_and_nothing_that_is_removed( $mode, $fast, $tags ) {
		$post = $this->import_one( array( 'post_name' => 'mug', 'post_title' => 'Mug', self::TAGS => 'red' ), self::by( self::TAGS, $mode, array( 'options' => compact( 'fast' ) ) ) );

		$this->assertSame( $tags, self::term_names( $post, 'post_tag' ) );
		$this->assertSame( $tags, get_terms( array( 'taxonomy' => 'post_tag', 'hide_empty' => false, 'fields' => 'names' ) ) );
	}

	public function test_the_review_says_that_a_new_post_has_nothing_to_remove() {
		$table = array( array( 'post_name', 'post_title', self::TAGS ), array( 'mug', 'Mug', 'red' ) );

		$this->assertSame( array( 'create not_removed' ), $this->plan( $table, self::by( self::TAGS, 'remove' ) )->summary() );
	}

	public function test_terms_that_stay_are_kept_by_their_ids() {
		wp_insert_term( 'Twin', 'post_tag' );
		$twin   = wp_insert_term( 'Twin', 'post_tag', array( 'slug' => 'second' ) )['term_id'];
		$markup = wp_insert_term( 'a &lt;b&gt; c', 'post_tag' )['term_id'];
		$id     = $this->post( array( 'post_name' => 'mug', 'tags_input' => array( $twin, $markup ) ) );

		$results = $this->review_and_import( self::table( self::TAGS, 'twin|new' ), self::by( self::TAGS, 'add' ) );

		$this->assertSame( array( 'update' ), $results->summary() );
		$this->assertEqualsCanonicalizing( array( $twin, $markup, get_term_by( 'name', 'new', 'post_tag' )->term_id ), wp_get_post_tags( $id, array( 'fields' => 'ids' ) ) );
	}

	public function test_a_bare_name_that_two_of_the_posts_terms_have_is_refused() {
		$this->mug( self::CATEGORIES, 'Men > Hats|Women > Hats' );

		$this->assertSame( array( 'error ambiguous_term' ), $this->plan( self::table( self::CATEGORIES, 'Hats' ), self::by( self::CATEGORIES, 'remove' ) )->summary() );
	}

	/**
	 * @testWith ["add", "new", "error changed_since_review"]
	 *           ["remove", "red", "error changed_since_review"]
	 *           ["add", "red", "update"]
	 *           ["remove", "theirs", "update"]
	 */
	public function test_a_term_that_a_colleague_adds_after_the_review_stays( $mode, $cell, $expected ) {
		$id    = $this->mug( self::TAGS, 'red' );
		$table = array( array( 'post_name', 'post_excerpt', self::TAGS ), array( 'mug', 'New', $cell ) );

		$results = $this->review_and_import( $table, self::by( self::TAGS, $mode ), static fn() => wp_add_post_tags( $id, 'theirs' ) );

		$this->assertSame( array( $expected ), $results->summary() );
		$this->assertSame( 'red|theirs', self::held( $id, self::TAGS ) );
	}

	/**
	 * @testWith ["add", "blue|red", "unchanged", "red|theirs"]
	 *           ["add", "new", "update", "new|red|theirs"]
	 *           ["add", "", "unchanged", "red|theirs"]
	 *           ["remove", "blue|red", "unchanged not_removed", "red|theirs"]
	 *           ["remove", "red", "update", "theirs"]
	 *           ["remove", "", "unchanged", "red|theirs"]
	 */
	public function test_only_an_edited_cell_of_a_stamped_export_counts_and_it_has_no_conflict( $mode, $cell, $expected, $after ) {
		$id          = $this->mug( self::TAGS, 'blue|red' );
		$table       = self::export( array( 'ids' => array( (string) $id ), 'fields' => array( 'post_name', self::TAGS ), 'stamp' => true ) );
		$table[1][1] = $cell;
		wp_set_post_tags( $id, 'red,theirs' );

		$this->assertSame( array( $expected ), $this->review_and_import( $table, self::by( self::TAGS, $mode ) )->summary() );
		$this->assertSame( $after, self::held( $id, self::TAGS ) );
	}

	public function test_a_job_in_the_background_keeps_its_mode() {
		$id = $this->mug( self::TAGS, 'red' );
		$this->queue( self::table( self::TAGS, 'new' ), self::by( self::TAGS, 'add' ) );
		$this->run_queue();

		$this->assertSame( 'new|red', self::held( $id, self::TAGS ) );
	}

	/**
	 * @testWith [{"post_name": "add"}]
	 *           [{"tax:category": "add"}]
	 *           [{"tax:post_tag": "append"}]
	 */
	public function test_a_mode_has_to_be_known_and_of_a_mapped_list( $lists ) {
		$table = self::table( self::TAGS, 'red' );

		$this->assertSame( 400, $this->request( 'POST', '/jobs', array( 'settings' => self::settings( $table, compact( 'lists' ) ) ) )->get_status() );
	}

	public function test_more_rows_take_no_more_queries_to_review() {
		$queries = array();
		foreach ( array( 2, 12 ) as $count ) {
			$rows = array_map( static fn( $n ) => array( "mug-{$count}-{$n}", 'Mug', 'publish', "Tag {$n}" ), range( 1, $count ) );
			$this->import( array( array( 'post_name', 'post_title', 'post_status', self::TAGS ), ...$rows ) );
			$table = array( array( 'post_name', self::TAGS ), ...array_map( static fn( $row ) => array( $row[0], "new {$row[3]}" ), $rows ) );
			wp_cache_flush();
			$start = Sql::db()->num_queries;
			$this->plan( $table, self::by( self::TAGS, 'add' ) );
			$queries[] = Sql::db()->num_queries - $start;
		}

		$this->assertLessThanOrEqual( $queries[0], $queries[1] );
	}
}
