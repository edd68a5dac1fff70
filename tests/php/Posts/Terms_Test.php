<?php
/**
 * Terms in a post's row.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Site_Case;

final class Terms_Test extends Site_Case {

	public function test_names_that_share_a_slug_stay_apart_and_are_created_once() {
		$table = array( array( 'post_title', 'tax:post_tag' ), array( 'A', 'C' ), array( 'B', 'C++' ), array( 'C', 'C#|R&D|2024|0|it\'s|a\\\\b|Nuts, Bolts|a\|b|x > y' ) );

		$first = $this->import( $table );
		$again = $this->import( $table, array( 'match' => 'post_title' ) );

		$this->assertSame( array( 'C' ), self::term_names( $first->id( 0 ), 'post_tag' ) );
		$this->assertSame( array( 'C++' ), self::term_names( $first->id( 1 ), 'post_tag' ) );
		$this->assertSame( array( '0', '2024', 'C#', 'Nuts, Bolts', 'R&amp;D', 'a\b', 'a|b', 'it\'s', 'x &gt; y' ), self::term_names( $first->id( 2 ), 'post_tag' ) );
		$this->assertSame( array( 'unchanged', 'unchanged', 'unchanged' ), $again->summary() );

		$this->import( $table );
		$this->assertSame( 11, (int) wp_count_terms( array( 'taxonomy' => 'post_tag' ) ) );
	}

	public function test_an_update_of_another_field_leaves_such_tags_alone() {
		$this->import_one( array( 'post_title' => 'A', 'tax:post_tag' => 'C' ) );
		$post = $this->import_one( array( 'post_title' => 'B', 'tax:post_tag' => 'C++|it\'s' ) );

		$this->import_one( array( 'ID' => $post->ID, 'post_title' => 'New' ), array( 'match' => 'ID' ) );

		$this->assertSame( array( 'C++', 'it\'s' ), self::term_names( $post, 'post_tag' ) );
	}

	public function test_paths_create_what_is_missing_and_keep_same_named_terms_apart() {
		$table   = array( array( 'post_title', 'tax:category', 'post_status' ), array( 'A', 'Men > Shoes', 'publish' ), array( 'B', 'Women>Shoes|men > SHOES', 'publish' ), array( 'C', 'Shoes', 'publish' ) );
		$planned = $this->plan( $table );
		$results = $this->import( $table );
		$paths   = static fn( $row ) => array_map( static fn( $id ) => get_term_parents_list( $id, 'category', array( 'link' => false ) ), wp_get_post_categories( $results->id( $row ) ) );

		$this->assertSame( array( 'tax:category' => 'Men|Men > Shoes' ), $planned->all[0]['additions'] );
		$this->assertSame( array( 'Men/Shoes/' ), $paths( 0 ) );
		$this->assertEqualsCanonicalizing( array( 'Men/Shoes/', 'Women/Shoes/' ), $paths( 1 ) );
		$this->assertSame( array( 'Shoes/' ), $paths( 2 ) );
		$this->assertSame( 2, get_term( wp_get_post_categories( $results->id( 0 ) )[0] )->count );
	}

	public function test_in_a_column_without_paths_a_name_finds_the_one_term_on_any_level() {
		$this->import_one( array( 'post_title' => 'A', 'tax:category' => 'Men > Shoes|Women > Shoes|Men > Hats' ) );

		$results = $this->import( array( array( 'post_title', 'tax:category' ), array( 'B', 'hats' ), array( 'C', 'Shoes' ) ), array( 'flat' => array( 'tax:category' ) ) );

		$this->assertSame( array( 'create', 'error ambiguous_term' ), $results->summary() );
		$this->assertSame( 'Men', get_term( get_the_category( $results->id( 0 ) )[0]->parent )->name );
	}

	public function test_a_custom_taxonomy_works_on_its_own_type_only() {
		register_post_type( 'film', array( 'public' => true ) );
		register_taxonomy( 'genre', 'film', array( 'hierarchical' => true ) );

		$results = $this->import( array( array( 'post_title', 'post_type', 'tax:genre' ), array( 'A', 'film', '2024 > Noir' ), array( 'B', 'post', 'Noir' ), array( 'C', 'post', '' ) ) );

		$this->assertSame( array( 'create', 'error not_for_type', 'create' ), $results->summary() );
		$this->assertSame( array( 'Noir' ), self::term_names( $results->id( 0 ), 'genre' ) );
	}

	public function test_clearing_removes_tags_and_leaves_the_default_category() {
		$post     = $this->import_one( array( 'post_title' => 'A', 'tax:category' => 'News', 'tax:post_tag' => 'x' ) );
		$table    = array( array( 'ID', 'tax:category', 'tax:post_tag' ), array( $post->ID, '', '' ) );
		$settings = array( 'match' => 'ID', 'blanks' => 'clear' );

		$this->import( $table, $settings );

		$this->assertSame( array( 'Uncategorized' ), self::term_names( $post, 'category' ) );
		$this->assertSame( array(), self::term_names( $post, 'post_tag' ) );
		$this->assertSame( array( 'unchanged' ), $this->import( $table, $settings )->summary() );
	}
}
