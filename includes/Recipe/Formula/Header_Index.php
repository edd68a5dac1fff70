<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Spaces;

/**
 * Finds the column that a formula names. A spelling that fits two headers equally well names neither.
 *
 * @internal
 */
final class Header_Index {

	/** @var list<string> */
	public array $headers;

	/** @var array<int|null> */
	private array $exact;

	/** @var array<int|null> */
	private array $lower;

	/** @var array<int|null> */
	private array $folded;

	/** @param list<string> $headers The file's. */
	public function __construct( array $headers ) {
		$trimmed       = array_map( array( Spaces::class, 'trim' ), $headers );
		$this->headers = $headers;
		$this->exact   = self::places( $trimmed );
		$this->lower   = self::places( array_map( array( Letter_Case::class, 'down' ), $trimmed ) );
		$this->folded  = self::places( array_map( array( Words::class, 'fold' ), $trimmed ) );
	}

	/**
	 * In any letter case.
	 */
	public function find( string $name ): ?int {
		return $this->exact[ $name ] ?? $this->lower[ Letter_Case::down( $name ) ] ?? null;
	}

	/**
	 * Also without regard to accents, spaces and punctuation, as a template finds its columns.
	 */
	public function find_loosely( string $name ): ?int {
		return $this->folded[ Words::fold( $name ) ] ?? null;
	}

	/**
	 * @param list<string> $names By column.
	 * @return array<int|null>
	 */
	private static function places( array $names ): array {
		$found = array();
		foreach ( $names as $column => $name ) {
			$found[ $name ] = array_key_exists( $name, $found ) ? null : $column;
		}
		unset( $found[''] );

		return $found;
	}
}
