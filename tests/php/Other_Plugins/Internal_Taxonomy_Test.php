<?php
/**
 * A taxonomy that a plugin keeps for itself, registered as Polylang does it.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Other_Plugins;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Wp_Cli;

final class Internal_Taxonomy_Test extends Site_Case {

	use Exports;
	use Wp_Cli;

	private const REGISTER = "register_taxonomy( 'language', 'post', array( 'label' => false, 'public' => false ) );";

	private $german;

	protected function setUp(): void {
		parent::setUp();
		register_taxonomy( 'language', 'post', array( 'label' => false, 'public' => false ) );
		$this->german = wp_insert_term( 'de', 'language', array( 'description' => 'de_DE' ) )['term_id'];
		wp_set_object_terms( 1, array( $this->german ), 'language' );
	}

	public function test_it_is_no_type_to_choose_and_its_field_has_no_other_names() {
		$fields = array_column( $this->call( 'GET', '/import/fields', array( 'target' => 'posts', 'type' => 'post' ) )['fields'], null, 'name' );
		$types  = array_column( $this->call( 'GET', '/import/targets' ), 'types', 'name' )['terms'];

		$this->assertSame( 'language (internal)', $fields['tax:language']['label'] );
		$this->assertSame( array(), $fields['tax:language']['aliases'] );
		$this->assertNotContains( 'language', array_column( $types, 'value' ) );
	}

	public function test_wp_cli_leaves_a_column_of_that_name_out() {
		$this->plugin( "add_action( 'init', function () { " . self::REGISTER . ' } );' );

		$report = $this->wp_import( "Title,Language\nOne,fr\n" );

		$this->assertSame( 1, $report['created'] );
		$this->assertStringContainsString( 'Language', $report['notices'] );
		$this->assertEmpty( term_exists( 'fr', 'language' ) );
	}

	/**
	 * @testWith ["0"]
	 *           ["1"]
	 */
	public function test_a_post_can_have_its_terms_but_not_add_one( $fast ) {
		$table   = array( array( 'post_title', 'tax:language' ), array( 'Eins', 'de' ), array( 'Un', 'fr' ) );
		$results = $this->import( $table, array( 'options' => compact( 'fast' ) ) );

		$this->assertSame( array( 'create', 'error kept_by_plugin' ), $results->summary() );
		$this->assertStringContainsString( '“language”', $results->message( 1 ) );
		$this->assertSame( array( 'de' ), self::term_names( $results->id( 0 ), 'language' ) );
		$this->assertEmpty( term_exists( 'fr', 'language' ) );
	}

	public function test_the_terms_target_neither_creates_nor_changes_its_terms() {
		$before = Tables::content();
		$table  = array( array( 'name', 'description' ), array( 'de', 'German' ), array( 'fr', '' ) );

		$results = $this->import( $table, array( 'target' => 'terms', 'type' => 'language', 'match' => 'name' ) );

		$this->assertSame( array( 'error kept_by_plugin', 'error kept_by_plugin' ), $results->summary() );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_an_export_has_it_only_on_request_and_comes_back_unchanged_either_way() {
		$usual = self::export();
		$asked = self::export( array( 'fields' => array( 'ID', 'tax:language' ) ) );

		$this->assertNotContains( 'tax:language', $usual[0] );
		$this->assertSame( array( '1', 'de' ), $asked[1] );
		$this->assertSame( array( 'unchanged' ), $this->import( $usual, array( 'match' => 'ID', 'blanks' => 'clear' ) )->summary() );
		$this->assertSame( array( 'unchanged' ), $this->import( $asked, array( 'match' => 'ID' ) )->summary() );
	}

	public function test_a_taxonomy_that_only_the_rest_api_shows_is_an_ordinary_one() {
		register_taxonomy( 'mood', 'post', array( 'public' => false, 'show_in_rest' => true ) );

		$post = $this->import_one( array( 'post_title' => 'One', 'tax:mood' => 'Glad' ) );

		$this->assertSame( array( 'Glad' ), self::term_names( $post, 'mood' ) );
	}

	public function test_an_export_finds_a_term_by_its_slug_while_a_plugin_narrows_queries_to_a_language() {
		$news = wp_insert_term( 'Nachrichten', 'category', array( 'slug' => 'news-de' ) )['term_id'];
		wp_set_object_terms( 1, array( $news ), 'category' );
		add_filter( 'terms_clauses', static fn( $clauses ) => array( 'where' => $clauses['where'] . " AND t.term_id <> {$news}" ) + $clauses );

		$rows = self::export( array( 'fields' => array( 'ID' ), 'filters' => array( 'tax:category' => 'news-de' ) ) );

		$this->assertSame( array( array( 'ID' ), array( '1' ) ), $rows );
	}
}
