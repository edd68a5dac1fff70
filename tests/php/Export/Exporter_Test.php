<?php
/**
 * What an export writes.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Export;

use Rowferry\Api\Refusal;
use Rowferry\Cells\List_Cell;
use Rowferry\Formats\Csv\Line;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;

final class Exporter_Test extends Site_Case {

	use Exports;

	private static function fixture( $name ) {
		return file_get_contents( __DIR__ . '/../../fixtures/' . $name );
	}

	public function test_it_writes_the_file_that_the_reader_is_tested_with() {
		$table = json_decode( self::fixture( 'own-format.json' ), true );

		$this->assertSame( self::fixture( 'own-format.csv' ), Line::BOM . implode( '', array_map( array( Line::class, 'write' ), $table ) ) );
	}

	public function test_lists_are_split_as_in_the_browser() {
		foreach ( json_decode( self::fixture( 'lists.json' ), true ) as $case ) {
			$this->assertSame( $case['paths'], List_Cell::read( $case['cell'], $case['nested'] ), $case['cell'] );
			$this->assertEqualsCanonicalizing( $case['paths'], List_Cell::read( List_Cell::write( $case['paths'] ), true ) );
		}
	}

	public function test_a_post_is_written_in_our_format() {
		update_option( 'gmt_offset', 9 );
		$post = $this->import_one( array( 'post_title' => '=Smørbrød', 'post_date' => '2024-05-01 02:00:00', 'tax:category' => 'Food > Salt & Oil', 'tax:post_tag' => 'b|a\|c', 'meta:n' => '-12.5' ) );

		$this->assertSame(
			"\u{FEFF}\"post_title\",\"post_date\",\"post_author\",\"tax:category\",\"tax:post_tag\",\"meta:n\"\r\n\"'=Smørbrød\",\"2024-05-01 02:00:00\",\"admin\",\"Food > Salt & Oil\",\"a\\|c|b\",\"-12.5\"\r\n",
			self::export_text( array( 'fields' => array( 'post_title', 'post_date', 'post_author', 'tax:category', 'tax:post_tag', 'meta:n' ), 'ids' => array( (string) $post->ID ) ) )
		);
	}

	public function test_the_usual_columns_have_no_password_and_no_protected_field() {
		$this->post( array( 'post_password' => 'x', 'meta_input' => array( 'Color' => 'a', '_price' => '1', '_edit_lock' => '1' ) ) );
		$this->post( array( 'meta_input' => array( 'color' => 'b' ) ) );

		$this->assertSame(
			'ID post_title post_content post_excerpt post_status post_date post_author post_name post_parent post_type menu_order comment_status ping_status post_has_password sticky post_format page_template featured_image featured_image_alt source_id tax:category tax:post_tag meta:Color meta:color',
			implode( ' ', self::export()[0] )
		);
	}

	public function test_pages_of_posts_with_one_date_hold_each_once_and_not_the_trash() {
		$titles = array_map( static fn( $n ) => array( "P{$n}", '2020-01-01 00:00:00' ), range( 1, 130 ) );
		$made   = $this->import( array_merge( array( array( 'post_title', 'post_date' ) ), $titles ) );
		wp_trash_post( 1 );

		$this->assertSame( array_column( $made->all, 'id' ), array_column( array_slice( self::export( array( 'fields' => array( 'ID' ) ) ), 1 ), 0 ) );
	}

	public function test_only_what_the_user_may_edit_is_exported() {
		$author = $this->user( 'author' );
		$this->post( array( 'post_author' => $author, 'post_title' => 'Mine' ) );
		wp_set_current_user( $author );

		$this->assertSame( array( array( 'post_title' ), array( 'Mine' ) ), self::export( array( 'fields' => array( 'post_title' ) ) ) );
		$this->expectException( Refusal::class );
		self::export( array( 'fields' => array( 'meta:_price' ) ) );
	}

	public function test_an_export_imports_again_as_unchanged_whatever_the_site_holds() {
		global $wpdb;

		update_option( 'timezone_string', 'Asia/Tokyo' );
		foreach ( array( 'draft', 'pending', 'private', 'publish' ) as $status ) {
			$this->post( array( 'post_status' => $status, 'post_title' => "'=x \\\"{$status}", 'post_content' => "a\r\nb", 'tags_input' => array( 'R&D', 'a|b > c' ), 'meta_input' => array( 'a' => array( 1, 'x' ), 'b' => '', 'c' => '+44 20' ) ) );
		}
		$this->post( array( 'post_status' => 'future', 'post_date' => '2999-01-01 00:00:00' ) );
		// What core would not write today.
		$wpdb->update( $wpdb->posts, array( 'post_title' => ' padded &#150; ', 'post_status' => 'archived', 'post_author' => 999, 'post_name' => 'Old Slug', 'post_parent' => 999 ), array( 'ID' => $this->post() ) );
		wp_cache_flush();

		foreach ( array( 'keep', 'clear' ) as $blanks ) {
			$this->assertSame( array_fill( 0, 7, 'unchanged' ), $this->import( self::export(), array( 'match' => 'ID', 'blanks' => $blanks ) )->summary() );
		}
	}
}
