<?php
/**
 * What plugins write on their own is nobody’s edit.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Other_Plugins;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

final class Bookkeeping_Test extends Site_Case {

	use Exports;
	use Undoes;

	private const ROWS = array(
		'post'    => array( 'post_title' => 'Emma' ),
		'user'    => array( 'user_email' => 'wren@example.com', 'display_name' => 'Wren' ),
		'term'    => array( 'name' => 'Novels' ),
		'comment' => array( 'comment_post_ID' => '1', 'comment_content' => 'Lovely' ),
	);

	private const UNDONE = array( 'undone' => 1, 'kept' => 0 );

	public function kinds() {
		return array( 'post' => array( 'post' ), 'user' => array( 'user' ), 'term' => array( 'term' ), 'comment' => array( 'comment' ) );
	}

	private static function target( $kind ) {
		return array( 'target' => "{$kind}s", 'type' => 'term' === $kind ? 'category' : $kind );
	}

	private function create( $kind, array $more = array() ) {
		$row = self::ROWS[ $kind ] + $more;

		return $this->import( array( array_keys( $row ), array_values( $row ) ), self::target( $kind ) );
	}

	private function update( $kind, $id, array $cells ) {
		$results = $this->import( array( array( 'ID', ...array_keys( $cells ) ), array( $id, ...array_values( $cells ) ) ), self::target( $kind ) + array( 'match' => 'ID' ) );
		$this->assertSame( array( 'update' ), $results->outcomes() );

		return $results;
	}

	public function test_a_user_whom_a_shop_stamps_at_each_save_is_updated_and_undone_twice() {
		add_action( 'profile_update', static fn( $id ) => update_user_meta( $id, 'last_update', uniqid() ) );
		$creation = $this->create( 'user' );
		$update   = $this->update( 'user', $creation->id( 0 ), array( 'display_name' => 'Jenny' ) );

		$this->assertSame( self::UNDONE, $this->undo( $update->job ) );
		$this->assertSame( self::UNDONE, $this->undo( $creation->job ) );
		$this->assertFalse( get_userdata( $creation->id( 0 ) ) );
	}

	/**
	 * @dataProvider kinds
	 */
	public function test_stamps_counters_protected_keys_and_named_keys_are_no_edit( $kind ) {
		add_filter( 'is_protected_meta', static fn( $is, $key ) => $is || 'seo_score' === $key, 10, 2 );
		add_filter( 'rowferry_bookkeeping_keys', static fn( $keys, $asked ) => $kind === $asked ? array( 'crm_hash' ) : $keys, 10, 2 );
		$creation = $this->create( $kind );
		foreach ( array( 'last_update', 'wc_last_active', 'post_views_count', 'seo_score', 'crm_hash' ) as $key ) {
			add_metadata( $kind, $creation->id( 0 ), $key, '5' );
		}

		$this->assertSame( self::UNDONE, $this->undo( $creation->job ) );
	}

	/**
	 * @dataProvider kinds
	 */
	public function test_any_other_custom_field_is_someones_edit( $kind ) {
		$creation = $this->create( $kind );
		add_metadata( $kind, $creation->id( 0 ), 'reviews', 'Good' );
		$this->undo( $creation->job );

		$this->assertSame( array( 2 => 'undo_edited' ), $this->kept( $creation->job ) );
	}

	public function test_a_later_change_to_a_field_that_was_updated_is_an_edit_whatever_its_name() {
		$update = $this->update( 'post', 1, array( 'meta:last_updated' => 'May' ) );
		update_post_meta( 1, 'last_updated', 'June' );
		$this->undo( $update->job );

		$this->assertSame( 'June', get_post_meta( 1, 'last_updated', true ) );
	}

	public function test_known_bookkeeping_is_exported_only_on_request() {
		add_filter( 'rowferry_bookkeeping_keys', static fn() => array( 'crm_hash' ) );
		add_post_meta( 1, 'crm_hash', 'abc' );

		$this->assertNotContains( 'meta:crm_hash', self::export()[0] );
		$this->assertSame( array( 'abc' ), self::export( array( 'fields' => array( 'meta:crm_hash' ) ) )[1] );
	}

	public function test_a_term_that_was_made_for_a_post_goes_with_it_unless_someone_gave_it_a_field() {
		add_filter( 'is_protected_meta', static fn( $is, $key ) => $is || 'seo_score' === $key, 10, 2 );
		$creation = $this->create( 'post', array( 'tax:post_tag' => 'Scored|Counted|Worked on' ) );
		foreach ( array( 'Scored' => 'seo_score', 'Counted' => 'order_count', 'Worked on' => 'country' ) as $name => $key ) {
			add_term_meta( get_term_by( 'name', $name, 'post_tag' )->term_id, $key, '5' );
		}
		$this->undo( $creation->job );

		$this->assertSame( array( 'Worked on' ), get_terms( array( 'taxonomy' => 'post_tag', 'hide_empty' => false, 'fields' => 'names' ) ) );
	}

	public function test_the_terms_of_something_else_with_the_same_id_are_no_edit_of_a_post() {
		register_taxonomy( 'term_language', 'term', array( 'public' => false ) );
		$creation = $this->create( 'post' );
		wp_set_object_terms( $creation->id( 0 ), 'pll_en', 'term_language' );

		$this->assertSame( self::UNDONE, $this->undo( $creation->job ) );
		$this->assertSame( array( 'pll_en' ), self::term_names( $creation->id( 0 ), 'term_language' ) );
	}

	/**
	 * @testWith [false, 1]
	 *           [true, 0]
	 */
	public function test_a_fingerprint_of_the_first_release_that_includes_bookkeeping_keeps_its_meaning( $edited, $undone ) {
		global $wpdb;

		$creation = $this->create( 'term', array( 'meta:last_update' => '100' ) );
		$id       = $creation->id( 0 );
		// As that release spelled the term out.
		$state = "ID={$id}&description=&meta%3Alast_update=100&name=Novels&parent=0&slug=novels&taxonomy=category";
		$wpdb->update( "{$wpdb->prefix}rowferry_journal", array( 'fingerprint' => md5( $state ) ), array( 'job_id' => $creation->job ) );
		if ( $edited ) {
			wp_update_term( $id, 'category', array( 'description' => 'Long ones' ) );
		}

		$this->assertSame( $undone, $this->undo( $creation->job )['undone'] );
	}
}
