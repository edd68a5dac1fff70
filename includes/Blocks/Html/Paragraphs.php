<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * Adds the paragraphs and line breaks that `wpautop()` would show, since WordPress does not run it on blocks.
 *
 * That function works on the source. It leaves tags unbalanced and puts `<p>` into scripts, so this follows its rules on the tree.
 *
 * @phpstan-type Nodes list<Element|string>
 *
 * @internal
 */
final class Paragraphs {

	/** A blank line, or either end of a captioned image. */
	private const BOUNDARY = '~\n[ \t\f]*+\n[ \t\n\f]*+|(?<!\[)(?=\[caption[ \]])|(?<=\[/caption\])(?!\])~';

	private const LONE_ADDRESS = '~(?<=\n)https?://[^ \t\n\f<>"]++(?=[ \t]*+$)|\Ahttps?://[^ \t\n\f<>"]++(?=[ \t]*+\n)~m';

	/** The comments that end a teaser or a page, also in the middle of a paragraph. */
	private const DIVIDER = '/^<!--(?:more|nextpage-->)/';

	private Budget $budget;

	public function __construct( Budget $budget ) {
		$this->budget = $budget;
	}

	public function add_to( Element $parent ): void {
		if ( ! $parent->is_verbatim ) {
			$parent->children = $this->arrange( $parent );
		}
	}

	/** @phpstan-return Nodes The element's new children. Those of a paragraph take the paragraph's own place. */
	private function arrange( Element $parent ): array {
		$parts    = array();
		$run      = array();
		$is_blank = true;
		foreach ( $parent->children as $child ) {
			if ( is_string( $child ) || ! self::stands_alone( $child, $is_blank ) ) {
				$run[]    = $child;
				$is_blank = $is_blank && Element::is_space( $child );
				continue;
			}
			$parts[]  = $this->arrange_run( $run, $parent );
			$parts[]  = $this->arrange_block( $child );
			$run      = array();
			$is_blank = true;
		}
		$parts[] = $this->arrange_run( $run, $parent );

		return array_merge( ...$parts );
	}

	private static function stands_alone( Element $element, bool $is_first_of_run ): bool {
		if ( $element->is_block || ( $is_first_of_run && $element->is( ...Tags::HIDDEN ) ) ) {
			return true;
		}

		return $element->is( Element::COMMENT ) && 1 === preg_match( self::DIVIDER, $element->html() );
	}

	/** @phpstan-return Nodes A paragraph may become several, or none. The first keeps its attributes. */
	private function arrange_block( Element $block ): array {
		if ( ! $block->is( 'p' ) || $block->is_verbatim ) {
			$this->add_to( $block );

			return array( $block );
		}

		$nodes = $this->arrange( $block );
		foreach ( $nodes as $node ) {
			if ( $node instanceof Element && $node->is( 'p' ) ) {
				$node->attributes = $block->attributes;

				return $nodes;
			}
		}

		return array() === $block->attributes ? $nodes : array( $block );
	}

	/**
	 * @phpstan-param Nodes $run Text and inline elements between two blocks.
	 * @phpstan-return Nodes
	 */
	private function arrange_run( array $run, Element $parent ): array {
		$needs_paragraph = $parent->is( Element::ROOT, 'blockquote', 'p' );
		$may_split       = $needs_paragraph || $parent->is( ...Tags::CONTAINERS );
		$pieces          = $may_split ? $this->split( array_map( array( self::class, 'set_embeds_apart' ), $run ) ) : array( $run );
		$pieces          = array_values( array_filter( array_map( array( self::class, 'trim' ), $pieces ) ) );
		if ( array() === $pieces ) {
			return $needs_paragraph ? array() : $run;
		}
		if ( ! $needs_paragraph && 1 === count( $pieces ) ) {
			return self::break_lines( $pieces[0] );
		}

		return array_map( static fn( array $piece ): Element => new Element( 'p', array(), self::break_lines( $piece ) ), $pieces );
	}

	/**
	 * WordPress embeds a video whose address has a line to itself. In blocks it takes a paragraph.
	 *
	 * @param Element|string $node
	 * @return Element|string
	 */
	private static function set_embeds_apart( $node ) {
		$set_apart = static function ( array $found ): string {
			$is_embedded = false !== _wp_oembed_get_object()->get_provider( $found[0], array( 'discover' => false ) );

			return $is_embedded ? "\n\n{$found[0]}\n\n" : $found[0];
		};

		return is_string( $node ) ? preg_replace_callback( self::LONE_ADDRESS, $set_apart, $node ) ?? $node : $node;
	}

	/**
	 * @phpstan-param Nodes $nodes
	 * @phpstan-return non-empty-list<Nodes> The nodes of each paragraph. Formatting that spans several is repeated in each.
	 */
	private function split( array $nodes ): array {
		$pieces  = array();
		$current = array();
		foreach ( $nodes as $node ) {
			foreach ( $this->split_node( $node ) as $index => $part ) {
				if ( $index > 0 ) {
					$this->budget->spend();
					$pieces[] = $current;
					$current  = array();
				}
				$current[] = $part;
			}
		}

		return array( ...$pieces, $current );
	}

	/**
	 * @param Element|string $node
	 * @phpstan-return Nodes Its part in each paragraph.
	 */
	private function split_node( $node ): array {
		if ( is_string( $node ) ) {
			$parts = preg_split( self::BOUNDARY, $node, Budget::UNITS + 2 );

			return false === $parts ? array( $node ) : $parts;
		}
		$pieces = $node->is( ...Tags::FORMATTING ) ? $this->split( $node->children ) : array();
		if ( count( $pieces ) < 2 ) {
			return array( $node );
		}

		return array_map( fn( array $piece ) => array() === self::trim( $piece ) ? '' : $this->budget->copy( $node, $piece ), $pieces );
	}

	/**
	 * Takes the white space off both ends, also inside formatting there.
	 *
	 * @phpstan-param Nodes $nodes
	 * @phpstan-return Nodes
	 */
	private static function trim( array $nodes ): array {
		return self::trim_end( self::trim_end( $nodes, true ), false );
	}

	/**
	 * @phpstan-param Nodes $nodes
	 * @phpstan-return Nodes
	 */
	private static function trim_end( array $nodes, bool $is_start ): array {
		foreach ( $is_start ? $nodes : array_reverse( $nodes, true ) as $index => $node ) {
			if ( Element::is_space( $node ) ) {
				unset( $nodes[ $index ] );
				continue;
			}
			if ( is_string( $node ) ) {
				$nodes[ $index ] = $is_start ? ltrim( $node, Element::SPACE ) : rtrim( $node, Element::SPACE );
			} elseif ( $node->is( ...Tags::FORMATTING ) ) {
				$nodes[ $index ] = new Element( $node->tag, $node->attributes, self::trim_end( $node->children, $is_start ) );
			}
			break;
		}

		return array_values( $nodes );
	}

	/**
	 * @phpstan-param Nodes $nodes
	 * @phpstan-return Nodes
	 */
	private static function break_lines( array $nodes ): array {
		$follows_break = false;
		foreach ( $nodes as $index => $node ) {
			if ( is_string( $node ) ) {
				$text            = $follows_break ? ltrim( $node, Element::SPACE ) : $node;
				$nodes[ $index ] = str_replace( "\n", '<br>', $text );
			} elseif ( ! $node->is_verbatim ) {
				$node->children = self::break_lines( $node->children );
			}
			$follows_break = $node instanceof Element && $node->is( 'br' );
		}

		return $nodes;
	}
}
