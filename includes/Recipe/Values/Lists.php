<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

/**
 * Respells lists between a column's separator and our own format, as `recipe/lists.ts` does.
 *
 * @internal
 */
final class Lists {

	public const SEPARATORS = array( '|', ',', ';' );

	/**
	 * In another tool's list, a backslash escapes only the separator, and the semicolon of `&amp;` separates nothing.
	 */
	public static function to_own( string $cell, string $separator ): string {
		if ( '|' === $separator ) {
			return $cell;
		}
		$own     = array(
			$separator       => '|',
			"\\{$separator}" => $separator,
		);
		$respell = static fn( array $mark ): string => $own[ $mark[0] ] ?? addcslashes( $mark[0], '\\|' );

		return (string) preg_replace_callback( '/\\\\[,;]|&#?\w++;|[\\\\|,;]/', $respell, $cell );
	}

	public static function from_own( string $cell, string $separator ): string {
		if ( '|' === $separator ) {
			return $cell;
		}
		$marks = array(
			'|'        => $separator,
			$separator => "\\{$separator}",
			'\\|'      => '|',
			'\\>'      => '>',
			'\\\\'     => '\\',
		);

		return strtr( $cell, $marks );
	}

	/**
	 * Whether a cell has an array in JSON or serialised PHP, whose commas and semicolons separate no names.
	 */
	public static function is_array( string $cell ): bool {
		return 1 === preg_match( '/^(?:json:[[{]|list:\[|\[")/', $cell ) || Php_Array::looks_serialised( $cell );
	}

	/** @return list<string> The separators that a cell has, the likeliest first. */
	public static function separators_in( string $cell ): array {
		if ( false === strpbrk( $cell, '|,;' ) || self::is_array( $cell ) ) {
			return array();
		}
		// The semicolon of an entity such as &amp; separates nothing.
		$plain = preg_replace( '/\\\\.|&#?\w++;/s', '', $cell ) ?? $cell;

		return array_values( array_filter( self::SEPARATORS, static fn( string $mark ): bool => false !== strpos( $plain, $mark ) ) );
	}

	/** @param list<string> $path Names from the top level down. */
	public static function write_path( array $path ): string {
		return implode( ' > ', array_map( static fn( string $name ): string => addcslashes( $name, '\\|>' ), $path ) );
	}
}
