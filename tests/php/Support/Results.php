<?php
/**
 * The answers to some rows.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

final class Results {

	public $all;

	public $job;

	public function __construct( array $all, $job = null ) {
		$this->all = $all;
		$this->job = $job;
	}

	public function outcomes() {
		return array_column( $this->all, 'outcome' );
	}

	/**
	 * Each row's outcome, followed by the codes of its problems: `error unknown_author`.
	 */
	public function summary() {
		return array_map(
			static fn( $result ) => implode( ' ', array_merge( array( $result['outcome'] ), array_column( $result['problems'] ?? array(), 'code' ) ) ),
			$this->all
		);
	}

	public function message( $index ) {
		return $this->all[ $index ]['problems'][0]['message'];
	}

	public function id( $index ) {
		return (int) $this->all[ $index ]['id'];
	}

	public function post( $index ) {
		clean_post_cache( $this->id( $index ) );

		return get_post( $this->id( $index ) );
	}
}
