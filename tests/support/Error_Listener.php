<?php

declare( strict_types=1 );

namespace Rowferry\Tests;

use PHPUnit\Framework\AssertionFailedError;
use PHPUnit\Framework\Test;
use PHPUnit\Framework\TestCase;
use PHPUnit\Framework\TestListener;
use PHPUnit\Framework\TestListenerDefaultImplementation;

use function Rowferry\Tools\is_core_deprecation;

/**
 * Fails a test during which PHP raised a notice, warning or deprecation, and a run that a test cut short.
 *
 * PHPUnit would throw these errors, and code that catches exceptions to keep one row from stopping the rest
 * would hide them. A test that provokes one on purpose sets its own error handler meanwhile.
 */
final class Error_Listener implements TestListener {
	use TestListenerDefaultImplementation;

	/** @var list<string> */
	private array $errors = array();

	private ?TestCase $running = null;

	public function __construct() {
		set_error_handler( array( $this, 'record' ) );
		register_shutdown_function( array( $this, 'refuse_early_exit' ) );
	}

	public function record( int $level, string $message, string $file, int $line ): bool {
		$is_silenced = 0 === ( error_reporting() & $level );
		if ( ! $is_silenced && ! is_core_deprecation( $level, $message, $file ) ) {
			$this->errors[] = "{$message} in {$file}:{$line}";
		}

		// PHP goes on to note a silenced error for error_get_last().
		return ! $is_silenced;
	}

	public function startTest( Test $test ): void {
		$this->running = $test instanceof TestCase ? $test : null;
	}

	public function endTest( Test $test, float $time ): void {
		if ( null !== $this->running && array() !== $this->errors ) {
			$failure = new AssertionFailedError( "PHP raised:\n" . implode( "\n", array_unique( $this->errors ) ) );
			$this->running->getTestResultObject()->addFailure( $test, $failure, $time );
			$this->errors = array();
		}
		$this->running = null;
	}

	/**
	 * Without this, wp_die() or exit in a test would end the run with the status of success.
	 */
	public function refuse_early_exit(): void {
		if ( null !== $this->running ) {
			fwrite( STDERR, "\nPHP ended in the middle of {$this->running->toString()}.\n" );
			exit( 1 );
		}
	}
}
