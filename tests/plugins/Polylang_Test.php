<?php
/**
 * Beside the real Polylang, with English as the default language and German.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Plugins;

use Rowferry\Background\Tasks;
use Rowferry\Jobs\Jobs;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Polylang_Test extends Site_Case {

	use Exports;
	use Steps;
	use Undoes;

	private const BY_ID = array( 'match' => 'ID' );

	private $language;

	protected function setUp(): void {
		parent::setUp();
		$this->language = PLL()->curlang;
	}

	protected function tearDown(): void {
		PLL()->options['sync'] = array();
		PLL()->curlang         = $this->language;
		PLL()->pref_lang       = null;
		parent::tearDown();
	}

	private function post_in( $language, array $args = array() ) {
		$id = $this->post( $args );
		pll_set_post_language( $id, $language );

		return $id;
	}

	private static function tag_in( $language, $name ) {
		$id = wp_insert_term( $name, 'post_tag', array( 'slug' => "{$name}-{$language}" ) )['term_id'];
		pll_set_term_language( $id, $language );

		return $id;
	}

	public function test_languages_and_groups_of_translations_are_not_touched_through_any_target() {
		$before = Tables::content();

		$new_term = $this->import( array( array( 'post_title', 'tax:language' ), array( 'One', 'de' ) ) );
		$assigned = $this->import( array( array( 'ID', 'tax:language' ), array( 1, 'Deutsch' ) ), self::BY_ID );
		$this->assertStringContainsString( 'language”', $new_term->message( 0 ) );
		$this->assertSame( array( 'error kept_by_plugin' ), $assigned->summary() );

		foreach ( array( 'language', 'post_translations', 'term_language', 'term_translations' ) as $type ) {
			$results = $this->import( array( array( 'name' ), array( 'fr' ) ), array( 'target' => 'terms' ) + compact( 'type' ) );
			$this->assertSame( array( 'error kept_by_plugin' ), $results->summary(), $type );
		}
		$this->assertSame( $before, Tables::content() );
	}

	/**
	 * @testWith ["0"]
	 *           ["1"]
	 */
	public function test_new_posts_and_terms_get_the_default_language_and_are_undone_without_a_trace( $fast ) {
		$before = Tables::content();
		$table  = array( array( 'post_title', 'tax:post_tag' ), array( 'One', 'a|b|c|d|e|f' ), array( 'Two', 'g|h|i|j|k|l' ) );

		$results = $this->import( $table, array( 'options' => compact( 'fast' ) ) );

		$this->assertSame( 'en', pll_get_post_language( $results->id( 1 ) ) );
		$this->assertSame( 'en', pll_get_term_language( get_term_by( 'name', 'a', 'post_tag' )->term_id ) );
		$this->assertSame( array( 'undone' => 2, 'kept' => 0 ), $this->undo( $results->job ) );
		$this->assertSame( $before['wp_terms'], Tables::content()['wp_terms'] );
		$this->assertSame( $before['wp_term_relationships'], Tables::content()['wp_term_relationships'] );
	}

	public function test_an_export_has_every_language_while_one_is_current_and_comes_back_unchanged() {
		$german = $this->post_in( 'de' );
		wp_set_object_terms( $german, array( self::tag_in( 'de', 'Herbst' ) ), 'post_tag' );
		pll_save_post_translations( array( 'en' => 1, 'de' => $german ) );
		PLL()->curlang = PLL()->model->get_language( 'en' );

		$usual   = self::export();
		$hidden  = self::export( array( 'fields' => array( 'ID', 'tax:language', 'tax:post_translations' ) ) );
		$by_slug = self::export( array( 'fields' => array( 'ID' ), 'filters' => array( 'tax:post_tag' => 'herbst-de' ) ) );

		$this->assertSame( array( (string) $german ), $by_slug[1] );
		$this->assertSame( 'Deutsch', $hidden[2][1] );
		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->import( $usual, self::BY_ID )->summary() );
		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->import( $hidden, self::BY_ID )->summary() );
	}

	/**
	 * @testWith ["Herbst", "update"]
	 *           ["Sport", "update"]
	 *           ["Autumn", "error kept_by_plugin"]
	 *           ["Untranslated", "error kept_by_plugin"]
	 *           ["Neu", "error kept_by_plugin"]
	 */
	public function test_a_german_post_gets_the_tag_in_its_cell_or_is_refused( $cell, $summary ) {
		pll_save_term_translations( array( 'en' => self::tag_in( 'en', 'Autumn' ), 'de' => self::tag_in( 'de', 'Herbst' ) ) );
		pll_save_term_translations( array( 'en' => self::tag_in( 'en', 'Sport' ), 'de' => self::tag_in( 'de', 'Sport' ) ) );
		self::tag_in( 'en', 'Untranslated' );
		$german = $this->post_in( 'de' );
		$terms  = Tables::content()['wp_terms'];

		$results = $this->import( array( array( 'ID', 'tax:post_tag' ), array( $german, $cell ) ), self::BY_ID );

		$this->assertSame( array( $summary ), $results->summary() );
		$this->assertSame( 'update' === $summary ? array( $cell ) : array(), self::term_names( $german, 'post_tag' ) );
		$this->assertSame( $terms, Tables::content()['wp_terms'] );
	}

	public function test_a_page_moves_only_below_a_page_of_its_own_language() {
		$page  = array( 'post_type' => 'page' );
		$table = array( array( 'ID', 'post_parent' ), array( $this->post_in( 'de', $page ), 2 ), array( $this->post_in( 'de', $page ), $this->post_in( 'de', $page ) ) );

		$results = $this->import( $table, self::BY_ID + array( 'type' => 'page' ) );

		$this->assertSame( array( 'error kept_by_plugin', 'update' ), $results->summary() );
		$this->assertSame( $table[2][1], $results->post( 1 )->post_parent );
	}

	/**
	 * @testWith ["post_meta", "meta:colour", "red"]
	 *           ["menu_order", "menu_order", "4"]
	 *           ["taxonomies", "tax:post_tag", "Red"]
	 */
	public function test_a_field_that_would_be_copied_to_translations_is_refused( $setting, $field, $cell ) {
		pll_save_post_translations( array( 'en' => 1, 'de' => $this->post_in( 'de' ) ) );
		$table = array( array( 'ID', $field ), array( 1, $cell ), array( $this->post_in( 'en' ), $cell ) );
		$this->assertSame( array( 'update', 'update' ), $this->plan( $table, self::BY_ID )->summary() );

		PLL()->options['sync'] = array( $setting );

		$this->assertSame( array( 'error kept_by_plugin', 'update' ), $this->plan( $table, self::BY_ID )->summary() );
	}

	public function test_the_custom_fields_of_a_translated_post_are_undone() {
		pll_save_post_translations( array( 'en' => 1, 'de' => $this->post_in( 'de' ) ) );
		add_post_meta( 1, 'price', '5' );

		$results = $this->import( array( array( 'ID', 'meta:price', 'meta:fresh' ), array( 1, '6', 'x' ) ), self::BY_ID );
		// The undo is a request of its own, in which Polylang has seen no deletion yet.
		$forget = function () {
			$this->to_copy = array();
		};
		$forget->call( PLL()->sync->post_metas );

		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $results->job ) );
		$this->assertSame( array( '5' ), get_post_meta( 1, 'price' ) );
		$this->assertSame( array(), get_post_meta( 1, 'fresh' ) );
	}

	/**
	 * @testWith ["the queue"]
	 *           ["the page"]
	 */
	public function test_a_background_step_does_not_take_the_language_of_the_request_that_runs_it( $runner ) {
		$german          = PLL()->model->get_language( 'de' );
		PLL()->curlang   = $german;
		PLL()->pref_lang = $german;

		self::tag_in( 'de', 'Herbst' );
		$tags = array();
		add_action(
			'rowferry_batch_applied',
			static function () use ( &$tags ) {
				$tags = get_terms( array( 'taxonomy' => 'post_tag', 'hide_empty' => false, 'fields' => 'names' ) );
			}
		);

		$job = $this->queue( array( array( 'post_title' ), array( 'In the background' ) ) );
		if ( 'the page' === $runner ) {
			$this->call( 'POST', "/jobs/{$job}/step" );
		} else {
			do_action( 'rowferry_step', Tasks::of_job( ( new Jobs() )->get( $job ) )->id );
		}
		$post = get_posts( array( 'title' => 'In the background', 'post_status' => 'draft', 'lang' => '' ) )[0];

		$this->assertSame( 'en', pll_get_post_language( $post->ID ) );
		$this->assertSame( array( 'Herbst' ), $tags, 'the terms that core finds meanwhile' );
		$this->assertSame( $german, PLL()->curlang );
	}
}
