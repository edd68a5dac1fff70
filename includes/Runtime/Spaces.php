<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

/**
 * Trims UTF-8 text, also of the spaces that PHP's `trim()` does not know.
 *
 * @internal
 */
final class Spaces {

	/** What JavaScript's `trim()` takes off, and its `\s` matches. */
	public const JAVASCRIPT = " \t\n\v\f\r\u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\u{2007}\u{2008}"
		. "\u{2009}\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}";

	public static function trim( string $text, string $spaces = self::JAVASCRIPT ): string {
		if ( 0 === preg_match( '/[\x80-\xff]/', $text ) ) {
			return trim( $text, $spaces );
		}
		$space = '[' . preg_quote( $spaces, '/' ) . ']';

		// Without the look-behind, a long gap would be searched again from each of its spaces.
		return preg_replace( "/^{$space}++|(?<!{$space}){$space}++$/uD", '', $text ) ?? $text;
	}
}
