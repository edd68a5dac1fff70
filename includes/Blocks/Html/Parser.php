<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * Splits HTML into tags, comments and text for a `Tree_Builder`, in one pass. WordPress 6.1 has no HTML API, and a host
 * may lack PHP's DOM extension.
 *
 * @internal
 */
final class Parser {

	private const MARKUP = '~<(?:[!?]|/?[a-z][\w:-]*+[ \t\n\f/>])~i';

	private const ATTRIBUTE = '([^ \t\n\f/>][^ \t\n\f/>=]*+)(?:[ \t\n\f]*+=[ \t\n\f]*+(?|"([^"]*+)"|\'([^\']*+)\'|([^ \t\n\f>]*+)))?';

	private const TAG = '~\G<(?<end>/?)(?<name>[\w:-]++)(?<attributes>(?:[ \t\n\f]++|/(?!>)|' . self::ATTRIBUTE . ')*+)(?<empty>/?)>~';

	private string $html;

	private int $at = 0;

	private Budget $budget;

	private Tree_Builder $tree;

	private function __construct() {}

	/** @throws Unconvertible When the HTML is too large, or cannot be repaired. */
	public static function parse( string $html, Budget $budget ): Element {
		$budget->spend( $html );

		$parser         = new self();
		$parser->html   = str_replace( array( "\r\n", "\r" ), "\n", $html );
		$parser->budget = $budget;
		$parser->tree   = new Tree_Builder( $budget );
		$parser->read();

		return $parser->tree->root;
	}

	private function read(): void {
		while ( 1 === preg_match( self::MARKUP, $this->html, $found, PREG_OFFSET_CAPTURE, $this->at ) ) {
			$this->budget->spend();
			$this->tree->text( Escaper::text( $this->take_until( $found[0][1] ) ) );
			if ( '<!' === $found[0][0] || '<?' === $found[0][0] ) {
				$this->read_comment();
			} elseif ( ! $this->read_tag() ) {
				break;
			}
		}
		// A tag that never ends is text, as in `a <b`.
		$this->tree->text( Escaper::text( $this->take_until( strlen( $this->html ) ) ) );
	}

	private function take_until( int $end ): string {
		$taken    = (string) substr( $this->html, $this->at, $end - $this->at );
		$this->at = $end;

		return $taken;
	}

	/** Browsers also read `<?xml …>` and Word's `<![endif]>` as comments, and pass over a doctype. */
	private function read_comment(): void {
		$is_proper = '<!--' === substr( $this->html, $this->at, 4 );
		if ( 1 !== preg_match( $is_proper ? '/--!?>/' : '/>/', $this->html, $end, PREG_OFFSET_CAPTURE, $this->at + 2 ) ) {
			throw new Unconvertible();
		}
		$text      = (string) substr( $this->take_until( $end[0][1] ), $is_proper ? 4 : 1 );
		$this->at += strlen( $end[0][0] );

		if ( ! $is_proper && 0 === strpos( $text, '![CDATA[' ) ) {
			throw new Unconvertible();
		}
		if ( $is_proper || 0 !== stripos( $text, '!doctype' ) ) {
			$this->tree->comment( "<!--{$text}-->" );
		}
	}

	private function read_tag(): bool {
		$matched = preg_match( self::TAG, $this->html, $tag, 0, $this->at );
		if ( false === $matched ) {
			throw new Unconvertible();
		}
		if ( 0 === $matched ) {
			return false;
		}
		$this->at += strlen( $tag[0] );

		$name = strtolower( $tag['name'] );
		if ( '' !== $tag['end'] && 'br' !== $name ) {
			$this->tree->end( $name );

			return true;
		}

		$is_foreign    = $this->tree->current()->is_foreign || 'svg' === $name || 'math' === $name;
		$element       = new Element( $name, $this->attributes( $tag['attributes'], $is_foreign ) );
		$element->name = $is_foreign ? $tag['name'] : $name;
		$is_raw        = $element->is( ...Tags::RAW ) && '' === $tag['empty'];
		if ( $is_raw ) {
			$element->children[] = $this->raw_text( $element, $is_foreign );
		}
		$this->tree->start( $element, $is_raw || '' !== $tag['empty'] );

		return true;
	}

	/** @return array<string, string> Of two attributes with one name, the first counts. */
	private function attributes( string $html, bool $keeps_case ): array {
		$attributes = array();
		$at         = 0;
		while ( 1 === preg_match( '~\G[ \t\n\f/]*+' . self::ATTRIBUTE . '~', $html, $found, 0, $at ) ) {
			$at  += strlen( $found[0] );
			$name = $keeps_case ? $found[1] : strtolower( $found[1] );

			$attributes[ $name ] ??= Escaper::attribute( $found[2] ?? '' );
			if ( count( $attributes ) > 100 ) {
				throw new Unconvertible();
			}
		}

		return $attributes;
	}

	private function raw_text( Element $element, bool $is_foreign ): string {
		if ( 1 !== preg_match( "~</{$element->tag}[ \t\n\f]*+>~i", $this->html, $end, PREG_OFFSET_CAPTURE, $this->at ) ) {
			throw new Unconvertible();
		}
		$text      = $this->take_until( $end[0][1] );
		$this->at += strlen( $end[0][0] );

		// A browser would find another end for these: a script that writes a script, and markup in the styles of an SVG.
		$hides_script = false !== strpos( $text, '<!--' ) && false !== stripos( $text, '<script' );
		if ( $hides_script || ( $is_foreign && false !== strpos( $text, '<' ) ) ) {
			throw new Unconvertible();
		}

		return $element->is( 'textarea', 'title' ) ? Escaper::text( $text ) : $text;
	}
}
