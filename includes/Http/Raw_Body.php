<?php

declare( strict_types = 1 );

namespace Rowferry\Http;

// phpcs:disable WordPress.WP.AlternativeFunctions -- The file is a temporary one of our own, which core has just written the same way.

/**
 * Does for a download without cURL what cURL would have done.
 *
 * Core's other transport asks for a compressed answer over HTTP/1.1, and then writes the body to the file just as it
 * arrives: in chunks, compressed, or cut off.
 *
 * @internal
 */
final class Raw_Body {

	/**
	 * Replaces a file with the content that it carries.
	 *
	 * @param string $headers   The answer's, as they arrived.
	 * @param int    $max_bytes Decompressing stops at about this size.
	 * @throws Download_Failure When the body is not whole.
	 */
	public static function decode( string $file, string $headers, int $max_bytes ): void {
		$is_chunked    = 1 === preg_match( '/^transfer-encoding:.*chunked/mi', $headers );
		$is_compressed = 1 === preg_match( '/^content-encoding:.*(gzip|deflate)/mi', $headers );

		clearstatcache( true, $file );
		$has_length = 1 === preg_match( '/^content-length:\s*(\d+)/mi', $headers, $length );
		if ( ! $is_chunked && $has_length && (int) $length[1] > filesize( $file ) ) {
			throw self::cut_off();
		}
		if ( ! $is_chunked && ! $is_compressed ) {
			return;
		}

		$body = (string) file_get_contents( $file );
		$body = $is_chunked ? self::join_chunks( $body ) : $body;
		file_put_contents( $file, $is_compressed ? self::decompress( $body, $max_bytes ) : $body );
	}

	/**
	 * Each chunk has its length in a line before it, and one of no length ends the body.
	 *
	 * @throws Download_Failure When the last chunk is missing.
	 */
	private static function join_chunks( string $chunks ): string {
		$body   = '';
		$offset = 0;
		$end    = strlen( $chunks );
		while ( $offset < $end && 1 === preg_match( '/\G([\da-f]{1,8})[^\r\n]*\r\n/i', $chunks, $line, 0, $offset ) ) {
			$length = (int) hexdec( $line[1] );
			if ( 0 === $length ) {
				return $body;
			}
			$body   .= substr( $chunks, $offset + strlen( $line[0] ), $length );
			$offset += strlen( $line[0] ) + $length + 2;
		}

		throw self::cut_off();
	}

	/**
	 * A little at a time, since a small body can unpack to gigabytes.
	 *
	 * @throws Download_Failure When the data is damaged or ends early.
	 */
	private static function decompress( string $packed, int $max_bytes ): string {
		if ( ! function_exists( 'inflate_init' ) ) {
			$message = __( 'Its server sent it compressed, and PHP here has neither cURL nor zlib to unpack it.', 'rowferry' );
			throw new Download_Failure( Download_Failure::NOT_FETCHED, $message );
		}

		// Servers send `deflate` with or without zlib's header.
		$encoding = 1 === preg_match( '/^[\x08\x18\x28\x38\x48\x58\x68\x78]/', $packed ) ? ZLIB_ENCODING_DEFLATE : ZLIB_ENCODING_RAW;
		$context  = inflate_init( 0 === strpos( $packed, "\x1f\x8b" ) ? ZLIB_ENCODING_GZIP : $encoding );

		$body = '';
		for ( $offset = 0, $end = strlen( $packed ); false !== $context && $offset < $end; $offset += KB_IN_BYTES ) {
			// phpcs:ignore WordPress.PHP.NoSilencedErrors.Discouraged -- It warns about damaged data.
			$piece = @inflate_add( $context, substr( $packed, $offset, KB_IN_BYTES ) );
			if ( false === $piece ) {
				break;
			}
			$body .= $piece;
			if ( ZLIB_STREAM_END === inflate_get_status( $context ) || strlen( $body ) >= $max_bytes ) {
				return $body;
			}
		}

		throw self::cut_off();
	}

	private static function cut_off(): Download_Failure {
		$message = __( 'Its server sent only a part of it. Import the row again later.', 'rowferry' );

		return new Download_Failure( Download_Failure::NOT_FETCHED, $message );
	}
}
