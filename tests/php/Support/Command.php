<?php
/**
 * A program in a process of its own.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use PHPUnit\Framework\Assert;

final class Command {

	private $process;

	private $streams;

	public function __construct( array $words, $input = '', array $variables = array() ) {
		$this->streams = array( tmpfile(), tmpfile(), tmpfile() );
		fwrite( $this->streams[0], $input );
		rewind( $this->streams[0] );

		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- The command is what is tested.
		$this->process = proc_open( $words, $this->streams, $pipes, null, $variables + getenv() );
	}

	public function __destruct() {
		$this->kill();
	}

	/**
	 * Waits for its end, and gives the exit status, standard output and standard error.
	 */
	public function result() {
		return array( proc_close( $this->process ), $this->printed( 1 ), $this->printed( 2 ) );
	}

	/**
	 * Waits until standard error matches a pattern, and gives the match.
	 */
	public function await( $pattern ) {
		$deadline = time() + 60;
		while ( ! preg_match( $pattern, $this->printed( 2 ), $match ) ) {
			if ( time() > $deadline ) {
				Assert::fail( "No {$pattern} in: " . $this->printed( 2 ) );
			}
			usleep( 10000 );
		}

		return $match[0];
	}

	public function kill() {
		if ( is_resource( $this->process ) ) {
			proc_terminate( $this->process, 9 );
			proc_close( $this->process );
		}
	}

	/**
	 * By the file's name, since the process shares the position of the handle.
	 */
	private function printed( $stream ) {
		return file_get_contents( stream_get_meta_data( $this->streams[ $stream ] )['uri'] );
	}
}
