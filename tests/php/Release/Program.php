<?php
/**
 * A program in a process of its own.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

use RuntimeException;

final class Program {

	public $status;

	public $output;

	public $errors;

	private $process;

	private $streams;

	public function __construct( array $words, $input = '' ) {
		$this->streams = array( tmpfile(), tmpfile(), tmpfile() );
		fwrite( $this->streams[0], $input );
		rewind( $this->streams[0] );

		// A web server of one process leaves no worker behind.
		$variables = array( 'ROWFERRY_PASSWORD' => 'any' ) + array_diff_key( getenv(), array( 'PHP_CLI_SERVER_WORKERS' => true ) );

		$this->process = proc_open( $words, $this->streams, $pipes, null, $variables );
	}

	public function __destruct() {
		if ( is_resource( $this->process ) ) {
			proc_terminate( $this->process, 9 );
			proc_close( $this->process );
		}
	}

	/**
	 * Waits for its end.
	 */
	public function finish(): self {
		$this->status = proc_close( $this->process );
		$this->output = $this->printed( 1 );
		$this->errors = $this->printed( 2 );
		wp_cache_flush();

		return $this;
	}

	/**
	 * Waits until PHP's web server has said where it listens.
	 */
	public function address() {
		while ( ! preg_match( '#http://127\.0\.0\.1:\d+(?=\))#', $this->printed( 2 ), $match ) ) {
			if ( ! proc_get_status( $this->process )['running'] ) {
				throw new RuntimeException( 'The server did not start: ' . $this->printed( 2 ) );
			}
			usleep( 10000 );
		}

		return $match[0];
	}

	/**
	 * Reads by the file's name, since the process shares the position of the handle.
	 */
	private function printed( $stream ) {
		return file_get_contents( stream_get_meta_data( $this->streams[ $stream ] )['uri'] );
	}
}
