<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

/**
 * Finds the name that a misspelled word most likely means, as `formula/nearest.ts` does.
 *
 * @internal
 */
final class Nearest {

	private const COMPARED = 60;

	/**
	 * @param list<string> $names To choose from.
	 * @return string|null Null if none is close.
	 */
	public static function name( string $word, array $names ): ?string {
		$typed = self::letters( $word );
		$best  = null;
		$least = (int) ceil( count( $typed ) / 2 ) + 1;
		foreach ( $names as $name ) {
			$letters = self::letters( $name );
			// “Town” is near “Town or city”, however much longer that is.
			$is_part = count( $typed ) > 2 && false !== strpos( implode( '', $letters ), implode( '', $typed ) );
			$edits   = min( self::distance( $typed, $letters ), $is_part ? 2 : PHP_INT_MAX );
			if ( $edits < $least && $edits < count( $typed ) ) {
				$best  = $name;
				$least = $edits;
			}
		}

		return $best;
	}

	/** @return list<string> */
	private static function letters( string $text ): array {
		return array_slice( Text_Steps::split( Letter_Case::down( $text ), '' ), 0, self::COMPARED );
	}

	/**
	 * The number of letters to add, remove, change or swap with a neighbour. PHP's `levenshtein()` counts bytes.
	 *
	 * @param list<string> $one   Letters.
	 * @param list<string> $other Letters.
	 */
	private static function distance( array $one, array $other ): int {
		$before = array();
		$above  = range( 0, count( $other ) );
		foreach ( $one as $row => $letter ) {
			$line = array( $row + 1 );
			foreach ( $other as $at => $rival ) {
				$is_swap = ( $other[ $at - 1 ] ?? '' ) === $letter && ( $one[ $row - 1 ] ?? '' ) === $rival;
				$changed = $above[ $at ] + (int) ( $letter !== $rival );
				$line[]  = min( $line[ $at ] + 1, $above[ $at + 1 ] + 1, $changed, $is_swap ? $before[ $at - 1 ] + 1 : PHP_INT_MAX );
			}
			$before = $above;
			$above  = $line;
		}

		return $above[ count( $other ) ];
	}
}
