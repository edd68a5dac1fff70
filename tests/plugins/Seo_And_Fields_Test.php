<?php
/**
 * Beside the real Yoast SEO, Rank Math, and ACF or SCF.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Plugins;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

final class Seo_And_Fields_Test extends Site_Case {

	use Exports;
	use Undoes;

	private const OPT_IN = array( 'options' => array( 'protected_meta' => '1' ) );

	private static function indexed( $type, $id, $column ) {
		global $wpdb;

		$row = $wpdb->get_row( $wpdb->prepare( "SELECT * FROM {$wpdb->prefix}yoast_indexable WHERE object_type = %s AND object_id = %d", $type, $id ) );

		return $row->$column ?? null;
	}

	/**
	 * Yoast brings its index up to date as a request ends.
	 */
	private static function end_request() {
		YoastSEO()->classes->get( \Yoast\WP\SEO\Integrations\Watchers\Indexable_Post_Meta_Watcher::class )->update_indexables();
	}

	public function test_yoasts_index_follows_a_posts_description_through_import_and_undo() {
		$results = $this->import( array( array( 'ID', 'meta:_yoast_wpseo_metadesc' ), array( 1, 'A greeting' ) ), array( 'match' => 'ID' ) + self::OPT_IN );
		self::end_request();
		$this->assertSame( 'A greeting', self::indexed( 'post', 1, 'description' ) );

		$this->undo( $results->job );
		self::end_request();
		$this->assertNull( self::indexed( 'post', 1, 'description' ) );
	}

	/**
	 * @testWith ["terms", "category", "wpseo_title"]
	 *           ["terms", "category", "_yoast_wpseo_metadesc"]
	 *           ["users", "user", "wpseo_title"]
	 */
	public function test_yoasts_settings_for_terms_and_authors_are_refused( $target, $type, $key ) {
		$results = $this->plan( array( array( 'ID', "meta:{$key}" ), array( 1, 'Best' ) ), compact( 'target', 'type' ) + array( 'match' => 'ID' ) + self::OPT_IN );

		$this->assertSame( array( 'error kept_by_plugin' ), $results->summary() );
		$this->assertStringContainsString( "“{$key}”", $results->message( 0 ) );
	}

	public function test_yoast_does_not_follow_an_authors_title_that_is_written_alone() {
		$author = $this->user( 'author' );
		$this->post( array( 'post_author' => $author ) );
		wp_update_user( array( 'ID' => $author ) );
		update_user_meta( $author, 'wpseo_title', 'Best' );
		self::end_request();

		// If this fails, Yoast has learnt to, and the refusal can go.
		$this->assertNotNull( self::indexed( 'user', $author, 'id' ) );
		$this->assertNull( self::indexed( 'user', $author, 'title' ) );
	}

	public function test_an_undo_in_fast_mode_takes_posts_out_of_yoasts_index() {
		register_post_type( 'book', array( 'public' => true ) );
		$table   = array( array( 'post_title', 'post_status' ), array( 'Emma', 'publish' ), array( 'Kim', 'publish' ) );
		$results = $this->import( $table, array( 'type' => 'book', 'options' => array( 'fast' => '1' ) ) );
		$this->assertSame( array( 'create', 'create' ), $results->summary() );
		// As a visit does.
		YoastSEO()->meta->for_post( $results->id( 0 ) );
		$this->assertNotNull( self::indexed( 'post', $results->id( 0 ), 'id' ) );

		$this->undo( $results->job );

		$this->assertNull( self::indexed( 'post', $results->id( 0 ), 'id' ) );
	}

	public function test_rank_maths_keys_take_the_option_and_its_robots_an_array() {
		$table = array( array( 'ID', 'meta:rank_math_robots' ), array( 1, 'json:["noindex"]' ), array( $this->post(), 'noindex' ) );

		$this->assertSame( 'error protected_meta', $this->plan( $table, array( 'match' => 'ID' ) )->summary()[0] );
		$this->assertSame( array( 'update', 'error kept_by_plugin' ), $this->import( $table, array( 'match' => 'ID' ) + self::OPT_IN )->summary() );
		$this->assertSame( array( 'noindex' ), \RankMath\Helper::get_post_meta( 'robots', 1 ) );
	}

	public function test_rank_maths_score_is_no_edit_but_a_title_that_someone_typed_is() {
		$results = $this->import( array( array( 'post_title' ), array( 'Scored' ), array( 'Worked on' ) ) );
		update_post_meta( $results->id( 0 ), 'rank_math_seo_score', '80' );
		update_post_meta( $results->id( 1 ), 'rank_math_title', 'Best' );

		$this->assertSame( array( 'undone' => 1, 'kept' => 1 ), $this->undo( $results->job ) );
		$this->assertSame( array( 3 => 'undo_edited' ), $this->kept( $results->job ) );
	}

	public function test_a_field_of_acf_comes_back_unchanged_and_is_updated_and_undone() {
		acf_add_local_field_group(
			array(
				'key'      => 'group_book',
				'title'    => 'Book',
				'fields'   => array( array( 'key' => 'field_formats', 'name' => 'formats', 'type' => 'checkbox' ) ),
				'location' => array( array( array( 'param' => 'post_type', 'operator' => '==', 'value' => 'post' ) ) ),
			)
		);
		update_field( 'field_formats', array( 'paper' ), 1 );
		$formats = static function () {
			acf_flush_value_cache( 1, 'formats' );

			return get_field( 'formats', 1 );
		};
		$this->assertSame( array( 'unchanged' ), $this->import( self::export(), array( 'match' => 'ID' ) )->summary() );

		$update = $this->import( array( array( 'ID', 'meta:formats' ), array( 1, 'json:["paper","audio"]' ) ), array( 'match' => 'ID' ) );
		$this->assertSame( array( 'paper', 'audio' ), $formats() );

		$this->undo( $update->job );
		$this->assertSame( array( 'paper' ), $formats() );
	}
}
