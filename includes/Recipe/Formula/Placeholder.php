<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

/**
 * What stands between a formula's braces: a column and its steps.
 *
 * @internal
 */
final class Placeholder {

	public int $column;

	/** @var list<array{string, list<int|string>}> Each step's name and arguments. An argument is a column or a literal. */
	public array $calls;

	/** @param list<array{string, list<int|string>}> $calls As the property. */
	public function __construct( int $column, array $calls ) {
		$this->column = $column;
		$this->calls  = $calls;
	}

	/**
	 * @param list<string|self> $parts A formula's.
	 * @return array<int> The columns that it reads, each once.
	 */
	public static function columns_in( array $parts ): array {
		$arguments = array();
		foreach ( array_filter( $parts, 'is_object' ) as $placeholder ) {
			$arguments = array_merge( $arguments, array( $placeholder->column ), ...array_column( $placeholder->calls, 1 ) );
		}

		return array_unique( array_filter( $arguments, 'is_int' ) );
	}

	/**
	 * A formula of just this column. Two braces in a row would be a literal one.
	 */
	public static function write( string $header ): string {
		return ( 0 === strpos( $header, '{' ) ? '{ ' : '{' ) . $header . '}';
	}
}
