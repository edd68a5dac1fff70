<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

/**
 * Escapes, strips and recognises HTML, as `formula/html.ts` does.
 *
 * @internal
 */
final class Html {

	/** What has to be escaped for a cell to stay text. A bracket before a word would start a shortcode. */
	public const IN_TEXT = '/[&<>]|\[(?=[\w\/])/';

	public const IN_TAG = '/[&<>"\'[\]]/';

	public const AS_LIQUID = '/[&<>"\']/';

	private const ENTITIES = array(
		'&' => '&amp;',
		'<' => '&lt;',
		'>' => '&gt;',
		'"' => '&quot;',
		"'" => '&#39;',
		'[' => '&#91;',
		']' => '&#93;',
	);

	private const SCRIPT_OR_STYLE = '~<(script|style)\b|<!--~i';

	/** @param bool $once Whether entities stay as they are. */
	public static function escape( string $text, string $special, bool $once = false ): string {
		$escaped = (string) preg_replace_callback( $special, static fn( array $sign ): string => self::ENTITIES[ $sign[0] ], $text );

		return $once ? (string) preg_replace( '/&amp;(?=#?\w++;)/', '&', $escaped ) : $escaped;
	}

	/**
	 * As in Liquid, scripts, styles and comments go with their content, and entities stay. `5 < 6` is no tag.
	 *
	 * Their ends are found without a pattern, on which PCRE would give up in a long script.
	 */
	public static function strip( string $html ): string {
		$kept = '';
		$at   = 0;
		while ( 1 === preg_match( self::SCRIPT_OR_STYLE, $html, $found, PREG_OFFSET_CAPTURE, $at ) ) {
			list( $opening, $start ) = $found[0];

			$closing = isset( $found[1] ) ? "~</{$found[1][0]}>~i" : '~-->~';
			$has_end = 1 === preg_match( $closing, $html, $end, PREG_OFFSET_CAPTURE, $start + strlen( $opening ) );
			$kept   .= substr( $html, $at, $start - $at );
			$at      = $has_end ? $end[0][1] + strlen( $end[0][0] ) : strlen( $html );
		}

		return (string) preg_replace( '~<[a-z/!?][^<>]*+>~i', '', $kept . substr( $html, $at ) );
	}

	/**
	 * Whether a cell plainly shows HTML. A script or a word in angle brackets does not.
	 */
	public static function is_shown_by( string $cell ): bool {
		return 1 === preg_match( '~' . Syntax::data()->text( 'markup' ) . '~i', $cell );
	}
}
