<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * Nests tags much as a browser does: it supplies missing end tags and drops stray ones.
 *
 * The block editor calls a block invalid if the browser has to repair its HTML. So the aim is a tree whose HTML a browser
 * reads back as the same tree. Where that would take a guess, it throws `Unconvertible`.
 *
 * @internal
 */
final class Tree_Builder {

	private const ITEM_SCOPES = array( ...Tags::SCOPES, 'blockquote', 'dl', 'menu', 'ol', 'ul' );

	private const PARAGRAPH_SCOPES = array( ...Tags::SCOPES, 'button' );

	private const RUBY_PARTS = array( 'rb', 'rp', 'rt', 'rtc' );

	public Element $root;

	private Open_Elements $open;

	/** Whether the last token was a `<br>`, which a line break in the source does not double. */
	private bool $follows_break = false;

	public function __construct( Budget $budget ) {
		$this->root = new Element( Element::ROOT );
		$this->open = new Open_Elements( $this->root, $budget );
	}

	public function current(): Element {
		return $this->open->current();
	}

	public function text( string $html ): void {
		if ( $this->follows_break ) {
			$html                = (string) preg_replace( '/^[ \t]*+\n/', '', $html );
			$this->follows_break = false;
		}
		if ( '' === $html ) {
			return;
		}
		if ( ! Element::is_space( $html ) && $this->current()->is( ...Tags::TABLE_FRAME ) ) {
			// Browsers show such text above the table. A shortcode may be there to make rows, and cannot move.
			if ( false !== strpos( $html, '[' ) ) {
				throw new Unconvertible();
			}
			$this->open->add_before_table( $html );

			return;
		}
		if ( ! Element::is_space( $html ) ) {
			$this->open->resume_formatting();
		}

		$parent = $this->current();
		$last   = count( $parent->children ) - 1;
		if ( is_string( $parent->children[ $last ] ?? null ) ) {
			$parent->children[ $last ] .= $html;
		} else {
			$parent->children[] = $html;
		}
	}

	public function comment( string $html ): void {
		$comment = new Element( Element::COMMENT, array(), array( $html ) );
		$this->open->add( $comment, true );
		$comment->is_verbatim = true;
	}

	/** @param bool $is_complete Whether no end tag is to come. */
	public function start( Element $element, bool $is_complete ): void {
		if ( $element->is_plain( 'br' ) && ! $this->current()->is_verbatim ) {
			// To WordPress a `<br>` and a line break are the same, and two of either start a paragraph.
			$this->text( "\n" );
			$this->follows_break = true;
		} elseif ( isset( Tags::TABLE_PARENTS[ $element->tag ] ) ) {
			$this->start_table_part( $element, $is_complete );
		} elseif ( ! $this->is_ignored( $element ) ) {
			$this->close_before( $element );
			$this->check_place( $element );
			if ( ! $element->is( ...Tags::BLOCKS, ...Tags::HIDDEN ) ) {
				$this->open->resume_formatting();
			}
			$this->open->add( $element, $is_complete );
		}
	}

	public function end( string $tag ): void {
		if ( 'table' === $tag || isset( Tags::TABLE_PARENTS[ $tag ] ) ) {
			$this->open->close( array( $tag ), array( 'table', 'template' ) );
		} elseif ( in_array( $tag, Tags::HEADINGS, true ) ) {
			$this->open->close( Tags::HEADINGS );
		} elseif ( 'li' === $tag ) {
			$this->open->close( array( 'li' ), self::ITEM_SCOPES );
		} elseif ( 'p' === $tag ) {
			if ( ! $this->open->close( array( 'p' ), self::PARAGRAPH_SCOPES ) && ! $this->current()->is_verbatim ) {
				$this->text( "\n\n" );
			}
		} elseif ( ! $this->open->forget_formatting( $tag ) ) {
			$this->open->close( array( $tag ) );
		}
	}

	private function is_ignored( Element $element ): bool {
		$is_inner_form = $element->is( 'form' ) && null !== $this->open->find( array( 'form' ), array() );

		return $is_inner_form || $element->is( 'html', 'head', 'body' );
	}

	/** Ends the elements that cannot hold this one. */
	private function close_before( Element $element ): void {
		if ( $element->is( 'li' ) ) {
			$this->open->close( array( 'li' ), self::ITEM_SCOPES );
		} elseif ( $element->is( 'dd', 'dt' ) ) {
			$this->open->close( array( 'dd', 'dt' ), self::ITEM_SCOPES );
		} elseif ( $element->is( 'a', 'button', 'nobr' ) ) {
			$this->open->close( array( $element->tag ) );
			$this->open->forget_formatting( $element->tag );
		} elseif ( $element->is( 'option', 'optgroup' ) ) {
			$this->close_current( array( 'option' ) );
			$this->close_current( array( $element->tag ) );
		} elseif ( $element->is( ...self::RUBY_PARTS ) ) {
			$this->close_current( self::RUBY_PARTS );
		} elseif ( $element->is( 'table' ) && $this->current()->is( ...Tags::TABLE_FRAME ) ) {
			$this->open->close( array( 'table' ) );
		}

		if ( $element->is( ...Tags::BLOCKS ) ) {
			$this->open->close( array( 'p' ), self::PARAGRAPH_SCOPES );
		}
		if ( $element->is( ...Tags::HEADINGS ) ) {
			$this->close_current( Tags::HEADINGS );
		}
	}

	/** @param list<string> $tags */
	private function close_current( array $tags ): void {
		if ( $this->current()->is( ...$tags ) ) {
			$this->open->close( $tags );
		}
	}

	/** Refuses an element that a browser would move, rename or drop. */
	private function check_place( Element $element ): void {
		$parent = $this->current();
		if ( $parent->is_foreign ) {
			$fits = $element->is( 'a' ) || ! $element->is( 'nobr', 'ruby', ...Tags::BLOCKS, ...Tags::FORMATTING, ...Tags::VOID );
		} elseif ( $parent->is( ...Tags::TABLE_FRAME ) ) {
			$fits = $element->is( 'script', 'style' ) && ! $parent->is( 'colgroup' );
		} elseif ( $parent->is( 'select', 'optgroup', 'option' ) ) {
			$fits = $element->is( 'optgroup', 'option' );
		} else {
			$fits = ! $element->is( 'frame', 'frameset', 'image', 'plaintext' );
		}
		if ( ! $fits ) {
			throw new Unconvertible();
		}
	}

	/** Supplies the `<tbody>` or `<tr>` that is missing. Outside a table the tag is dropped, and its content stays. */
	private function start_table_part( Element $element, bool $is_complete ): void {
		if ( null === $this->open->find( array( 'table' ), array( 'template' ) ) ) {
			if ( null !== $this->open->find( array( 'template' ), array() ) ) {
				throw new Unconvertible();
			}
			$this->text( ' ' );

			return;
		}

		$parents = Tags::TABLE_PARENTS[ $element->tag ];
		$depth   = $this->open->find( $parents, array( 'table' ) );
		if ( null === $depth ) {
			$this->start_table_part( new Element( $parents[0] ), false );
		} else {
			$this->open->close_inside( $depth );
		}
		$this->open->add( $element, $is_complete );
	}
}
