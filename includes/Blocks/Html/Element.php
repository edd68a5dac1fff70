<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * An element, a comment, or the root of a piece of HTML. Texts and the values of attributes are kept as HTML, with their entities.
 *
 * @internal
 */
final class Element {

	public const ROOT = '';

	/** Its only child is the whole comment, with its delimiters. */
	public const COMMENT = '!--';

	/** HTML's white space. PHP's `trim()` and PCRE's `\s` mean other sets. */
	public const SPACE = " \t\n\f";

	/** In lower case. */
	public string $tag;

	/** The tag as it is written: SVG has names such as `linearGradient`. */
	public string $name;

	/** @var array<string, string> */
	public array $attributes;

	/** @var list<Element|string> */
	public array $children;

	/** Whether it cannot stand in a paragraph, or holds an element that cannot. */
	public bool $is_block = false;

	/** Whether it is one of `Tags::VERBATIM`, or inside one. */
	public bool $is_verbatim = false;

	/** Whether its children are SVG or MathML. */
	public bool $is_foreign = false;

	/**
	 * @param array<string, string> $attributes
	 * @param list<Element|string>  $children
	 */
	public function __construct( string $tag, array $attributes = array(), array $children = array() ) {
		$this->tag        = $tag;
		$this->name       = $tag;
		$this->attributes = $attributes;
		$this->children   = $children;
	}

	/** @param Element|string $node */
	public static function is_space( $node ): bool {
		return is_string( $node ) && strspn( $node, self::SPACE ) === strlen( $node );
	}

	public function is( string ...$tags ): bool {
		return in_array( $this->tag, $tags, true );
	}

	/** Whether it has one of these tags, and no attribute. */
	public function is_plain( string ...$tags ): bool {
		return array() === $this->attributes && $this->is( ...$tags );
	}

	/** @return list<Element>|null Its children, or null if there is text among them. */
	public function elements(): ?array {
		$elements = array();
		foreach ( $this->children as $child ) {
			if ( $child instanceof self ) {
				$elements[] = $child;
			} elseif ( ! self::is_space( $child ) ) {
				return null;
			}
		}

		return $elements;
	}

	/** The child that it holds with nothing beside it. */
	public function only_child(): ?self {
		$elements = $this->elements() ?? array();

		return 1 === count( $elements ) ? $elements[0] : null;
	}

	public function html(): string {
		if ( $this->is( self::ROOT, self::COMMENT ) ) {
			return $this->inner_html();
		}

		return $this->is( ...Tags::VOID ) ? $this->start_tag() : "{$this->start_tag()}{$this->inner_html()}</{$this->name}>";
	}

	public function inner_html(): string {
		$html = '';
		foreach ( $this->children as $child ) {
			$html .= is_string( $child ) ? $child : $child->html();
		}

		return $html;
	}

	public function start_tag(): string {
		$html = "<{$this->name}";
		foreach ( $this->attributes as $name => $value ) {
			$html .= " {$name}=\"{$value}\"";
		}

		return "{$html}>";
	}
}
