<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks;

use Rowferry\Blocks\Html\Element;
use Rowferry\Blocks\Html\Tags;

/**
 * Tells what the editor's text fields can hold: text, formatting, line breaks and inline images.
 *
 * @internal
 */
final class Rich_Text {

	/**
	 * @param list<Element|string> $nodes They may be wrapped in one paragraph, as Markdown wraps the items of a loose list.
	 * @return string|null Their HTML, or null if editing the text would lose something.
	 */
	public static function of( array $nodes ): ?string {
		$holder    = new Element( Element::ROOT, array(), $nodes );
		$paragraph = $holder->only_child();
		if ( null !== $paragraph && $paragraph->is_plain( 'p' ) ) {
			$holder = $paragraph;
		}

		return self::holds( $holder ) ? $holder->inner_html() : null;
	}

	/** The editor damages formatting that has no text, such as an icon's `<i class="…"></i>`. */
	private static function holds( Element $parent ): bool {
		foreach ( $parent->children as $child ) {
			if ( is_string( $child ) || $child->is( 'img' ) || $child->is_plain( 'br' ) ) {
				continue;
			}
			if ( ! $child->is( ...Tags::FORMATTING ) || array() === $child->children || ! self::holds( $child ) ) {
				return false;
			}
		}

		return true;
	}
}
