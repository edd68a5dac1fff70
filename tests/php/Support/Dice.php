<?php
/**
 * Random choices that a seed repeats.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

/**
 * Has a state of its own, since core draws from PHP's.
 */
final class Dice {

	private $state;

	public function __construct( $seed ) {
		$this->state = (string) $seed;
	}

	public function below( $limit ) {
		$this->state = md5( $this->state );

		return hexdec( substr( $this->state, 0, 7 ) ) % $limit;
	}

	public function pick( array $choices ) {
		return array_values( $choices )[ $this->below( count( $choices ) ) ];
	}

	public function some( array $choices ) {
		return array_values( array_filter( $choices, fn() => 0 === $this->below( 2 ) ) );
	}
}
