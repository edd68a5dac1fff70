<?php
/**
 * A key has one form.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Keys;

use Rowferry\Records\Source_Ids;
use Rowferry\Tests\Tables\Table_Case;

final class Key_Form_Test extends Table_Case {

	private const LONG_SLUG = 'как-правильно-выбрать-зимние-ботинки-для-гор';

	private const TAGS = array( 'target' => 'terms', 'type' => 'post_tag' );

	private const USERS = array( 'target' => 'users', 'type' => 'user' );

	private const COMMENTS = array( 'target' => 'comments', 'type' => 'comment' );

	public function test_a_slug_that_would_be_cut_is_refused_as_a_key() {
		$this->post( array( 'post_name' => self::LONG_SLUG ) );
		wp_insert_term( 'Boots', 'post_tag', array( 'slug' => self::LONG_SLUG ) );
		$longer = self::LONG_SLUG . 'ода';

		$posts = $this->import( array( array( 'post_name', 'post_title' ), array( $longer, 'Town' ) ), array( 'match' => 'post_name' ) );
		$terms = $this->import( array( array( 'slug', 'name' ), array( $longer, 'Town' ) ), self::TAGS + array( 'match' => 'slug' ) );

		$this->assertSame( array( 'error too_long' ), $posts->summary() );
		$this->assertSame( array( 'error too_long' ), $terms->summary() );
	}

	public function test_a_slug_that_was_cut_is_found_as_it_is_stored() {
		$slug  = get_post( $this->post( array( 'post_name' => self::LONG_SLUG ) ) )->post_name;
		$table = array( array( 'post_name' ), array( $slug ), array( rawurldecode( $slug ) ), array( rawurldecode( $slug ) . '!!!!!!' ) );

		$this->assertSame( array( 'unchanged', 'unchanged', 'unchanged' ), $this->plan( $table, array( 'match' => 'post_name' ) )->outcomes() );
	}

	public function test_a_parent_is_not_found_by_a_slug_that_would_be_cut() {
		$this->post( array( 'post_type' => 'page', 'post_name' => self::LONG_SLUG ) );

		$results = $this->import( array( array( 'post_title', 'post_parent' ), array( 'Child', self::LONG_SLUG . 'ода' ) ), array( 'type' => 'page' ) );

		$this->assertSame( array( 'error unknown_parent' ), $results->summary() );
	}

	/**
	 * @testWith [" Y-1"]
	 *           ["Y-1\t"]
	 *           ["\u00a0Y-1\u00a0"]
	 */
	public function test_a_key_is_stored_without_its_padding( $cell ) {
		$this->make( 'sku varchar(9) NOT NULL PRIMARY KEY' );

		$post = $this->import_one( array( 'post_title' => 'A', 'meta:code' => $cell, 'meta:note' => $cell ), array( 'match' => 'meta:code' ) );
		$this->import( array( array( 'sku' ), array( $cell ) ), $this->into( array( 'match' => 'sku' ) ) );

		$this->assertSame( 'Y-1', get_post_meta( $post->ID, 'code', true ) );
		$this->assertSame( $cell, get_post_meta( $post->ID, 'note', true ), 'A field that is no key stays as typed' );
		$this->assertSame( array( array( 'Y-1' ) ), $this->stored() );
	}

	/**
	 * @testWith [" Y-1", "Y-1"]
	 *           ["Y-1\t", " Y-1"]
	 *           ["\u00a0Y-1", "Y-1"]
	 *           ["R&amp;D", "R&D"]
	 *           ["Café", "Caf&eacute;"]
	 */
	public function test_a_custom_field_is_found_however_it_was_spelt_and_keeps_that_spelling( $stored, $cell ) {
		$records = array(
			'post'    => array( 1, array() ),
			'user'    => array( 1, self::USERS ),
			'term'    => array( 1, array( 'target' => 'terms', 'type' => 'category' ) ),
			'comment' => array( 1, self::COMMENTS ),
		);
		foreach ( $records as $kind => list( $id, $settings ) ) {
			add_metadata( $kind, $id, 'code', $stored );

			$results = $this->plan( array( array( 'meta:code' ), array( $cell ) ), $settings + array( 'match' => 'meta:code' ) );

			$this->assertSame( array( 'unchanged' ), $results->summary(), $kind );
		}
	}

	/**
	 * @testWith ["\u00a0k1", "k1"]
	 *           ["Caf&#233;", "Caf&#233;"]
	 *           ["R&amp;D", "R&D"]
	 */
	public function test_a_source_id_is_found_as_the_first_release_stored_it( $stored, $cell ) {
		( new Source_Ids( 'post' ) )->add( array( 1 => $stored ) );

		$this->assertSame( array( 'unchanged' ), $this->plan( array( array( 'source_id' ), array( $cell ) ), array( 'match' => 'source_id' ) )->summary() );
	}

	/**
	 * @testWith ["post_title"]
	 *           ["meta:code"]
	 */
	public function test_an_export_of_records_whose_keys_differ_only_in_spelling_comes_back_unchanged( $field ) {
		wp_delete_post( 1, true );
		foreach ( array( 'Ann’s', 'Ann&#8217;s', "\u{A0}Ann’s" ) as $key ) {
			$this->post( array( 'post_title' => $key, 'meta_input' => array( 'code' => $key ) ) );
		}

		$results = $this->import( self::export( array( 'fields' => array( 'post_title', 'meta:code' ) ) ), array( 'match' => $field ) );

		$this->assertSame( array( 'unchanged', 'unchanged', 'unchanged' ), $results->summary() );
	}

	/**
	 * @testWith ["Ann&#8217;s hut", "Café", "Ann’s hut", "Caf&eacute;"]
	 *           ["Ann’s hut", "Caf&eacute;", "Ann&rsquo;s hut", "Café"]
	 */
	public function test_an_entity_equals_its_character( $title, $tag, $title_cell, $tag_cell ) {
		$this->post( array( 'post_title' => $title, 'tags_input' => array( $tag ) ) );

		$posts = $this->plan( array( array( 'post_title', 'tax:post_tag' ), array( $title_cell, $tag_cell ) ), array( 'match' => 'post_title' ) );
		$terms = $this->plan( array( array( 'name' ), array( $tag_cell ) ), self::TAGS + array( 'match' => 'name' ) );

		$this->assertSame( array( 'unchanged' ), $posts->summary() );
		$this->assertSame( array( 'unchanged' ), $terms->summary() );
	}

	public function test_a_key_of_which_nothing_would_be_stored_is_refused() {
		$results = $this->import( array( array( 'post_name', 'post_title' ), array( '!!!', 'A' ), array( '0', 'B' ) ), array( 'match' => 'post_name' ) );

		$this->assertSame( array( 'error invalid_key', 'error slug_taken' ), $results->summary() );
	}

	/**
	 * @testWith ["user_login"]
	 *           ["user_nicename"]
	 */
	public function test_a_key_that_would_lose_letters_does_not_find_another_user( $field ) {
		$this->user( 'author', 'user1' );
		$table = array( array( $field, 'first_name' ), array( 'Иванuser1', 'Ivan' ), array( 'Üser1', 'Ulla' ) );

		$results = $this->plan( $table, self::USERS + array( 'match' => $field ) );

		$this->assertSame( 'error invalid_key', $results->summary()[0] );
		$this->assertSame( 'update', $results->outcomes()[1], 'An accent is no lost letter' );
	}

	public function test_a_name_is_exported_as_people_write_it_and_both_spellings_come_back_unchanged() {
		wp_update_user( array( 'ID' => 1, 'display_name' => 'Bed & Board' ) );
		wp_update_comment( array( 'comment_ID' => 1, 'comment_author' => 'Bed & Board' ) );

		foreach ( array( 'display_name' => self::USERS, 'comment_author' => self::COMMENTS ) as $field => $kind ) {
			$table = self::export( $kind + array( 'fields' => array( 'ID', $field ) ) );
			$this->assertSame( 'Bed & Board', $table[1][1], $field );

			$table[] = array( '1', 'Bed &amp; Board' );
			$this->assertSame( array( 'unchanged', 'unchanged' ), $this->plan( $table, $kind + array( 'match' => 'ID' ) )->summary(), $field );
		}
	}
}
