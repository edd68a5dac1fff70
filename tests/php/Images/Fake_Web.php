<?php
/**
 * Stands in for DNS and for every server.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

use WP_Error;

/**
 * Answers each look-up and each request itself, so nothing leaves the process.
 */
final class Fake_Web {

	public const URL = 'https://images.example.com';

	/** By URL: a body, or the status and headers of an answer without one. Any other URL with `.png` is a PNG. */
	public $answers = array();

	public $addresses = array();

	public $requests = array();

	public $lookups = array();

	public $files = array();

	public static function png( $width = 8, $height = 8 ) {
		$chunk = static fn( $type, $data ) => pack( 'N', strlen( $data ) ) . $type . $data . pack( 'N', crc32( $type . $data ) );

		return "\x89PNG\r\n\x1a\n" . $chunk( 'IHDR', pack( 'NNC5', $width, $height, 8, 0, 0, 0, 0 ) ) . $chunk( 'IDAT', gzcompress( str_repeat( "\0", ( $width + 1 ) * $height ) ) ) . $chunk( 'IEND', '' );
	}

	public function install( $uploads ): self {
		add_filter( 'rowferry_image_host_addresses', array( $this, 'resolve' ), 10, 2 );
		add_filter( 'pre_http_request', array( $this, 'answer' ), 10, 3 );
		add_filter( 'upload_dir', static fn( $dir ) => array( 'basedir' => $uploads, 'path' => $uploads . $dir['subdir'] ) + $dir );

		return $this;
	}

	public function resolve( $addresses, $host ) {
		$this->lookups[] = $host;

		return $this->addresses[ $host ] ?? array( '93.184.216.34' );
	}

	public function answer( $response, $args, $url ) {
		$this->requests[] = $url;
		$this->files[]    = $args['filename'];

		$answer = $this->answers[ $url ] ?? ( false === strpos( $url, '.png' ) ? array( 404 ) : self::png() );
		if ( $answer instanceof WP_Error ) {
			return $answer;
		}
		file_put_contents( $args['filename'], is_string( $answer ) ? $answer : '' );

		return array(
			'response' => array( 'code' => is_string( $answer ) ? 200 : $answer[0] ),
			'headers'  => is_string( $answer ) ? array( 'content-type' => 'image/jpeg' ) : $answer[1] ?? array(),
			'body'     => '',
		);
	}
}
