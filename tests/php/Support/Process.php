<?php
/**
 * A request in a PHP process of its own.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use PHPUnit\Framework\Assert;

final class Process {

	private $process;

	private $pipes = array();

	public function __construct( array $order ) {
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- Only a real process can be killed.
		$this->process = proc_open( array( PHP_BINARY, __DIR__ . '/serve-batch.php' ), array( array( 'pipe', 'r' ), array( 'pipe', 'w' ), array( 'pipe', 'w' ) ), $this->pipes );
		fwrite( $this->pipes[0], wp_json_encode( $order ) . "\n" );
	}

	/**
	 * Returns once the fault `wait` holds the process.
	 */
	public function held(): self {
		Assert::assertTrue( $this->is_held(), 'The process never reached its fault.' );

		return $this;
	}

	/**
	 * The same, or once the process has ended without reaching the fault.
	 */
	public function is_held() {
		return "held\n" === fgets( $this->pipes[2] );
	}

	public function kill() {
		proc_terminate( $this->process, 9 );
		proc_close( $this->process );
	}

	/**
	 * Lets a held process go on.
	 */
	public function release() {
		if ( is_resource( $this->pipes[0] ) ) {
			fclose( $this->pipes[0] );
		}
	}

	/**
	 * Lets the process run to its end, and gives what it has printed.
	 */
	public function wait() {
		$this->release();
		$output = stream_get_contents( $this->pipes[1] );
		proc_close( $this->process );

		return $output;
	}

	/**
	 * Lets the process run to its end, and gives its JSON, or null if it was killed.
	 */
	public function answer() {
		$output = $this->wait();
		Assert::assertTrue( '' === $output || null !== json_decode( $output ), "Not JSON: {$output}" );

		return json_decode( $output, true );
	}
}
