<?php
/**
 * What is downloaded, and what is not.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

use WP_Error;

final class Download_Test extends Image_Case {

	public function test_a_file_is_judged_by_its_content_and_leaves_nothing_when_refused() {
		add_filter( 'upload_mimes', static fn( $types ) => $types + array( 'svg' => 'image/svg+xml' ) );
		add_filter( 'rowferry_image_bytes', static fn() => 2000 );
		add_filter( 'rowferry_image_pixels', static fn() => 399 );
		$this->web->answers = array(
			self::URL . '/text.jpg'  => 'Not an image',
			self::URL . '/empty.jpg' => '',
			self::URL . '/a.svg'     => '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
			self::URL . '/cut.png'   => substr( Fake_Web::png(), 0, 40 ),
			self::URL . '/heavy.png' => str_pad( Fake_Web::png(), 2001 ),
			self::URL . '/wide.png'  => Fake_Web::png( 20, 20 ),
			self::URL . '/%41%s.png' => new WP_Error( 'http_request_failed', 'Timed out at 100%s' ),
		);

		$results = $this->import( self::table( ...array_keys( $this->web->answers ) ) );

		$this->assertSame( array( 'create image_type', 'create image_type', 'create image_type', 'create image_type', 'create image_size', 'create image_size', 'create image_failed' ), $results->summary() );
		$this->assertStringEndsWith( '/%41%s.png” is left out. Timed out at 100%s', $results->message( 6 ) );
		$this->assertSame( array(), $this->files(), 'Nothing is in the uploads.' );
		$this->assertSame( array(), array_filter( $this->web->files, 'file_exists' ), 'No temporary file is left.' );
	}

	public function test_a_plugin_that_refuses_uploads_is_heard() {
		add_filter( 'wp_handle_sideload_prefilter', static fn( $file ) => array( 'error' => 'No room.' ) + $file );

		$this->assertStringEndsWith( 'No room.', $this->import( self::table( self::URL . '/a.png' ) )->message( 0 ) );
		$this->assertSame( array(), $this->files() );
	}

	public function test_every_redirect_is_checked_before_it_is_followed() {
		$this->web->addresses = array( 'inner.example.com' => array( '93.184.216.34', 'fd00::1' ) );
		$this->web->answers   = array(
			self::URL . '/good'    => array( 301, array( 'location' => '/moved.png' ) ),
			self::URL . '/name'    => array( 302, array( 'location' => '//inner.example.com/a.png' ) ),
			self::URL . '/address' => array( 307, array( 'location' => 'http://192.168.0.1/a.png' ) ),
			self::URL . '/loop'    => array( 302, array( 'location' => 'loop' ) ),
		);
		add_filter(
			'http_request_args',
			function ( $args ) {
				$this->assertSame( 0, $args['redirection'] );
				$this->assertTrue( $args['reject_unsafe_urls'] );

				return $args;
			}
		);

		$this->assertSame( array( 'create', 'create image_refused', 'create image_refused', 'create image_failed' ), $this->import( self::table( ...array_keys( $this->web->answers ) ) )->summary() );
		$this->assertSame( array(), preg_grep( '~^' . self::URL . '/~', $this->web->requests, PREG_GREP_INVERT ) );
	}

	public function test_a_batch_asks_for_a_broken_url_once() {
		add_filter( 'rowferry_batch_seconds', static fn() => 600 );

		$this->assertSame( array_fill( 0, 3, 'create image_failed' ), $this->import( self::table( ...array_fill( 0, 3, self::URL . '/missing.jpg' ) ) )->summary() );
		$this->assertCount( 1, $this->web->requests );
	}

	public function test_a_batch_stops_on_its_budget_and_a_download_ends_well_within_the_lock() {
		$timeouts = array();
		add_filter( 'rowferry_batch_seconds', '__return_zero' );
		add_filter( 'rowferry_lock_seconds', static fn() => 12 );
		add_filter(
			'http_request_args',
			static function ( $args ) use ( &$timeouts ) {
				$timeouts[] = $args['timeout'];

				return $args;
			}
		);
		$table = self::table( self::URL . '/a.png', self::URL . '/b.png' );

		$this->assertSame( array( 'create' ), $this->send( $this->start( $table ), self::rows( $table ) )->summary() );
		$this->assertCount( 1, $timeouts );
		$this->assertLessThanOrEqual( 4, $timeouts[0] );
	}

	public function test_only_a_batch_that_downloads_goes_without_a_transaction() {
		$begun = 0;
		add_filter(
			'query',
			static function ( $query ) use ( &$begun ) {
				$begun += (int) ( 'START TRANSACTION' === $query );

				return $query;
			}
		);

		$this->import( self::table( '', self::URL . '/a.png', '' ) );
		$this->assertSame( 0, $begun );
		$this->import( self::table( self::URL . '/a.png' ) );
		$this->assertSame( 1, $begun );
	}

	public function test_a_real_connection_follows_a_redirect_and_drops_an_endless_file() {
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- A mock would leave the transport out.
		$server = proc_open( array( PHP_BINARY, __DIR__ . '/serve-images.php' ), array( 1 => array( 'pipe', 'w' ) ), $pipes );
		try {
			$base = 'http://' . trim( fgets( $pipes[1] ) );
			remove_filter( 'pre_http_request', array( $this->web, 'answer' ) );
			add_filter( 'http_allowed_safe_ports', static fn() => array( wp_parse_url( $base, PHP_URL_PORT ) ) );
			add_filter( 'rowferry_image_bytes', static fn() => 100000 );
			$table = self::table( "{$base}/moved", "{$base}/endless" );

			$this->assertSame( array( 'create image_refused', 'create image_refused' ), $this->import( $table )->summary() );
			add_filter( 'rowferry_image_private_hosts', static fn() => array( '127.0.0.1' ) );
			$results = $this->import( $table );

			$this->assertSame( array( 'create', 'create image_size' ), $results->summary(), wp_json_encode( $results->all ) );
			$this->assertSame( array( 'moved.png' ), $this->files() );
			$this->assertStringEqualsFile( wp_get_upload_dir()['path'] . '/moved.png', Fake_Web::png() );
		} finally {
			proc_terminate( $server, 9 );
			proc_close( $server );
		}
	}
}
