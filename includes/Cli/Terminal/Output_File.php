<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Terminal;

use Rowferry\Api\Refusal;
use Rowferry\Export\Format;

// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- WP_Filesystem cannot stream, and each failure is reported.

/**
 * Where a command writes CSV.
 *
 * A file gets its name only once it is whole, so a failure leaves an earlier one as it was. A stream cannot be taken
 * back, and ends with a line that says so.
 *
 * @internal
 */
final class Output_File {

	/** @var resource|null Open until the output is finished. */
	private $handle;

	private string $path;

	/** Empty for a stream. */
	private string $partial;

	/** A terminal gets control characters spelled out. A file or a pipe gets them as they are. */
	private bool $is_terminal;

	private bool $started = false;

	private function __construct() {}

	/**
	 * @param string $path `-` for standard output.
	 * @throws Refusal When it cannot be written.
	 */
	public static function open( string $path ): self {
		$is_stream     = '-' === $path || ( file_exists( $path ) && ! is_file( $path ) );
		$file          = new self();
		$file->path    = '-' === $path ? 'php://stdout' : $path;
		$file->partial = $is_stream ? '' : $path . '.' . wp_generate_password( 8, false ) . '.part';
		$handle        = @fopen( '' === $file->partial ? $file->path : $file->partial, 'wb' );
		if ( false === $handle ) {
			throw $file->failure();
		}
		$file->handle      = $handle;
		$file->is_terminal = stream_isatty( $handle );
		if ( '' !== $file->partial && is_file( $path ) ) {
			chmod( $file->partial, (int) fileperms( $path ) & 0777 );
		}
		add_action( 'shutdown', array( $file, 'abandon' ), PHP_INT_MIN );

		return $file;
	}

	public function write( string $bytes ): void {
		$this->started = true;
		$bytes         = $this->is_terminal ? Terminal::escape_controls( $bytes ) : $bytes;
		if ( null === $this->handle || strlen( $bytes ) !== @fwrite( $this->handle, $bytes ) ) {
			throw $this->failure();
		}
	}

	public function finish(): void {
		if ( null === $this->handle || ! fflush( $this->handle ) ) {
			throw $this->failure();
		}
		if ( '' !== $this->partial && ! @rename( $this->partial, $this->path ) ) {
			throw $this->failure();
		}
		fclose( $this->handle );
		$this->handle = null;
	}

	/**
	 * Runs when the process ends.
	 */
	public function abandon(): void {
		if ( null !== $this->handle && '' !== $this->partial ) {
			unlink( $this->partial );
		} elseif ( null !== $this->handle && $this->started ) {
			@fwrite( $this->handle, Format::incomplete_notice() );
		}
	}

	private function failure(): Refusal {
		$cause = preg_replace( '/^.*\): /', '', error_get_last()['message'] ?? '' );

		/* translators: 1: The name of a file, 2: PHP's own error message. */
		return new Refusal( 'not_written', sprintf( __( '%1$s cannot be written: %2$s', 'rowferry' ), $this->path, $cause ), 500 );
	}
}
