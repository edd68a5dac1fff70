<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Plan;

/**
 * Fails the rows that a unique key of the table would refuse.
 *
 * Compares each new or changed key with the table, and with the earlier rows of the batch that go in. The review
 * compares what the rows of different batches reserve.
 *
 * @internal
 */
final class Collisions {

	/** @param list<Plan> $plans Plans that create or update. */
	public static function refuse( Table $table, array $plans, bool $blanks_clear ): void {
		$wanted  = array();
		$written = array_map( static fn( Plan $plan ): array => $table->values( $plan, $blanks_clear ), $plans );
		foreach ( $table->keys as $key ) {
			$tuple_of = static fn( Plan $plan, array $values ): ?array => self::tuple( $key, $plan, $values );
			$tuples   = array_filter( array_map( $tuple_of, $plans, $written ) );
			$holders  = $key->find( $table, $tuples, true );
			foreach ( $key->signatures( $tuples ) as $index => $signature ) {
				$wanted[ $index ][ $signature ] = array( $tuples[ $index ], $holders[ $index ] ?? null );
			}
		}

		$taken  = array();
		$claims = array();
		foreach ( $plans as $index => $plan ) {
			// The planner and the review refuse a second row for the same record or key, with a clearer message.
			$repeats = isset( $claims[ $plan->claim() ] );
			foreach ( $wanted[ $index ] ?? array() as $signature => list( $tuple, $holder ) ) {
				$field = (string) array_key_first( array_intersect_key( $tuple, $plan->values ) + $tuple );
				$plan->reserve( $field, (string) $signature );
				if ( null !== $holder && ( null === $plan->record || $plan->record->id() !== $holder ) ) {
					/* translators: 1: A value, 2: A list of columns. */
					$message = __( 'Another row of the table has “%1$s” in %2$s, which must be unique. Change it, or match on it to update that row.', 'rowferry' );
					$plan->fail( 'not_unique', $field, $message, implode( ', ', $tuple ), implode( ', ', array_keys( $tuple ) ) );
				} elseif ( isset( $taken[ $signature ] ) && ! $repeats ) {
					/* translators: 1: The number of a row, 2: The text of a cell. */
					$message = __( 'Row %1$s has “%2$s” too. Change one of the two, or leave it out.', 'rowferry' );
					$plan->fail( 'duplicate_key', $field, $message, (string) $taken[ $signature ], implode( ', ', $tuple ) );
				}
			}
			if ( ! $plan->is_open() || $repeats ) {
				continue;
			}

			$taken += array_map( static fn(): int => $plan->row, $wanted[ $index ] ?? array() );
			if ( '' !== $plan->claim() ) {
				$claims[ $plan->claim() ] = true;
			}
		}
	}

	/**
	 * The key that a row would have afterwards; null when it stays as it is or cannot collide.
	 *
	 * @param array<string, string|null> $values What the plan writes.
	 * @return array<string, string>|null
	 */
	private static function tuple( Key $key, Plan $plan, array $values ): ?array {
		if ( $plan->record instanceof Table_Record ) {
			return array() === array_intersect_key( $values, $key->columns ) ? null : $key->pick( $values + $plan->record->values );
		}

		return $key->pick( $values + array_column( $key->columns, 'default', 'field' ) );
	}
}
