<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks;

use Rowferry\Blocks\Html\Budget;
use Rowferry\Blocks\Html\Element;
use Rowferry\Blocks\Html\Paragraphs;
use Rowferry\Blocks\Html\Parser;
use Rowferry\Blocks\Html\Tags;
use Rowferry\Blocks\Html\Unconvertible;

/**
 * Turns HTML into core's blocks. An element that no block can hold with all its attributes goes into an HTML block.
 *
 * @internal
 */
final class Block_Converter {

	/** The only field that can be stored as blocks. */
	public const FIELD = 'post_content';

	/** Like core's `has_blocks()`, but with any white space that the block parser accepts. */
	public static function has_blocks( string $html ): bool {
		return 1 === preg_match( '~<!--\s++/?wp:~', $html );
	}

	/** @return string|null Null for HTML that is too large, too deep or too broken. */
	public static function convert( string $html ): ?string {
		// Browsers drop this character.
		$html = str_replace( "\0", '', $html );
		if ( self::has_blocks( $html ) ) {
			return $html;
		}
		try {
			$budget = new Budget();
			$root   = Parser::parse( $html, $budget );
			( new Paragraphs( $budget ) )->add_to( $root );
		} catch ( Unconvertible $error ) {
			return null;
		}

		return self::blocks( $root->elements() ?? array() );
	}

	/** @param list<Element> $elements */
	private static function blocks( array $elements ): string {
		$blocks = array();
		foreach ( Shortcodes::group( $elements ) as $group ) {
			$block    = 1 === count( $group ) ? self::block( $group[0] ) : Shortcodes::block( $group );
			$blocks[] = $block ?? self::html_block( $group );
		}

		return implode( "\n\n", $blocks );
	}

	/** @param list<Element> $elements */
	private static function html_block( array $elements ): string {
		return Block::raw( 'html', implode( "\n", array_map( static fn( Element $element ): string => $element->html(), $elements ) ) );
	}

	private static function block( Element $element ): ?string {
		switch ( $element->tag ) {
			case 'p':
				return self::paragraph( $element );
			case 'ul':
			case 'ol':
				return Text_Blocks::list( $element );
			case 'pre':
				return Text_Blocks::code( $element );
			case 'blockquote':
				return self::quote( $element );
			case 'table':
				return Table_Block::of( $element );
			case 'figure':
				return self::figure( $element );
			case 'hr':
				return self::separator( $element );
			case Element::COMMENT:
				return self::divider( $element->html() );
			default:
				return $element->is( ...Tags::HEADINGS ) ? Text_Blocks::heading( $element ) : null;
		}
	}

	private static function paragraph( Element $element ): ?string {
		if ( ! $element->is_plain( 'p' ) ) {
			return Text_Blocks::paragraph( $element );
		}
		$child = $element->only_child();
		$inner = null === $child ? null : $child->only_child();
		if ( null !== $child && ( $inner ?? $child )->is( 'img' ) ) {
			return Image_Block::of( $child );
		}

		return Image_Block::of_shortcode( $element ) ?? Shortcodes::block( array( $element ) ) ?? Text_Blocks::paragraph( $element );
	}

	/** A `<cite>` that is the last paragraph is the quote's citation. */
	private static function quote( Element $element ): ?string {
		$block    = new Block( 'quote' );
		$elements = $element->elements() ?? array();
		if ( array() === $elements || ! $block->adopt( $element->attributes ) ) {
			return null;
		}

		$last     = $elements[ count( $elements ) - 1 ];
		$cite     = count( $elements ) > 1 && $last->is_plain( 'p' ) ? $last->only_child() : null;
		$citation = null !== $cite && $cite->is_plain( 'cite' ) ? Rich_Text::of( array( $cite ) ) : null;
		if ( null !== $citation ) {
			array_pop( $elements );
		}

		return $block->write( 'blockquote', self::blocks( $elements ) . $citation );
	}

	private static function figure( Element $figure ): ?string {
		list( $content, $label, $surplus ) = ( $figure->elements() ?? array() ) + array( null, null, null );
		if ( null === $content || null !== $surplus ) {
			return null;
		}
		$caption = null === $label ? '' : self::caption( $label );
		if ( null === $caption ) {
			return null;
		}

		return $content->is( 'table' )
			? Table_Block::of( $content, $figure->attributes, $caption )
			: Image_Block::of( $content, $figure->attributes, $caption );
	}

	private static function caption( Element $label ): ?string {
		$is_plain = array() === $label->attributes || array( 'class' => 'wp-element-caption' ) === $label->attributes;

		return $is_plain && $label->is( 'figcaption' ) ? Rich_Text::of( $label->children ) : null;
	}

	private static function separator( Element $element ): ?string {
		$block            = new Block( 'separator' );
		$block->classes[] = 'has-alpha-channel-opacity';

		return $block->adopt( $element->attributes ) ? $block->write( 'hr', '' ) : null;
	}

	/** A backslash in the link's text would break the block's comment on WordPress 6.1. */
	private static function divider( string $comment ): ?string {
		if ( 1 === preg_match( '/^<!--more(?: ([^\\\\]+))?-->$/D', $comment, $found ) ) {
			return Block::raw( 'more', $comment, isset( $found[1] ) ? array( 'customText' => $found[1] ) : array() );
		}

		return '<!--nextpage-->' === $comment ? Block::raw( 'nextpage', $comment ) : null;
	}
}
