<?php
/**
 * The setting `blocks` in a review and an import.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Content;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Site_Case;

final class Blocks_Import_Test extends Site_Case {

	use Exports;
	use Reviews;

	private const PARAGRAPH = "<!-- wp:paragraph -->\n<p>%s</p>\n<!-- /wp:paragraph -->";

	/**
	 * @testWith ["administrator", "0"]
	 *           ["administrator", "1"]
	 *           ["author", "0"]
	 *           ["author", "1"]
	 */
	public function test_the_same_file_again_is_unchanged( $role, $fast ) {
		wp_set_current_user( $this->user( $role ) );
		$table = array( array( 'post_title', 'post_content' ) );
		foreach ( json_decode( file_get_contents( dirname( __DIR__, 2 ) . '/fixtures/content/blocks.json' ), true ) as $case ) {
			$table[] = array( $case['name'], $case['html'] );
		}
		$settings = array( 'blocks' => true, 'match' => 'post_title', 'options' => compact( 'fast' ) );
		$first    = $this->review_and_import( $table, $settings );

		foreach ( array_keys( $first->all ) as $index ) {
			$this->assertTrue( has_blocks( $first->post( $index ) ), $table[ $index + 1 ][0] );
		}
		$this->assertSame( array( 'unchanged' ), array_unique( $this->plan( $table, $settings )->outcomes() ) );
	}

	public function test_what_an_author_may_not_publish_is_named_and_leaves_no_empty_block() {
		wp_set_current_user( $this->user( 'author' ) );
		$table   = array( array( 'post_content' ), array( '<iframe src="/a"></iframe><p onclick="b()">C</p>' ) );
		$results = $this->import( $table, array( 'blocks' => true ) );

		$this->assertStringContainsString( '<iframe>', $results->message( 0 ) );
		$this->assertSame( sprintf( self::PARAGRAPH, 'C' ), $results->post( 0 )->post_content );
	}

	public function test_an_export_of_classic_content_comes_back_as_blocks() {
		$id    = $this->post( array( 'post_content' => 'Classic' ) );
		$table = self::export( array( 'fields' => array( 'ID', 'post_content' ), 'stamp' => true ) );
		$this->review_and_import( $table, array( 'blocks' => true, 'match' => 'ID' ) );

		$this->assertSame( sprintf( self::PARAGRAPH, 'Classic' ), get_post( $id )->post_content );
	}

	public function test_a_text_that_a_spreadsheet_has_cut_does_not_replace_the_whole() {
		$text  = str_repeat( 'word ', 8000 );
		$table = array( array( 'ID', 'post_content' ), array( $this->post( array( 'post_content' => $text ) ), substr( $text, 0, 32767 ) ) );
		$plan  = $this->plan( $table, array( 'blocks' => true, 'match' => 'ID', 'reformatted' => 'keep' ) );

		$this->assertSame( array( 'unchanged' ), $plan->outcomes() );
	}

	public function test_html_that_cannot_become_blocks_is_stored_as_it_is_with_a_warning() {
		$html    = str_repeat( '<div>', 300 ) . 'Deep' . str_repeat( '</div>', 300 );
		$results = $this->import( array( array( 'post_content' ), array( $html ) ), array( 'blocks' => true ) );

		$this->assertSame( array( 'create not_blocks' ), $results->summary() );
		$this->assertSame( $html, $results->post( 0 )->post_content );
	}

	public function test_blocks_need_the_content_of_posts() {
		$settings = self::settings( array( array( 'post_title' ) ), array( 'blocks' => true ) );

		$this->assertSame( 400, $this->request( 'POST', '/jobs', compact( 'settings' ) )->get_status() );
	}
}
