<?php

declare( strict_types = 1 );

namespace Rowferry\Cells;

/**
 * Reads the cells of a featured image. Other tools list all of a post's images in one cell, the featured one first.
 *
 * @internal
 */
final class Image_Cell {

	/** What ends the first URL. A comma alone does not: image services write `w_80,h_80`. ` ! ` begins WebToffee's attributes. */
	private const AFTER_URL = '~[\r\n]| [!|] |, |(?<![,|])[,|]++$|(?<![,|; ])[,|; ]++(?=https?://)|[,|](?=//)~i';

	/** What ends the first file name or ID. */
	private const AFTER_NAME = '~[\r\n|]| ! |^\d+\K *,(?=[\d, ]*$)|\.[a-z]{3,4}\K *,~i';

	public static function first( string $cell ): string {
		$cell  = trim( $cell, " \t\r\n,|" );
		$parts = (array) preg_split( self::is_url( $cell ) ? self::AFTER_URL : self::AFTER_NAME, $cell, 2 );
		$first = trim( (string) $parts[0] );

		return self::is_url( $first ) ? self::url( $first ) : $first;
	}

	public static function is_url( string $cell ): bool {
		return 1 === preg_match( '~^([a-z][a-z\d+.-]*:)?//~i', $cell );
	}

	/**
	 * A URL as a browser would ask for it, so that two spellings are one download.
	 */
	public static function url( string $url ): string {
		if ( 1 !== preg_match( '~^([^/]*)//([^/?#]*)([^#]*)~s', $url, $part ) ) {
			return $url;
		}
		$host = strtolower( $part[2] );
		if ( 1 === preg_match( '/[\x80-\xff]/', $host ) && function_exists( 'idn_to_ascii' ) ) {
			$host = (string) idn_to_ascii( $host );
		}
		$path = preg_replace_callback( '/[^\x21-\x7e]|["<>\\\\]/', static fn( array $byte ): string => rawurlencode( $byte[0] ), $part[3] );

		return ( '' === $part[1] ? 'https:' : strtolower( $part[1] ) ) . '//' . $host . $path;
	}

	/**
	 * The first alt text of WP All Export's `one|two`, as the media screen would store it. `Shoes | Shop`, with spaces, is
	 * one text.
	 */
	public static function alt( string $cell ): string {
		return wp_strip_all_tags( (string) preg_replace( '/(?<! )\|.*/s', '', $cell ), true );
	}
}
