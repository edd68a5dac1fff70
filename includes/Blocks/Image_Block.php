<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks;

use Rowferry\Blocks\Html\Element;

/**
 * Makes an image block of an image that stands alone, with its link and its caption.
 *
 * @internal
 */
final class Image_Block {

	private const CAPTION = '/^\[caption( [^\]]*+)?\]\s*$/';

	private const IMAGE_ATTRIBUTES = array( 'src', 'alt', 'title', 'class', 'width', 'height' );

	private const LINK_ATTRIBUTES = array( 'href', 'class', 'target', 'rel' );

	/**
	 * Reads the classic editor's `[caption …]<img …> Text[/caption]`.
	 */
	public static function of_shortcode( Element $paragraph ): ?string {
		list( $opening, $picture ) = $paragraph->children + array( null, null );
		if ( ! is_string( $opening ) || ! $picture instanceof Element || 1 !== preg_match( self::CAPTION, $opening, $tag ) ) {
			return null;
		}
		$rest = Rich_Text::of( array_slice( $paragraph->children, 2 ) ) ?? '';
		if ( '[/caption]' !== substr( $rest, -10 ) ) {
			return null;
		}

		$given = array_filter( array_filter( (array) shortcode_parse_atts( $tag[1] ?? '' ), 'is_string' ) );
		$image = $picture->only_child() ?? $picture;
		// The block's caption is as wide as its image.
		if ( ( $given['width'] ?? '' ) === ( $image->attributes['width'] ?? '' ) ) {
			unset( $given['width'] );
		}
		$figure = array( 'class' => ( $given['align'] ?? '' ) . ' ' . ( $given['class'] ?? '' ) ) + $given;
		unset( $figure['align'] );

		return false === strpbrk( implode( '', $figure ), '"<>' ) ? self::of( $picture, $figure, trim( substr( $rest, 0, -10 ) ) ) : null;
	}

	/**
	 * @param Element               $picture An image, or a link around one.
	 * @param array<string, string> $figure  The attributes of the element around it.
	 * @param string                $caption Rich text.
	 */
	public static function of( Element $picture, array $figure = array(), string $caption = '' ): ?string {
		$link  = $picture->is( 'a' ) ? $picture : null;
		$image = null === $link ? $picture : $link->only_child();
		if ( null === $image || ! $image->is( 'img' ) || ! self::fits( $image, self::IMAGE_ATTRIBUTES ) ) {
			return null;
		}
		if ( null !== $link && ! self::fits( $link, self::LINK_ATTRIBUTES ) ) {
			return null;
		}

		$block = new Block( 'image' );
		$saved = new Element(
			'img',
			array(
				'src' => '',
				'alt' => '',
			)
		);

		$saved->attributes = array_merge( $saved->attributes, $image->attributes );
		unset( $saved->attributes['class'] );
		foreach ( Block::split_classes( $image->attributes['class'] ?? '' ) as $class ) {
			if ( ! isset( $block->settings['id'] ) && 1 === preg_match( '/^wp-image-([1-9]\d{0,14})$/', $class, $found ) ) {
				$block->settings['id']      = (int) $found[1];
				$saved->attributes['class'] = $class;
			} elseif ( 'alignnone' !== $class && ! self::take_layout_class( $block, $class ) ) {
				return null;
			}
		}
		foreach ( Block::split_classes( $figure['class'] ?? '' ) as $class ) {
			self::take_layout_class( $block, $class );
		}
		if ( ! self::take_size( $block, $image ) || ! $block->adopt( $figure ) ) {
			return null;
		}

		$html = $saved->html();
		if ( null !== $link ) {
			$block->settings['linkDestination'] = 'custom';

			$html = "{$link->start_tag()}{$html}</a>";
		}

		return $block->write( 'figure', $html . Block::caption( $caption ) );
	}

	/**
	 * @param list<string> $allowed The first is required.
	 */
	private static function fits( Element $element, array $allowed ): bool {
		$has_others = array() !== array_diff( array_keys( $element->attributes ), $allowed );
		// The editor would save the text `&amp;lt;` as `&lt;`, and then find that it differs.
		$spells_entity = 1 === preg_match( '/&(?:amp|#0*38|#x0*26);#?\w++;/i', $element->start_tag() );

		return '' !== ( $element->attributes[ $allowed[0] ] ?? '' ) && ! $has_others && ! $spells_entity;
	}

	/** @return bool Whether the class is an alignment or a size, and does not contradict an earlier one. */
	private static function take_layout_class( Block $block, string $class ): bool {
		$patterns = array(
			'align'    => '/^align(left|center|right|wide|full)$/',
			'sizeSlug' => '/^size-([\w-]+)$/',
		);
		foreach ( $patterns as $key => $pattern ) {
			if ( ! isset( $block->settings[ $key ] ) && 1 === preg_match( $pattern, $class, $found ) ) {
				$block->settings[ $key ] = $found[1];
				$block->classes[]        = $class;

				return true;
			}
		}

		return false;
	}

	/**
	 * Keeps `width` and `height` as WordPress 6.1 saves them. Later releases read that form too, and have none for these attributes.
	 *
	 * @return bool False for a size that is not in pixels.
	 */
	private static function take_size( Block $block, Element $image ): bool {
		$size = wp_array_slice_assoc( $image->attributes, array( 'width', 'height' ) );
		if ( preg_grep( '/^[1-9]\d{0,5}$/D', $size ) !== $size ) {
			return false;
		}
		if ( array() !== $size ) {
			$block->settings += array_map( 'intval', $size );
			$block->classes[] = 'is-resized';
		}

		return true;
	}
}
