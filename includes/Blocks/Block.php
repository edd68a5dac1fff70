<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks;

use Rowferry\Blocks\Html\Element;
use WP_Block_Type_Registry;

/**
 * One core block in the making. Where releases of WordPress save a block differently, it follows the site's own block type.
 *
 * @internal
 */
final class Block {

	/** @var array<string, mixed> The block's attributes, which go in its comment. */
	public array $settings = array();

	/** @var array<string, string> The attributes of its outermost element, other than classes. */
	public array $attributes = array();

	/** @var list<string> */
	public array $classes = array();

	private string $name;

	/** @param string $name Without `core/`. */
	public function __construct( string $name ) {
		$this->name = $name;
	}

	/**
	 * A block of any HTML.
	 *
	 * @param array<string, mixed> $settings
	 */
	public static function raw( string $name, string $html, array $settings = array() ): string {
		return get_comment_delimited_block_content( $name, $settings, "\n{$html}\n" );
	}

	/**
	 * A part of the site's definition of a block, or null.
	 *
	 * @param string ...$path Such as `supports`, `className`.
	 * @return mixed
	 */
	public static function definition( string $name, string ...$path ) {
		$type = WP_Block_Type_Registry::get_instance()->get_registered( "core/{$name}" );

		return null === $type ? null : _wp_array_get( get_object_vars( $type ), $path );
	}

	/**
	 * Takes `left`, `center` or `right` out of an element's attributes.
	 *
	 * @param array<string, string> $attributes Loses the attribute that had it.
	 */
	public static function take_alignment( array &$attributes ): ?string {
		$patterns = array(
			'style' => '/^\s*text-align\s*:\s*(left|center|right)[\s;]*$/i',
			'align' => '/^(left|center|right)$/iD',
		);
		foreach ( $patterns as $name => $pattern ) {
			if ( 1 === preg_match( $pattern, $attributes[ $name ] ?? '', $found ) ) {
				unset( $attributes[ $name ] );

				return strtolower( $found[1] );
			}
		}

		return null;
	}

	/** The caption of an image or a table. */
	public static function caption( string $rich_text ): string {
		return '' === $rich_text ? '' : "<figcaption class=\"wp-element-caption\">{$rich_text}</figcaption>";
	}

	/** @return list<string> */
	public static function split_classes( string $classes ): array {
		return array_values( array_diff( explode( ' ', strtr( $classes, Element::SPACE, '    ' ) ), array( '' ) ) );
	}

	/**
	 * Keeps an element's `id` as the block's anchor, and its `class` as additional classes.
	 *
	 * @param array<string, string> $attributes
	 * @return bool False if there is any other attribute, or a character that the block's comment would spell differently.
	 */
	public function adopt( array $attributes ): bool {
		$id      = $attributes['id'] ?? '';
		$classes = $attributes['class'] ?? '';
		unset( $attributes['id'], $attributes['class'] );
		if ( array() !== $attributes || false !== strpbrk( $id . $classes, '&\\' ) ) {
			return false;
		}

		$additional = array_diff( self::split_classes( $classes ), $this->classes, array( "wp-block-{$this->name}" ) );
		if ( array() !== $additional ) {
			$this->settings['className'] = implode( ' ', $additional );
			array_push( $this->classes, ...$additional );
		}
		if ( '' !== $id ) {
			$this->settings['anchor'] = $id;
			$this->attributes['id']   = $id;
		}

		return true;
	}

	public function write( string $tag, string $inner_html ): string {
		$has_own_class = false !== self::definition( $this->name, 'supports', 'className' );
		$classes       = $has_own_class ? array( "wp-block-{$this->name}", ...$this->classes ) : $this->classes;
		$class         = array() === $classes ? array() : array( 'class' => implode( ' ', $classes ) );
		$element       = new Element( $tag, $class + $this->attributes, array( $inner_html ) );

		return self::raw( $this->name, $element->html(), $this->settings );
	}
}
