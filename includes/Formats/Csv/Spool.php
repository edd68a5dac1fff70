<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Rowferry\Api\Refusal;

// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- WP_Filesystem cannot stream, and each failure is reported.

/**
 * A temporary file that is unlinked before its first byte is written. Rows can hold passwords: nobody else can open it, and
 * a killed process leaves nothing behind.
 *
 * @internal
 */
final class Spool {

	/** @var resource Open until this object goes. */
	private $handle;

	public int $size = 0;

	private function __construct() {}

	/** @throws Refusal When no folder outside the site can be written. */
	public static function open(): self {
		// Not get_temp_dir(), which falls back to wp-content.
		foreach ( array( sys_get_temp_dir(), '/tmp', '/var/tmp' ) as $folder ) {
			$path   = @is_writable( $folder ) && ! self::is_served( $folder ) ? @tempnam( $folder, 'rowferry' ) : false;
			$handle = false === $path ? false : @fopen( $path, 'r+b' );
			if ( false !== $path && false !== $handle && @unlink( $path ) ) {
				$spool         = new self();
				$spool->handle = $handle;

				return $spool;
			}
		}

		throw self::failure();
	}

	/**
	 * @return int Where they start.
	 * @throws Refusal When the disk is full.
	 */
	public function append( string $bytes ): int {
		$offset = $this->size;
		if ( 0 !== fseek( $this->handle, $offset ) || strlen( $bytes ) !== @fwrite( $this->handle, $bytes ) ) {
			throw self::failure();
		}
		$this->size += strlen( $bytes );

		return $offset;
	}

	/**
	 * Reads bytes; fewer only at the end.
	 */
	public function read( int $offset, int $length ): string {
		$bytes = stream_get_contents( $this->handle, $length, $offset );
		if ( false === $bytes || strlen( $bytes ) !== min( $length, $this->size - $offset ) ) {
			throw self::failure();
		}

		return $bytes;
	}

	/**
	 * Adds data as a line of JSON.
	 *
	 * @param array<mixed> $data With text in UTF-8.
	 * @return int Where `get()` finds it.
	 */
	public function put( array $data ): int {
		return $this->append( wp_json_encode( $data, JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES ) . "\n" );
	}

	public function get( int $offset ): string {
		$line = 0 === fseek( $this->handle, $offset ) ? fgets( $this->handle ) : false;
		if ( false === $line ) {
			throw self::failure();
		}

		return rtrim( $line, "\n" );
	}

	private static function is_served( string $folder ): bool {
		$real = static fn( string $path ): string => trailingslashit( wp_normalize_path( (string) realpath( $path ) ) );
		foreach ( array( ABSPATH, dirname( get_theme_root() ) ) as $root ) {
			if ( is_dir( $root ) && 0 === strpos( $real( $folder ), $real( $root ) ) ) {
				return true;
			}
		}

		return false;
	}

	private static function failure(): Refusal {
		$message = __( 'A temporary file cannot be written. Set TMPDIR to a folder outside the site that has room for a copy of the file.', 'rowferry' );

		return new Refusal( 'no_scratch_space', $message, 500 );
	}
}
