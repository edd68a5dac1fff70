<?php
/**
 * The base of the tests that import images.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

use FilesystemIterator;
use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;

/**
 * Gives each test a fake web and an empty uploads folder.
 */
abstract class Image_Case extends Site_Case {

	protected const URL = Fake_Web::URL;

	protected $web;

	protected $uploads;

	protected function setUp(): void {
		parent::setUp();
		$this->uploads = WP_CONTENT_DIR . '/uploads-' . uniqid();
		$this->web     = ( new Fake_Web() )->install( $this->uploads );
		wp_mkdir_p( $this->uploads );
	}

	protected function tearDown(): void {
		foreach ( $this->walk() as $path => $item ) {
			$item->isDir() ? rmdir( $path ) : unlink( $path );
		}
		rmdir( $this->uploads );
		parent::tearDown();
	}

	/**
	 * A table with a new post for each cell.
	 */
	protected static function table( ...$cells ) {
		return array_merge( array( array( 'post_title', 'featured_image' ) ), array_map( static fn( $cell ) => array( 'A post', $cell ), $cells ) );
	}

	/**
	 * Puts an image into the library, as an upload would.
	 */
	protected function attachment( $path, $alt = null, $author = 1 ) {
		wp_mkdir_p( dirname( "{$this->uploads}/{$path}" ) );
		file_put_contents( "{$this->uploads}/{$path}", Fake_Web::png() );
		$id = wp_insert_attachment( array( 'post_mime_type' => 'image/png', 'post_title' => $path, 'post_author' => $author ), "{$this->uploads}/{$path}" );
		if ( null !== $alt ) {
			add_post_meta( $id, '_wp_attachment_image_alt', wp_slash( $alt ) );
		}

		return $id;
	}

	protected static function thumbnails( $results ) {
		return array_map( static fn( $result ) => (int) get_post_meta( (int) $result['id'], '_thumbnail_id', true ), $results->all );
	}

	protected static function alt( $id ) {
		return get_post_meta( $id, '_wp_attachment_image_alt', true );
	}

	protected function files() {
		$files = array_map( 'basename', array_filter( array_keys( iterator_to_array( $this->walk() ) ), 'is_file' ) );
		sort( $files );

		return $files;
	}

	/**
	 * All that an undo has to put back.
	 */
	protected function site() {
		global $wpdb;

		return Tables::content() + array(
			'files' => $this->files(),
			'notes' => $wpdb->get_col( "SELECT option_name FROM {$wpdb->options} WHERE option_name LIKE 'rowferry_upload%'" ),
		);
	}

	private function walk() {
		return new RecursiveIteratorIterator( new RecursiveDirectoryIterator( $this->uploads, FilesystemIterator::SKIP_DOTS ), RecursiveIteratorIterator::CHILD_FIRST );
	}
}
