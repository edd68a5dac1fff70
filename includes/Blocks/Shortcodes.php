<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks;

use Rowferry\Blocks\Html\Element;

/**
 * Keeps shortcodes whole. It goes by their form alone, since the plugin that has one may not be active yet.
 *
 * @internal
 */
final class Shortcodes {

	private const TAG = '~\[(/?)([a-z][\w-]*+)[ \]]~i';

	/** One tag, or a pair with anything between. `[1]` and `[Applause]` are text. */
	private const WHOLE = '~^\[([a-z][\w-]*+)(?: [^\[\]]*+)?\](?:.*\[/\1\])?$~sD';

	/**
	 * Groups the elements from a shortcode's opening tag to its closing tag. Any other element is a group of its own.
	 *
	 * @param list<Element> $elements
	 * @return list<non-empty-list<Element>>
	 */
	public static function group( array $elements ): array {
		$opened = array();
		$ends   = array();
		foreach ( $elements as $index => $element ) {
			$html = $element->is( 'pre' ) ? '' : $element->html();
			$at   = 0;
			while ( 1 === preg_match( self::TAG, $html, $found, PREG_OFFSET_CAPTURE, $at ) ) {
				list( $name, $at ) = $found[2];
				if ( '' === $found[1][0] ) {
					$opened[ $name ] = $index;
				} elseif ( isset( $opened[ $name ] ) ) {
					$ends[ $opened[ $name ] ] = $index;
					unset( $opened[ $name ] );
				}
			}
		}

		$groups = array();
		$group  = array();
		$end    = 0;
		foreach ( $elements as $index => $element ) {
			$group[] = $element;
			$end     = max( $end, $ends[ $index ] ?? $index );
			if ( $end === $index ) {
				$groups[] = $group;
				$group    = array();
			}
		}

		return $groups;
	}

	/**
	 * A shortcode block for paragraphs that are one shortcode. WordPress adds their `<p>` and `<br>` again when it shows them.
	 *
	 * @param list<Element> $group
	 */
	public static function block( array $group ): ?string {
		$texts = array();
		foreach ( $group as $element ) {
			if ( ! $element->is_plain( 'p' ) ) {
				return null;
			}
			$texts[] = self::source( $element );
		}
		$text = implode( "\n\n", $texts );

		return 1 === preg_match( self::WHOLE, $text ) ? Block::raw( 'shortcode', $text ) : null;
	}

	private static function source( Element $paragraph ): string {
		$source = static fn( $node ): string => $node instanceof Element ? $node->html() : str_replace( '<br>', "\n", $node );

		return implode( '', array_map( $source, $paragraph->children ) );
	}
}
