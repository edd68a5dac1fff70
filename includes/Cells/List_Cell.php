<?php

declare( strict_types = 1 );

namespace Rowferry\Cells;

/**
 * Reads and writes cells that hold several values, such as `red|green` and `Food > Salt`. A backslash escapes `|`, `>` and
 * itself.
 *
 * @internal
 */
final class List_Cell {

	/**
	 * Splits a cell into paths. Blank items are left out.
	 *
	 * @param bool $nested Whether `>` separates levels. Otherwise it is part of the name.
	 * @return list<non-empty-list<string>>
	 */
	public static function read( string $cell, bool $nested ): array {
		$paths  = array();
		$path   = array();
		$name   = '';
		$tokens = preg_split( '/(\\\\[\\\\|>]|[|>])/', $cell, -1, PREG_SPLIT_DELIM_CAPTURE );

		foreach ( array_merge( (array) $tokens, array( '|' ) ) as $token ) {
			if ( '|' !== $token && ( '>' !== $token || ! $nested ) ) {
				$name .= in_array( $token, array( '\\\\', '\\|', '\\>' ), true ) ? $token[1] : $token;
				continue;
			}
			if ( '' !== trim( $name ) ) {
				$path[] = trim( $name );
			}
			$name = '';
			if ( '|' === $token && array() !== $path ) {
				$paths[] = $path;
				$path    = array();
			}
		}

		return $paths;
	}

	/**
	 * Writes paths once each and in byte order, so that equal sets give equal cells.
	 *
	 * @param array<list<string>> $paths Names from the top level down.
	 */
	public static function write( array $paths ): string {
		$items = array();
		foreach ( $paths as $path ) {
			$items[] = implode( ' > ', array_map( static fn( string $name ): string => addcslashes( $name, '\\|>' ), $path ) );
		}

		return self::join( $items );
	}

	/**
	 * Splits a cell into cells of one path each, as `write()` spells them.
	 *
	 * @return list<string>
	 */
	public static function items( string $cell, bool $nested ): array {
		return array_map( static fn( array $path ): string => self::write( array( $path ) ), self::read( $cell, $nested ) );
	}

	/** @param list<string> $items Cells of one path each. */
	public static function join( array $items ): string {
		sort( $items, SORT_STRING );

		return implode( '|', array_unique( $items ) );
	}
}
