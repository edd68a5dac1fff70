<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Rowferry\Api\Refusal;

// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- WP_Filesystem cannot stream, and each failure is reported.

/**
 * A copy of a file in UTF-8, which can be read several times even if it came through a pipe, and cannot change meanwhile.
 *
 * @internal
 */
final class Text_File {

	private const CHUNK = MB_IN_BYTES;

	private const MAX_BYTES = 2 * GB_IN_BYTES;

	private const CHECKSUM = 'md5';

	/** Without a byte order mark. */
	public Spool $text;

	/** Equal for equal text, whatever the file's encoding. */
	public string $hash;

	/** Empty for standard input and for a pipe, which cannot be read again. */
	private string $path = '';

	/** The checksum of the bytes that were read, before they were decoded. */
	private string $checksum;

	private function __construct() {}

	/**
	 * @param string $path     `-` for standard input.
	 * @param string $encoding What the user says, or an empty string.
	 * @param string $saved    A template's encoding, for a file that is not plainly Unicode.
	 * @throws Refusal When the file is missing, or is not text in that encoding.
	 */
	public static function read( string $path, string $encoding, string $saved = '' ): self {
		// A path only: fopen() would fetch a URL too.
		$is_path = false === strpos( $path, '://' ) && ! is_dir( $path );
		$stream  = '-' === $path ? 'php://stdin' : (string) preg_replace( '#^/dev/fd/#', 'php://fd/', $path );
		$handle  = '-' === $path || $is_path ? @fopen( $stream, 'rb' ) : false;
		if ( false === $handle ) {
			/* translators: %s: The name of a file. */
			throw Unreadable::anywhere( sprintf( __( '%s is not a file that can be read.', 'rowferry' ), $path ) );
		}

		$file = new self();
		if ( '-' !== $path && 1 !== preg_match( '#^/dev/(?:fd/|stdin)#', $path ) && is_file( $path ) ) {
			$file->path = $path;
		}
		try {
			$file->copy( $handle, $encoding, $saved );
		} finally {
			fclose( $handle );
		}
		Unreadable::refuse_other_formats( $file->text->read( 0, KB_IN_BYTES ) );

		return $file;
	}

	/**
	 * A file that was being saved or uploaded while it was copied may have been cut off in the middle of a cell.
	 *
	 * @throws Refusal When the file no longer has the bytes that were copied.
	 */
	public function refuse_if_changed(): void {
		if ( '' !== $this->path && @hash_file( self::CHECKSUM, $this->path ) !== $this->checksum ) {
			/* translators: %s: The name of a file. */
			$message = __( '%s changed while it was being read. Try again once it is complete.', 'rowferry' );

			throw Unreadable::anywhere( sprintf( $message, $this->path ) );
		}
	}

	/** @param resource $handle At its start. */
	private function copy( $handle, string $given, string $saved ): void {
		$checksum = hash_init( self::CHECKSUM );
		$bytes    = (string) stream_get_contents( $handle, self::CHUNK );
		hash_update( $checksum, $bytes );
		Unreadable::refuse_other_formats( $bytes );

		$this->text = Spool::open();
		$encoding   = Encoding::of( $bytes, $given, $saved );
		$bytes      = 0 === strpos( $bytes, Line::BOM ) ? (string) substr( $bytes, 3 ) : $bytes;
		$hash       = hash_init( 'sha256' );
		$size       = 0;
		$lines      = 0;
		while ( '' !== $bytes ) {
			$next = (string) stream_get_contents( $handle, self::CHUNK );
			hash_update( $checksum, $next );
			$encoding->look_ahead( $bytes, $next );
			$text = $encoding->decode( $bytes );
			// A chunk may end in the middle of a character.
			for ( $cut = 1; null === $text && '' !== $next && $cut < 4; $cut++ ) {
				$text = $encoding->decode( substr( $bytes, 0, -$cut ) );
				$next = null === $text ? $next : substr( $bytes, -$cut ) . $next;
			}
			if ( null === $text ) {
				throw self::undecodable( $encoding, $bytes, $lines );
			}

			$text   = 0 === $size ? (string) preg_replace( '/^(?:\xEF\xBB\xBF)+/', '', $text ) : $text;
			$lines += substr_count( $text, "\n" );
			$size  += strlen( $bytes );
			if ( $size > self::MAX_BYTES ) {
				throw Unreadable::anywhere( __( 'A file may have 2 GB. Split this one.', 'rowferry' ) );
			}
			hash_update( $hash, $text );
			$this->text->append( $text );
			$bytes = $next;
		}
		$this->hash     = hash_final( $hash );
		$this->checksum = hash_final( $checksum );
	}

	private static function undecodable( Encoding $encoding, string $bytes, int $lines_before ): Refusal {
		if ( Encoding::UTF8 !== $encoding->name ) {
			/* translators: %s: An encoding such as UTF-16. */
			$message = __( 'This file has bytes that are not %s. It is damaged, or in another encoding.', 'rowferry' );

			return Unreadable::on_server( sprintf( $message, $encoding->name ) );
		}
		$lines = (array) preg_split( '/\r\n|\n|\r/', $bytes );
		$bad   = array_filter( $lines, static fn( $line ): bool => null === $encoding->decode( (string) $line ) );

		/* translators: %d: The number of a line. */
		$message = __( 'Line %d is not UTF-8. Name the file’s encoding, as in --encoding=windows-1252, or save it as “CSV UTF-8”.', 'rowferry' );

		return Unreadable::without_template( sprintf( $message, $lines_before + (int) key( $bad ) + 1 ) );
	}
}
