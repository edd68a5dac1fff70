<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks;

use Rowferry\Blocks\Html\Element;

/**
 * Makes paragraphs, headings, lists and code. Each method returns null for an element that its block cannot hold.
 *
 * @internal
 */
final class Text_Blocks {

	public static function paragraph( Element $element ): ?string {
		$block      = new Block( 'paragraph' );
		$attributes = $element->attributes;
		if ( in_array( $attributes['dir'] ?? '', array( 'ltr', 'rtl' ), true ) ) {
			$block->settings['direction'] = $attributes['dir'];
			$block->attributes['dir']     = $attributes['dir'];
			unset( $attributes['dir'] );
		}
		self::align( $block, $attributes, 'paragraph', 'align' );

		$text = Rich_Text::of( $element->children );

		return null !== $text && $block->adopt( $attributes ) ? $block->write( 'p', $text ) : null;
	}

	public static function heading( Element $element ): ?string {
		$block      = new Block( 'heading' );
		$attributes = $element->attributes;
		self::align( $block, $attributes, 'heading', 'textAlign' );
		if ( ! $element->is( 'h2' ) ) {
			$block->settings['level'] = (int) $element->tag[1];
		}

		$text = Rich_Text::of( $element->children );

		return null !== $text && $block->adopt( $attributes ) ? $block->write( $element->tag, $text ) : null;
	}

	public static function list( Element $element ): ?string {
		$block      = new Block( 'list' );
		$attributes = $element->attributes;
		if ( $element->is( 'ol' ) ) {
			$block->settings['ordered'] = true;
			if ( 1 === preg_match( '/^(?:0|-?[1-9]\d{0,8})$/D', $attributes['start'] ?? '' ) ) {
				$block->settings['start']   = (int) $attributes['start'];
				$block->attributes['start'] = $attributes['start'];
				unset( $attributes['start'] );
			}
			if ( isset( $attributes['reversed'] ) ) {
				$block->settings['reversed']   = true;
				$block->attributes['reversed'] = '';
				unset( $attributes['reversed'] );
			}
		}

		$items = array_map( array( self::class, 'list_item' ), $element->elements() ?? array() );
		if ( array() === $items || in_array( null, $items, true ) || ! $block->adopt( $attributes ) ) {
			return null;
		}

		return $block->write( $element->tag, implode( "\n\n", $items ) );
	}

	/** A `<pre>` is code if all of it is in a `<code>`, and otherwise preformatted text. */
	public static function code( Element $element ): ?string {
		$code = $element->only_child();
		if ( null === $code || ! $code->is( 'code' ) ) {
			$block = new Block( 'preformatted' );
			$text  = Rich_Text::of( $element->children );

			return null !== $text && $block->adopt( $element->attributes ) ? $block->write( 'pre', $text ) : null;
		}

		// The block has no place for a class on `<code>`. Highlighters also find the language on `<pre>`.
		$language = $code->attributes['class'] ?? '';
		$others   = array_diff_key( $code->attributes, array( 'class' => true ) );
		if ( array() !== $others || 1 !== preg_match( '/^(?:lang(?:uage)?-\S+)?$/D', $language ) ) {
			return null;
		}
		$block   = new Block( 'code' );
		$text    = Rich_Text::of( $code->children );
		$classes = array( 'class' => ( $element->attributes['class'] ?? '' ) . " {$language}" );
		if ( null === $text || ! $block->adopt( $classes + $element->attributes ) ) {
			return null;
		}

		// As the editor saves it, so that code is neither run as a shortcode nor embedded.
		$text = preg_replace( array( '/\[/', '~^([ \t]*+https?:)//~m', '/\n\z/' ), array( '&#91;', '$1&#47;&#47;', '' ), $text );

		return null === $text ? null : $block->write( 'pre', "<code>{$text}</code>" );
	}

	/** An item holds text, and after it any lists. */
	private static function list_item( Element $item ): ?string {
		$nodes = $item->children;
		$lists = array();
		foreach ( array_reverse( $nodes ) as $node ) {
			if ( $node instanceof Element && $node->is( 'ul', 'ol' ) ) {
				$lists[] = self::list( $node );
			} elseif ( ! Element::is_space( $node ) ) {
				break;
			}
			array_pop( $nodes );
		}

		$block = new Block( 'list-item' );
		$text  = Rich_Text::of( $nodes );
		$fits  = $item->is( 'li' ) && null !== $text && ! in_array( null, $lists, true );
		// WordPress 6.1 has no anchor for an item.
		if ( ! $fits || isset( $item->attributes['id'] ) || ! $block->adopt( $item->attributes ) ) {
			return null;
		}

		return $block->write( 'li', $text . implode( "\n\n", array_reverse( $lists ) ) );
	}

	/**
	 * @param array<string, string> $attributes Loses the attribute that aligns the text.
	 * @param string                $old_key    Where the block kept its alignment before that became a style.
	 */
	private static function align( Block $block, array &$attributes, string $name, string $old_key ): void {
		$alignment = Block::take_alignment( $attributes );
		if ( null === $alignment ) {
			return;
		}
		$block->classes[] = "has-text-align-{$alignment}";
		if ( true === Block::definition( $name, 'supports', 'typography', 'textAlign' ) ) {
			$block->settings['style'] = array( 'typography' => array( 'textAlign' => $alignment ) );
		} else {
			$block->settings[ $old_key ] = $alignment;
		}
	}
}
