<?php
/**
 * What a cell of a featured image means.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

use Rowferry\Cells\Image_Cell;
use Rowferry\Tests\Support\Exports;

final class Featured_Image_Test extends Image_Case {

	use Exports;

	public function test_the_first_of_a_list_is_taken_and_a_url_keeps_its_commas() {
		$url = self::URL . '/w_80,h_80/a.jpg';
		foreach ( array( '', ',', ", {$url}2", ",{$url}2", "|{$url}2", " ! alt : A | {$url}2", "\n{$url}2", '#top' ) as $rest ) {
			$this->assertSame( $url, Image_Cell::first( " {$url}{$rest}" ), $rest );
		}
		$this->assertSame(
			array( 'a, b.jpg', 'a.jpg', 'a.jpg', '12', '1,2.jpg', self::URL . '/%C3%A9%20a.jpg' ),
			array_map( array( Image_Cell::class, 'first' ), array( 'a, b.jpg', 'a.jpg,b.jpg', 'a.jpg|b.jpg', '12, 13', '1,2.jpg', '//Images.example.com/é a.jpg' ) )
		);
	}

	public function test_reasonable_values_attach_and_a_missing_image_does_not_cost_the_row() {
		$library = $this->attachment( '2020/01/b.png' );

		$this->web->answers = array_fill_keys( array( self::URL . '/w_80,h_80/a.php.jpg', self::URL . '/get?id=4' ), Fake_Web::png() );
		$results            = $this->import( self::table( self::URL . '/w_80,h_80/a.php.jpg', self::URL . '/get?id=4', 'b.png', $library, self::URL . '/missing.jpg', 'c.png', '1', '0' ) );
		$images             = self::thumbnails( $results );

		$this->assertSame( array( 'create', 'create', 'create', 'create', 'create image_failed', 'create image_unknown', 'create image_unknown', 'create' ), $results->summary() );
		$this->assertStringContainsString( 'missing.jpg” is left out. Its server answered with the status 404', $results->message( 4 ) );
		$this->assertSame( array( $library, $library, 0, 0, 0, 0 ), array_slice( $images, 2 ) );
		$this->assertSame( array( 'a-php.png', 'b.png', 'get.png' ), $this->files() );
		$this->assertSame( 'image/png', get_post( $images[1] )->post_mime_type );
		$this->assertSame( $results->id( 1 ), get_post( $images[1] )->post_parent );
	}

	public function test_one_url_is_downloaded_once_across_rows_batches_and_runs() {
		$table = array( array( 'post_title', 'featured_image', 'featured_image_alt' ) );
		foreach ( array( 'A', 'B', 'C' ) as $title ) {
			$table[] = array( $title, self::URL . '/a.png', 'A <b>cat</b> \o/|A dog' );
		}
		$images = self::thumbnails( $this->import( $table, array( 'match' => 'post_title' ), 2 ) );

		$this->assertSame( array_fill( 0, 3, 'unchanged' ), $this->import( $table, array( 'match' => 'post_title' ) )->summary() );
		$this->assertSame( array_fill( 0, 3, $images[0] ), self::thumbnails( $this->import( $table ) ) );
		$this->assertCount( 1, $this->web->requests );
		$this->assertSame( 'A cat \o/', self::alt( $images[2] ) );

		wp_delete_attachment( $images[0], true );
		$this->assertNotContains( 0, self::thumbnails( $this->import( $table ) ) );
		$this->assertCount( 2, $this->web->requests );
	}

	public function test_the_sites_own_url_is_the_librarys_file_in_any_size() {
		$id    = $this->attachment( '2020/01/é-scaled.png' );
		$base  = wp_get_upload_dir()['baseurl'] . '/2020/01/';
		$cells = array( wp_get_attachment_url( $id ), set_url_scheme( "{$base}%C3%A9.png?v=2", 'https' ), "{$base}é-300x200.png", wp_make_link_relative( "{$base}é.png" ), '01/é.png' );

		$this->assertSame( array_fill( 0, 5, $id ), self::thumbnails( $this->import( self::table( ...$cells ) ) ) );
		$this->assertSame( array(), $this->web->requests );
	}

	public function test_a_file_name_has_to_be_whole_and_to_mean_one_image() {
		array_map( array( $this, 'attachment' ), array( '2020/01/a.png', '2020/02/a.png', '2020/02/ab-c.png' ) );

		$this->assertSame(
			array( 'create image_ambiguous', 'create', 'create image_unknown', 'create image_unknown', 'create' ),
			$this->import( self::table( 'a.png', '2020/02/a.png', 'b-c.png', 'ab_c.png', 'ab c.png' ) )->summary()
		);
	}

	public function test_a_dry_run_asks_nobody_and_says_what_it_can() {
		$before  = $this->site();
		$results = $this->plan( self::table( self::URL . '/a.png', 'http://10.0.0.1/a.png', 'ftp://example.com/a.png', 'a.png' ) );

		$this->assertSame( array( 'create', 'create image_refused', 'create image_refused', 'create image_unknown' ), $results->summary() );
		$this->assertSame( array( 'featured_image' => self::URL . '/a.png' ), $results->all[0]['additions'] );
		$this->assertSame( array(), $this->web->lookups, 'No host is looked up.' );
		$this->assertSame( array(), $this->web->requests, 'Nothing is downloaded.' );
		$this->assertSame( $before, $this->site(), 'The site is unchanged.' );
	}

	public function test_planning_takes_as_many_queries_for_many_rows_as_for_one() {
		$count = function ( $rows ) {
			$cells = array();
			foreach ( range( 1, $rows ) as $n ) {
				array_push( $cells, $this->attachment( "{$rows}-{$n}.png" ), "{$rows}-{$n}.png", self::URL . "/{$n}.png" );
			}
			wp_cache_flush();
			$before = get_num_queries();
			$this->plan( self::table( ...$cells ) );

			return get_num_queries() - $before;
		};
		$count( 2 );

		$this->assertSame( $count( 1 ), $count( 12 ) );
	}

	public function test_an_export_has_the_url_and_imports_again_as_unchanged() {
		$id = $this->attachment( 'a b.png', ' <i>Odd</i>|text' );
		update_post_meta( 1, '_thumbnail_id', $id );
		$this->post( array( 'meta_input' => array( '_thumbnail_id' => 999 ) ) );
		$table = self::export( array( 'fields' => array( 'ID', 'featured_image', 'featured_image_alt' ) ) );

		$this->assertSame( array( '1', wp_get_attachment_url( $id ), ' <i>Odd</i>|text' ), $table[1] );
		foreach ( array( 'keep', 'clear' ) as $blanks ) {
			$this->assertSame( array( 'unchanged', 'unchanged' ), $this->import( $table, array( 'match' => 'ID', 'blanks' => $blanks ) )->summary() );
		}
	}

	public function test_an_update_keeps_the_image_unless_it_has_another_or_clears_it() {
		$old    = $this->attachment( 'old.png', 'Same' );
		$new    = $this->attachment( 'new.png' );
		$update = fn( $image, $alt, $blanks = 'keep' ) => $this->import( array( array( 'ID', 'featured_image', 'featured_image_alt' ), array( 1, $image, $alt ) ), array( 'match' => 'ID', 'blanks' => $blanks ) )->summary()[0] . ' ' . get_post_meta( 1, '_thumbnail_id', true );
		update_post_meta( 1, '_thumbnail_id', $old );

		$this->assertSame( "unchanged {$old}", $update( '', '' ) );
		$this->assertSame( "update image_failed {$old}", $update( self::URL . '/missing.jpg', 'Other' ) );
		$this->assertSame( "update {$new}", $update( 'new.png', 'Same' ) );
		$this->assertSame( 'Same', self::alt( $old ) );
		$this->assertSame( 'Same', self::alt( $new ) );
		$this->assertSame( "update {$new}", $update( 'new.png', '', 'clear' ) );
		$this->assertSame( '', self::alt( $new ) );
		$this->assertSame( 'update ', $update( '', '', 'clear' ) );
		$this->assertSame( 'unchanged alt_without_image ', $update( '', 'Text' ) );
	}

	public function test_rows_that_disagree_about_an_alt_text_do_not_overwrite_each_other() {
		$id    = $this->attachment( 'a.png' );
		$table = array( array( 'post_title', 'featured_image', 'featured_image_alt' ), array( 'A', $id, 'Shoes | Shop' ), array( 'B', 'a.png', 'Boots' ) );

		$this->assertSame( array( 'create', 'create alt_conflict' ), $this->import( $table, array( 'match' => 'post_title' ) )->summary() );
		$this->assertSame( array( 'unchanged', 'unchanged alt_conflict' ), $this->import( $table, array( 'match' => 'post_title' ) )->summary() );
		$this->assertSame( 'Shoes | Shop', self::alt( $id ) );
	}

	public function test_each_role_may_do_what_it_may_in_the_editor() {
		$expected = array(
			'contributor' => array( 'error forbidden', 'error forbidden', 'error forbidden forbidden' ),
			'author'      => array( 'create', 'create', 'error forbidden' ),
			'editor'      => array( 'create', 'create', 'create' ),
		);
		foreach ( $expected as $role => $summary ) {
			$ids = array( $this->attachment( "{$role}-1.png", 'Old' ), $this->attachment( "{$role}-2.png", 'Old' ) );
			wp_set_current_user( $this->user( $role ) );
			$table = array( array( 'post_title', 'featured_image', 'featured_image_alt' ), array( 'A', self::URL . "/{$role}.png", 'New' ), array( 'B', $ids[0], 'Old' ), array( 'C', $ids[1], 'New' ) );

			$this->assertSame( $summary, $this->import( $table )->summary(), $role );
			$this->assertSame( 'editor' === $role ? 'New' : 'Old', self::alt( $ids[1] ) );
		}
		$this->assertSame( array( self::URL . '/author.png', self::URL . '/editor.png' ), $this->web->requests );
	}
}
