<?php
/**
 * Taking images back.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

use Rowferry\Database\Schema;
use Rowferry\Tests\Support\Undoes;

final class Image_Undo_Test extends Image_Case {

	use Undoes;

	private function kill_at( $hook, $path, array $body ) {
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- Only a real process can be killed.
		$process = proc_open( array( PHP_BINARY, __DIR__ . '/serve-until.php' ), array( array( 'pipe', 'r' ), array( 'pipe', 'w' ) ), $pipes );
		fwrite( $pipes[0], wp_json_encode( compact( 'hook', 'path', 'body' ) + array( 'uploads' => $this->uploads ) ) . "\n" );
		$held = (string) fgets( $pipes[1] );
		proc_terminate( $process, 9 );
		proc_close( $process );

		$this->assertStringStartsWith( 'held ', $held, $hook );
		$GLOBALS['wpdb']->query( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
		wp_cache_flush();

		return trim( substr( $held, 5 ) );
	}

	public function test_any_import_is_undone_exactly() {
		$images = array( $this->attachment( 'x.png', 'O\\ld' ), $this->attachment( 'y.png' ) );
		$cells  = array_merge( $images, array( '', 'x.png', 'none.png', self::URL . '/a.png', self::URL . '/b/a.png', self::URL . '/x.png', self::URL . '/missing' ) );
		foreach ( range( 0, 3 ) as $n ) {
			$this->post( array( 'post_title' => "P{$n}", 'meta_input' => $n < 3 ? array( '_thumbnail_id' => $images[ $n % 2 ] ) : array() ) );
		}
		$before = $this->site();

		foreach ( range( 1, 8 ) as $seed ) {
			$pick  = static fn( $salt, array $items ) => $items[ hexdec( substr( md5( "{$seed} {$salt}" ), 0, 6 ) ) % count( $items ) ];
			$table = array( array( 'post_title', 'featured_image', 'featured_image_alt' ) );
			foreach ( range( 0, 6 ) as $n ) {
				$table[] = array( "P{$n}", $pick( "image {$n}", $cells ), $pick( "alt {$n}", array( '', 'One', 'Two', 'O\\ld' ) ) );
			}
			$job = $this->import( $table, array( 'match' => 'post_title', 'blanks' => $pick( 'blanks', array( 'keep', 'clear' ) ) ), $pick( 'batch', array( 1, 3, 7 ) ) )->job;

			$this->assertNotEquals( $before, $this->site() );
			$this->assertSame( 0, $this->undo( $job )['kept'], "Seed {$seed}" );
			$this->assertSame( $before, $this->site(), "Seed {$seed}" );
		}
	}

	public function test_an_image_stays_for_whatever_shows_it_now() {
		$results = $this->import( self::table( ...array_map( static fn( $name ) => self::URL . "/{$name}.png", range( 'a', 'g' ) ) ) );
		$ids     = self::thumbnails( $results );
		$path    = static fn( $id ) => wp_make_link_relative( wp_get_attachment_url( $id ) );

		update_post_meta( 1, '_thumbnail_id', $ids[0] );
		$this->post( array( 'post_content' => '<img src="' . str_replace( '.png', '-4x4.png', $path( $ids[1] ) ) . "\"> [gallery ids=\"1,{$ids[2]}\"]" ) );
		$this->post( array( 'meta_input' => array( '_layout' => wp_json_encode( wp_get_attachment_url( $ids[3] ) ), '_product_image_gallery' => "1,{$ids[4]}" ) ) );
		update_option( 'site_icon', $ids[5] );
		$this->post( array( 'post_content' => '<img src="https://example.com' . $path( $ids[6] ) . '">', 'meta_input' => array( 'stock' => $ids[6] ) ) );

		$this->assertSame( array( 'undone' => 7, 'kept' => 6 ), $this->undo( $results->job ) );
		$this->assertSame( array( 'a.png', 'b.png', 'c.png', 'd.png', 'e.png', 'f.png' ), $this->files() );
	}

	public function test_a_shared_image_goes_with_the_last_of_its_posts() {
		$before  = $this->site();
		$results = $this->import( self::table( self::URL . '/a.png', self::URL . '/a.png' ) );
		add_post_meta( $results->id( 1 ), 'note', 'Mine' );

		$this->undo( $results->job );
		$this->assertSame( array( 'a.png' ), $this->files() );
		$this->undo( $results->job, true );
		$this->assertSame( $before, $this->site() );
	}

	public function test_an_upload_of_someone_elses_holds_a_post_back_and_an_edited_alt_text_stays() {
		$id      = $this->attachment( 'x.png', 'Old' );
		$results = $this->import( array( array( 'post_title', 'featured_image', 'featured_image_alt' ), array( 'A', self::URL . '/a.png', '' ), array( 'B', $id, 'New' ) ) );
		wp_update_post( array( 'ID' => $this->attachment( 'y.png' ), 'post_parent' => $results->id( 0 ) ) );
		update_post_meta( $id, '_wp_attachment_image_alt', 'Better' );

		$this->assertSame( array( 'undone' => 1, 'kept' => 1 ), $this->undo( $results->job ) );
		$this->assertSame( 'Better', self::alt( $id ) );
		$this->assertSame( array( 'a.png', 'x.png', 'y.png' ), $this->files() );
	}

	public function test_an_alt_text_is_put_back_only_by_someone_who_may_edit_the_image() {
		$author = $this->user( 'author' );
		$id     = $this->attachment( 'x.png', 'Old', $author );
		wp_set_current_user( $author );
		$job = $this->import( array( array( 'post_title', 'featured_image', 'featured_image_alt' ), array( 'A', $id, 'New' ) ) )->job;
		wp_update_post( array( 'ID' => $id, 'post_author' => 1 ) );

		$this->assertSame( array( 'undone' => 0, 'kept' => 1 ), $this->undo( $job, true ) );
		$this->assertSame( 'New', self::alt( $id ) );
	}

	public function test_a_kill_at_any_step_of_an_image_leaves_nothing_after_an_undo() {
		$table  = self::table( self::URL . '/a.png' );
		$before = $this->site();
		foreach ( array( 'rowferry_image_pixels', 'wp_handle_upload', 'update_attached_file', 'image_make_intermediate_size', 'wp_generate_attachment_metadata', 'wp_after_insert_post' ) as $hook ) {
			$job       = $this->start( $table );
			$temporary = $this->kill_at( $hook, "/jobs/{$job}/batches", array( 'rows' => self::rows( $table ) ) );
			$this->undo( $job );

			$this->assertSame( $before, $this->site(), $hook );
			$this->assertFileDoesNotExist( $temporary );
		}
	}

	public function test_a_killed_row_comes_again_with_one_image_and_a_killed_undo_is_finished() {
		$table  = self::table( self::URL . '/a.png' );
		$before = $this->site();
		$job    = $this->start( $table );
		$this->kill_at( 'wp_generate_attachment_metadata', "/jobs/{$job}/batches", array( 'rows' => self::rows( $table ) ) );

		$this->assertSame( array( 'create' ), $this->send( $job, self::rows( $table ) )->summary() );
		$this->assertSame( array( 'a.png' ), $this->files() );

		$this->kill_at( 'wp_delete_file', "/jobs/{$job}/undo", array( 'insist' => false ) );
		$this->undo( $job );
		$this->assertSame( $before, $this->site() );
	}
}
