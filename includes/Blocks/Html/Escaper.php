<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * Respells text so that a browser and the block editor's validator read the same characters from it. All else stays as
 * typed, since a shortcode would get `&amp;` for the `&` in its address.
 *
 * @internal
 */
final class Escaper {

	private static ?string $unended_entity = null;

	public static function text( string $html ): string {
		return self::entities( str_replace( '<', '&lt;', $html ) );
	}

	public static function attribute( string $html ): string {
		return self::entities( str_replace( array( '<', '>', '"' ), array( '&lt;', '&gt;', '&quot;' ), $html ) );
	}

	/** Browsers read `&nbsp` and `&#39` without their semicolon, and the validator does not. */
	private static function entities( string $html ): string {
		if ( false === strpos( $html, '&' ) ) {
			return $html;
		}
		// What goes on like `&copy=1` or `&region` is part of an address.
		$respell = static fn( array $found ): string => isset( $found[2] ) ? "&amp;{$found[1]}{$found[2]}" : "{$found[0]};";
		$html    = preg_replace( '/&#(?:\d++|x[\da-f]++)(?!;)/i', '$0;', $html );
		$html    = preg_replace_callback( self::$unended_entity ??= self::unended_entity(), $respell, (string) $html );
		if ( null === $html ) {
			throw new Unconvertible();
		}

		return $html;
	}

	/** The names that need no semicolon are those of Latin-1. */
	private static function unended_entity(): string {
		$entities = get_html_translation_table( HTML_ENTITIES, ENT_COMPAT | ENT_HTML401, 'ISO-8859-1' );
		$names    = implode( '|', array_map( static fn( string $entity ): string => trim( $entity, '&;' ), $entities ) );

		return "/&(?![a-zA-Z\\d]++;)({$names}|AMP|COPY|GT|LT|QUOT|REG)([a-zA-Z\\d=])?/";
	}
}
