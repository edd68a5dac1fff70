<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * Bounds the time and memory that one cell may take. A tag costs one unit, and so do a paragraph and 100 bytes.
 *
 * @internal
 */
final class Budget {

	public const UNITS = 50000;

	private int $left = self::UNITS;

	/** @throws Unconvertible When the budget is used up. */
	public function spend( string $html = '' ): void {
		$this->left -= 1 + intdiv( strlen( $html ), 100 );
		if ( $this->left < 0 ) {
			throw new Unconvertible();
		}
	}

	/**
	 * Repeats an element, as when bold text goes on in the next paragraph.
	 *
	 * @param list<Element|string> $children Those of the copy.
	 */
	public function copy( Element $element, array $children ): Element {
		$this->spend( $element->start_tag() );

		return new Element( $element->tag, $element->attributes, $children );
	}
}
