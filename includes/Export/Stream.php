<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Api\Refusal;
use Rowferry\Database\Primary_Server;
use Rowferry\Runtime\Failure;

/**
 * The response of a download.
 *
 * Sends the file's bytes and nothing else: whatever other code prints, before, between or after, is dropped.
 *
 * @internal
 */
final class Stream {

	private bool $started = false;

	private string $pending = '';

	private function __construct() {}

	/**
	 * Runs a download and ends the request. A refusal before the first byte becomes an error page.
	 *
	 * @param callable(): void $download Opens a stream and writes to it.
	 */
	public static function serve( callable $download ): void {
		Primary_Server::use_for_reads();
		wp_raise_memory_limit( 'admin' );
		if ( function_exists( 'set_time_limit' ) ) {
			set_time_limit( 0 );
		}

		try {
			$download();
		} catch ( Failure $refusal ) {
			wp_die(
				esc_html( $refusal->getMessage() ),
				esc_html__( 'The download failed', 'rowferry' ),
				array(
					'response'  => (int) $refusal->status,
					'back_link' => true,
				)
			);
		}
		exit;
	}

	/**
	 * Takes over the output.
	 *
	 * @throws Refusal When other output has been sent already, which cannot be recalled.
	 */
	public static function open(): self {
		while ( ob_get_level() > 0 && 0 !== ( ob_get_status()['flags'] & PHP_OUTPUT_HANDLER_REMOVABLE ) ) {
			ob_end_clean();
		}
		if ( headers_sent( $file, $line ) ) {
			/* translators: 1: The name of a file, 2: A line number. */
			$message = __( 'The export cannot start, because %1$s printed something on line %2$d. Fix or deactivate that plugin.', 'rowferry' );

			throw new Refusal( 'stray_output', sprintf( $message, plugin_basename( $file ), $line ), 500 );
		}

		$stream = new self();
		// Not removable, so that it also catches what is printed at shutdown.
		ob_start( array( $stream, 'filter' ), 0, PHP_OUTPUT_HANDLER_CLEANABLE | PHP_OUTPUT_HANDLER_FLUSHABLE );
		remove_action( 'shutdown', 'wp_ob_end_flush_all', 1 );

		return $stream;
	}

	/** @param int|null $length Of the whole file, if that is known. */
	public function write( string $piece, string $file_name, ?int $length = null ): void {
		if ( ! $this->started ) {
			$this->started = true;
			nocache_headers();
			header( 'Content-Type: text/csv; charset=utf-8' );
			header( 'Content-Disposition: attachment; filename="' . $file_name . '"' );
			header( 'X-Content-Type-Options: nosniff' );
			header( 'X-Accel-Buffering: no' );
			if ( null !== $length ) {
				header( "Content-Length: {$length}" );
			}
		}

		$this->pending .= $piece;
		// Drops the buffers that other code has started on top of this one.
		while ( ! in_array( ob_get_status()['name'], array( self::class . '::filter', null ), true ) && ob_end_clean() ) {
			continue;
		}
		ob_flush();
		flush();
	}

	/**
	 * Adds a last line to a file that was cut off. Does nothing if the file has not started.
	 */
	public function abort( string $line ): void {
		if ( ! $this->started ) {
			return;
		}
		if ( in_array( self::class . '::filter', (array) ob_list_handlers(), true ) ) {
			$this->pending .= $line;
		} else {
			// PHP drops every buffer when memory runs out, and core may have printed its error page since.
			echo "\r\n" . $line; // phpcs:ignore WordPress.Security.EscapeOutput -- CSV, not HTML.
		}
	}

	/**
	 * The output handler. Until the file starts, it lets an error page through.
	 */
	public function filter( string $printed ): string {
		$output        = $this->started ? $this->pending : $printed;
		$this->pending = '';

		return $output;
	}
}
