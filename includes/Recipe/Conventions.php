<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Recipe\Values\Php_Array;
use Rowferry\Runtime\Spaces;
use UnexpectedValueException;

/**
 * Ways of writing a cell that only one other tool has, as in `recipe/conventions.ts`.
 *
 * @internal
 */
final class Conventions {

	/** WooCommerce writes a line feed as \n, and that text itself as \\n. */
	private const WOO_TEXT = array(
		'\\\\n' => '\n',
		'\n'    => "\n",
	);

	private const WOO_STATUSES = array(
		'-1' => 'draft',
		'0'  => 'private',
		'1'  => 'publish',
	);

	/** @throws UnexpectedValueException With a problem's code, for an array with too many values. */
	public static function apply( string $convention, string $cell ): string {
		switch ( $convention ) {
			case 'woo-text':
				return strtr( $cell, self::WOO_TEXT );
			case 'woo-status':
				return self::WOO_STATUSES[ Spaces::trim( $cell ) ] ?? $cell;
			case 'colon-array':
				return self::colon_array( $cell );
			default:
				return $cell;
		}
	}

	/**
	 * Codection's arrays: a::b, or k=>v::k2=>v2.
	 */
	private static function colon_array( string $cell ): string {
		if ( false === strpos( $cell, '::' ) || 1 === preg_match( '/^(?:json:|list:|a:\d+:\{)/', $cell ) ) {
			return $cell;
		}
		$items = explode( '::', $cell, Php_Array::MAX_VALUES + 1 );
		if ( count( $items ) > Php_Array::MAX_VALUES ) {
			throw new UnexpectedValueException( 'too_many_values' );
		}

		$pairs = array();
		foreach ( $items as $item ) {
			$pair = explode( '=>', $item, 2 );
			if ( ! isset( $pair[1] ) ) {
				return 'json:' . Php_Array::json( $items );
			}
			$pairs[] = Php_Array::json( $pair[0] ) . ':' . Php_Array::json( $pair[1] );
		}

		return 'json:{' . implode( ',', $pairs ) . '}';
	}
}
