<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Api\Plan;

/**
 * Compares the rows of a whole file.
 *
 * The planner sees a batch at a time. This holds the rules between batches, as `ledger.ts` does: a key may stand once,
 * and a parent has to be created by a row that goes in. Only rows that wait for another, or move a record, take
 * memory.
 *
 * @internal
 */
final class Cross_Row_Check {

	/** The row that has each `claim`, the first `provider` of each name, and its `rival` where there is a second. */
	private Disk_Map $rows;

	/**
	 * The new ancestors of each record that a row moves, as claims.
	 *
	 * @var array<string, list<string>>
	 */
	private array $moved = array();

	/**
	 * The names that each row needs one of, between spaces.
	 *
	 * @var array<int, string>
	 */
	private array $needs = array();

	private Numbering $numbering;

	public function __construct( Disk_Map $rows, Numbering $numbering ) {
		$this->rows      = $rows;
		$this->numbering = $numbering;
	}

	/**
	 * Enters a row, or fails it if it clashes with an earlier one.
	 *
	 * @param Plan   $plan  An open one, in the file's order.
	 * @param string $match The field that holds the key.
	 */
	public function enter( Plan $plan, string $match ): void {
		$claim  = $plan->claim();
		$claims = array_merge( '' === $claim ? array() : array( array( $match, $claim ) ), $plan->reserves );
		$rivals = array_map( fn( array $one ): array => array( $one[0], $this->rows->get( "claim {$one[1]}" ) ), $claims );
		foreach ( array( ...$rivals, array( $match, $this->numbering->rival( $plan ) ) ) as list( $field, $earlier ) ) {
			if ( null !== $earlier ) {
				/* translators: 1: The number of a row, 2: The number of a later row, 3: The text of a cell. */
				self::refuse( $plan, 'duplicate_key', $field, __( 'Rows %1$s and %2$s both have “%3$s”. Change one of the two, or leave it out.', 'rowferry' ), (string) $earlier, (string) $plan->row );

				return;
			}
		}

		$ancestors = array_map( static fn( string $id ): string => "#{$id}", array_slice( $plan->moves, 1 ) );
		if ( $this->closes_loop( $claim, $ancestors ) ) {
			/* translators: %s: The text of a cell. */
			self::refuse( $plan, 'parent_loop', $plan->moves[0], __( '“%s” cannot be the parent: with an earlier row’s move, that would make this its own ancestor.', 'rowferry' ) );

			return;
		}

		foreach ( $claims as list( , $value ) ) {
			$this->rows->set( "claim {$value}", $plan->row );
		}
		$this->numbering->enter( $plan );
		if ( '' !== $claim && array() !== $plan->moves ) {
			$this->moved[ $claim ] = $ancestors;
		}
		foreach ( $plan->provides as $name ) {
			if ( null === $this->rows->get( "provider {$name}" ) ) {
				$this->rows->set( "provider {$name}", $plan->row );
			} elseif ( null === $this->rows->get( "rival {$name}" ) ) {
				$this->rows->set( "rival {$name}", $plan->row );
			}
		}
		if ( array() !== $plan->needs ) {
			$this->needs[ $plan->row ] = implode( ' ', $plan->needs );
		}
	}

	/**
	 * Every row that needs another starts as refused, and is let in when that one is. What stays has no parent, has
	 * two, or is in a loop.
	 *
	 * @return array{array<int, int>, array<int, list<int>>} By row: the levels of those let in, which are one above their
	 *                                                       parents'; and the others, with the two rows that they could mean.
	 */
	public function settle(): array {
		$refused    = array();
		$dependants = array();
		foreach ( $this->needs as $row => $names ) {
			$parents         = $this->providers( explode( ' ', $names ) );
			$refused[ $row ] = count( $parents ) > 1 ? $parents : array();
			if ( 1 === count( $parents ) ) {
				$dependants[ $parents[0] ][] = $row;
			}
		}

		$levels   = array();
		$admitted = array_keys( array_diff_key( $dependants, $this->needs ) );
		while ( array() !== $admitted ) {
			$parent = array_pop( $admitted );
			foreach ( $dependants[ $parent ] ?? array() as $row ) {
				$levels[ $row ] = ( $levels[ $parent ] ?? 0 ) + 1;
				$admitted[]     = $row;
			}
		}

		return array( $levels, array_diff_key( $refused, $levels ) );
	}

	/**
	 * Finds the first name that any row provides.
	 *
	 * @param list<string> $names Best first.
	 * @return list<int> Up to two rows.
	 */
	private function providers( array $names ): array {
		foreach ( $names as $name ) {
			$first = $this->rows->get( "provider {$name}" );
			if ( null !== $first ) {
				return array_values( array_filter( array( $first, $this->rows->get( "rival {$name}" ) ) ) );
			}
		}

		return array();
	}

	/**
	 * Climbs from the new parent, and changes course at each record that an earlier row has moved.
	 *
	 * @param list<string> $ancestors As claims.
	 */
	private function closes_loop( string $claim, array $ancestors ): bool {
		for ( $steps = count( $this->moved ); array() !== $ancestors && $steps >= 0; $steps-- ) {
			$turn = current( array_filter( $ancestors, fn( string $one ): bool => $one === $claim || isset( $this->moved[ $one ] ) ) );
			if ( $turn === $claim ) {
				return true;
			}
			$ancestors = $this->moved[ (string) $turn ] ?? array();
		}

		return false;
	}

	/**
	 * What WordPress would do to a row is of no interest while it stays out.
	 */
	private static function refuse( Plan $plan, string $code, string $field, string $message, string ...$rows ): void {
		$plan->problems = array();
		$plan->fail( $code, $field, $message, ...$rows, ...array( $plan->cells[ $field ] ?? '' ) );
	}
}
