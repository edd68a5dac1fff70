<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks;

use Rowferry\Blocks\Html\Element;

/**
 * Makes a table block of a table whose cells hold only text.
 *
 * @internal
 */
final class Table_Block {

	/**
	 * @param array<string, string> $figure  The attributes of the element around the table.
	 * @param string                $caption That element's caption, as rich text.
	 */
	public static function of( Element $table, array $figure = array(), string $caption = '' ): ?string {
		$sections = array_fill_keys( array( 'thead', 'tbody', 'tfoot' ), '' );
		foreach ( $table->elements() ?? array() as $part ) {
			if ( $part->is_plain( 'caption' ) && '' === $caption ) {
				$caption = Rich_Text::of( $part->children );
			} elseif ( $part->is_plain( 'thead', 'tbody', 'tfoot' ) && '' === $sections[ $part->tag ] ) {
				$sections[ $part->tag ] = self::section( $part );
			} else {
				return null;
			}
		}

		$block = new Block( 'table' );
		$html  = implode( '', $sections );
		$fits  = $table->is_plain( 'table' ) && '' !== $html && null !== $caption && ! in_array( null, $sections, true );
		if ( ! $fits || ! $block->adopt( $figure ) ) {
			return null;
		}
		// An HTML table's columns are as wide as their content, which is no longer the block's default.
		if ( false !== Block::definition( 'table', 'attributes', 'hasFixedLayout', 'default' ) ) {
			$block->settings['hasFixedLayout'] = false;
		}

		return $block->write( 'figure', "<table>{$html}</table>" . Block::caption( $caption ) );
	}

	private static function section( Element $section ): ?string {
		$html = '';
		foreach ( $section->elements() ?? array() as $row ) {
			$cells = array_map( array( self::class, 'cell' ), $row->elements() ?? array() );
			if ( ! $row->is_plain( 'tr' ) || array() === $cells || in_array( null, $cells, true ) ) {
				return null;
			}
			$html .= '<tr>' . implode( '', $cells ) . '</tr>';
		}

		return '' === $html ? '' : "<{$section->tag}>{$html}</{$section->tag}>";
	}

	private static function cell( Element $cell ): ?string {
		$attributes = $cell->attributes;
		$alignment  = Block::take_alignment( $attributes );
		$text       = Rich_Text::of( $cell->children );
		if ( null === $text || ! $cell->is( 'td', 'th' ) ) {
			return null;
		}
		foreach ( $attributes as $name => $value ) {
			if ( ! self::keeps( $cell, (string) $name ) || 1 !== preg_match( '/^\w+$/D', $value ) ) {
				return null;
			}
		}
		if ( null !== $alignment ) {
			$attributes['class']      = "has-text-align-{$alignment}";
			$attributes['data-align'] = $alignment;
		}

		return ( new Element( $cell->tag, $attributes, array( $text ) ) )->html();
	}

	/** The block of WordPress 6.1 has no merged cells. */
	private static function keeps( Element $cell, string $attribute ): bool {
		if ( 'colspan' === $attribute || 'rowspan' === $attribute ) {
			return null !== Block::definition( 'table', 'attributes', 'body', 'query', 'cells', 'query', $attribute );
		}

		return 'scope' === $attribute && $cell->is( 'th' );
	}
}
