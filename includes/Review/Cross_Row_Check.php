<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Recipe\Findings;

/**
 * Compares the rows of a whole file.
 *
 * The planner sees a batch at a time. This holds the rules between batches, as `cross-row-check.ts` does: a key or a
 * unique value may stand once, and a parent has to be created by a row that goes in. Only rows that wait for another,
 * or move a record, take memory.
 *
 * @internal
 */
final class Cross_Row_Check {

	/** The row that has each `claim` and `unique` value, the first `provider` of each name, and its `rival` where there is a second. */
	private Disk_Map $rows;

	/** @var array<string, list<string>> The new ancestors of each record that a row moves, as claims. */
	private array $moved = array();

	/** @var array<int, string> The names that each row needs one of, between spaces. */
	private array $needs = array();

	private Numbering $numbering;

	private Settings $settings;

	public function __construct( Disk_Map $rows, Numbering $numbering, Settings $settings ) {
		$this->rows      = $rows;
		$this->numbering = $numbering;
		$this->settings  = $settings;
	}

	/**
	 * Enters a row, or fails it if it clashes with an earlier row.
	 *
	 * @param Plan                  $plan    In the file's order.
	 * @param array<string, string> $uniques By field, the row's values under the rule “unique”.
	 */
	public function enter( Plan $plan, array $uniques ): void {
		if ( Plan::ERROR === $plan->outcome() || ( $plan->is_open() && $this->refuse_clash( $plan, $uniques ) ) ) {
			return;
		}
		// The values of a skipped row count too, so that a second run refuses the same rows as the first.
		foreach ( array_diff( $uniques, array( '' ) ) as $field => $value ) {
			$this->rows->set( "unique {$field}\0{$value}", $plan->row );
		}
		if ( ! $plan->is_open() ) {
			return;
		}

		foreach ( $this->claims( $plan ) as list( , $value ) ) {
			$this->rows->set( "claim {$value}", $plan->row );
		}
		$this->numbering->enter( $plan );
		if ( array() !== $plan->moves && '' !== $plan->claim() ) {
			$this->moved[ $plan->claim() ] = self::new_ancestors( $plan );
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
	 * Every row that needs a parent starts as refused, and is accepted once its parent's row is. A row that stays refused
	 * has no parent, has two, or is in a loop.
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

	/** @param array<string, string> $uniques */
	private function refuse_clash( Plan $plan, array $uniques ): bool {
		foreach ( $this->claims( $plan ) as list( $field, $value ) ) {
			if ( $this->refuse_repeat( $plan, 'duplicate_key', $field, $this->rows->get( "claim {$value}" ) ) ) {
				return true;
			}
		}
		if ( $this->refuse_repeat( $plan, 'duplicate_key', $this->settings->match, $this->numbering->rival( $plan ) ) ) {
			return true;
		}
		if ( array() !== $plan->moves && $this->closes_loop( $plan->claim(), self::new_ancestors( $plan ) ) ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” cannot be the parent: with an earlier row’s move, that would make this its own ancestor.', 'rowferry' );
			$this->refuse( $plan, 'parent_loop', $plan->moves[0], $message );

			return true;
		}
		foreach ( $uniques as $field => $value ) {
			if ( $this->refuse_repeat( $plan, 'rule_unique', (string) $field, $this->rows->get( "unique {$field}\0{$value}" ) ) ) {
				return true;
			}
		}

		return false;
	}

	/** @param int|null $earlier The row that has the same value, if there is one. */
	private function refuse_repeat( Plan $plan, string $code, string $field, ?int $earlier ): bool {
		if ( null !== $earlier ) {
			/* translators: 1: The number of a row, 2: The number of a later row, 3: The text of a cell. */
			$message = __( 'Rows %1$s and %2$s both have “%3$s”. Change one of the two, or leave it out.', 'rowferry' );
			$this->refuse( $plan, $code, $field, $message, (string) $earlier, (string) $plan->row );
		}

		return null !== $earlier;
	}

	/** @return list<array{string, string}> What no second row may have: each as a field and a digest. */
	private function claims( Plan $plan ): array {
		$claim = $plan->claim();

		return '' === $claim ? $plan->reserves : array( array( $this->settings->match, $claim ), ...$plan->reserves );
	}

	/** @return list<string> As claims. */
	private static function new_ancestors( Plan $plan ): array {
		return array_map( static fn( string $id ): string => "#{$id}", array_slice( $plan->moves, 1 ) );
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
	 * Follows the ancestors of the new parent. At a record that an earlier row has moved, it follows that record's new ones.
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
	 * Drops the row's warnings, since they describe a write that will not happen.
	 */
	private function refuse( Plan $plan, string $code, string $field, string $message, string ...$rows ): void {
		$plan->problems = array();
		$is_secret      = $this->settings->fields[ $field ]->secret ?? false;
		$rows[]         = $is_secret ? Findings::MASK : $plan->cells[ $field ] ?? '';
		$plan->fail( $code, $field, $message, ...$rows );
	}
}
