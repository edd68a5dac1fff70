<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Rowferry\Cells\List_Cell;
use Rowferry\Recipe\Values\Lists;
use Rowferry\Runtime\Spaces;

/**
 * Joins a formula's own texts and the values of its placeholders, as `recipe/join-parts.ts` does.
 *
 * @internal
 */
final class Pieces {

	/** An escaped separator, an entity, whose semicolon separates nothing, or a separator. */
	private const MARKS = '/(\\\\[\\\\|>,;]|&#?\w++;|[|>,;])/';

	/**
	 * Whether there are cells among the pieces, and all are blank.
	 *
	 * @param array<string|Value> $pieces In their order.
	 */
	public static function lack_cells( array $pieces ): bool {
		$values = array_filter( $pieces, 'is_object' );

		return array() !== $values && array() === array_filter( $values, static fn( Value $value ): bool => ! $value->is_blank() );
	}

	/**
	 * Spaces between two cells are dropped beside a blank one, so `{First} {Middle} {Last}` has no gap.
	 *
	 * @param array<string|Value> $pieces In their order.
	 */
	public static function to_text( array $pieces ): string {
		$text = '';
		$gap  = '';
		foreach ( $pieces as $piece ) {
			$next = is_string( $piece ) ? $piece : $piece->text;
			if ( '' === $next ) {
				continue;
			}
			if ( is_string( $piece ) && '' === trim( $piece, ' ' ) ) {
				$gap = $piece;
			} else {
				$text .= '' === $text ? $next : $gap . $next;
				$gap   = '';
			}
		}

		return $text;
	}

	/**
	 * Escapes the cells that are text. Inside a tag or a shortcode, quotation marks are escaped too.
	 *
	 * @param array<string|Value> $pieces In their order.
	 * @return array<string|Value>
	 */
	public static function escape_cells( array $pieces ): array {
		$in_html = Html::IN_TEXT;
		foreach ( $pieces as $at => $piece ) {
			if ( is_string( $piece ) ) {
				$marks = strpbrk( strrev( $piece ), '<>[]' );
				if ( false !== $marks ) {
					$in_html = '<' === $marks[0] || '[' === $marks[0] ? Html::IN_TAG : Html::IN_TEXT;
				}
			} elseif ( Value::HTML !== $piece->markup ) {
				$pieces[ $at ] = new Value( Html::escape( $piece->text, $in_html, Value::ENTITIES === $piece->markup ) );
			}
		}

		return $pieces;
	}

	/**
	 * A list in our own format, without blank names.
	 *
	 * A cell's separators count as they do in a mapped column, unless they would part what the formula has joined: in
	 * `{Region} > {Town}` a town stays one town, whatever commas and pipes it has.
	 *
	 * @param array<string|Value> $pieces In their order.
	 */
	public static function to_list( array $pieces, string $separator, bool $nested ): string {
		$paths = array();
		foreach ( self::to_items( $pieces, $separator, $nested ) as $levels ) {
			$cell = 1 === count( $levels ) ? self::only_cell( $levels[0] ) : null;
			if ( null === $cell ) {
				$paths[] = array_merge( ...array_map( static fn( array $level ): array => self::names_of( $level, $nested ), $levels ) );
			} else {
				$paths = array_merge( $paths, List_Cell::read( Lists::to_own( $cell, $separator ), $nested ) );
			}
		}

		return implode( '|', array_map( array( Lists::class, 'write_path' ), array_filter( $paths ) ) );
	}

	/**
	 * Divides the pieces at the formula's own separators.
	 *
	 * @param array<string|Value> $pieces In their order.
	 * @return array<array<array<string|Value>>> The items, their levels, and the pieces of each.
	 */
	private static function to_items( array $pieces, string $separator, bool $nested ): array {
		$items = array( array( array() ) );
		$item  = 0;
		$level = 0;
		foreach ( $pieces as $piece ) {
			$tokens = is_string( $piece ) ? preg_split( self::MARKS, $piece, -1, PREG_SPLIT_DELIM_CAPTURE ) : false;
			foreach ( false === $tokens ? array( $piece ) : $tokens as $token ) {
				if ( '|' === $token || $separator === $token ) {
					$items[ ++$item ] = array( array() );
					$level            = 0;
				} elseif ( '>' === $token && $nested ) {
					$items[ $item ][ ++$level ] = array();
				} else {
					$is_escaped                 = is_string( $token ) && 1 === preg_match( '/^\\\\[\\\\|>,;]$/D', $token );
					$items[ $item ][ $level ][] = $is_escaped ? $token[1] : $token;
				}
			}
		}

		return $items;
	}

	/**
	 * A cell that has a level to itself may hold several, as in `Shop > {Category}`.
	 *
	 * @param array<string|Value> $level Its pieces.
	 * @return list<string>
	 */
	private static function names_of( array $level, bool $nested ): array {
		$cell = self::only_cell( $level );
		if ( null !== $cell ) {
			return List_Cell::read( (string) preg_replace( '/\\\\[\\\\|>](*SKIP)(*FAIL)|\|/', '\\\\|', $cell ), $nested )[0] ?? array();
		}
		$name = self::lack_cells( $level ) ? '' : Spaces::trim( self::to_text( $level ) );

		return '' === $name ? array() : array( $name );
	}

	/**
	 * The text of the one cell among pieces that are otherwise spaces.
	 *
	 * @param array<string|Value> $pieces In their order.
	 */
	private static function only_cell( array $pieces ): ?string {
		$filled = array_filter( $pieces, static fn( $piece ): bool => ! is_string( $piece ) || '' !== Spaces::trim( $piece ) );
		$only   = reset( $filled );

		return 1 === count( $filled ) && $only instanceof Value ? Spaces::trim( $only->text ) : null;
	}
}
