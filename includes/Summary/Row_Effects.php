<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Settings;

/**
 * What each row of a dry run adds to the summary.
 *
 * Gives each row the effects that every target has, and those that its own target adds.
 *
 * @internal
 */
final class Row_Effects {

	/**
	 * @param list<Plan> $plans Complete ones.
	 * @return array<int, array<string, string>> By row, as `Consequences::effects()` gives them.
	 */
	public static function of( Settings $settings, array $plans ): array {
		$target  = $settings->target;
		$parts   = $target instanceof Has_Consequences ? $target->consequences( $settings ) : array();
		$known   = $target instanceof Has_Consequences ? Known_Keys::of( $settings, $plans ) : array();
		$merge   = new Merge_Consequences( $settings );
		$effects = array();

		foreach ( $plans as $plan ) {
			$own = array_fill_keys( array_merge( self::of_writing( $plan ), self::of_blanks( $plan, $settings ) ), '' );
			foreach ( $known[ $plan->row ] ?? array() as $field ) {
				$own[ "known {$field}" ] = '';
			}
			if ( ! $plan->is_open() && Problem::FILTERED_OUT === ( $plan->problems[0]->code ?? '' ) ) {
				$own[ Problem::FILTERED_OUT ] = '';
			}
			if ( $plan->writes() ) {
				foreach ( $parts as $part ) {
					$own += $part->effects( $plan );
				}
			}
			$effects[ $plan->row ] = $own + $merge->effects( $plan );
		}

		return $effects;
	}

	/** @return list<string> */
	private static function of_writing( Plan $plan ): array {
		if ( ! $plan->writes() ) {
			return array();
		}

		$emptied = null === $plan->record ? array() : array_keys( $plan->values, '', true );

		// New authors have a sentence of their own, which names them.
		$added = array_values( array_diff( array_keys( $plan->additions ), array( 'post_author' ) ) );

		return array( $plan->outcome(), ...self::by_field( 'empty', $emptied ), ...self::by_field( 'add', $added ) );
	}

	/**
	 * The blank cells that keep a value only because blanks do not clear.
	 *
	 * @return list<string>
	 */
	private static function of_blanks( Plan $plan, Settings $settings ): array {
		if ( null === $plan->record || $settings->blanks_clear || ! $plan->is_open() ) {
			return array();
		}

		$target = $settings->target;
		$kept   = array();
		foreach ( array_keys( $plan->cells, '', true ) as $name ) {
			$field = $settings->fields[ $name ];
			// A user who may not export a field must not learn whether it has a value.
			if ( $field->read_only || $field->required || isset( $plan->values[ $name ] ) || ! $field->may_export() ) {
				continue;
			}
			if ( in_array( $field->name, array_merge( $plan->review->untouched, $plan->review->emptied ), true ) ) {
				continue;
			}

			$value = $plan->before( $field->name );
			if ( '' !== $value && ( ! $target instanceof Has_Consequences || $target->is_clearable( $field->name, $value ) ) ) {
				$kept[] = $field->name;
			}
		}

		return self::by_field( 'blank', $kept );
	}

	/**
	 * An effect once for the row, and once for each of the fields that have it.
	 *
	 * @param list<string|int> $fields Their names.
	 * @return list<string>
	 */
	public static function by_field( string $effect, array $fields ): array {
		if ( array() === $fields ) {
			return array();
		}

		return array( $effect, ...array_map( static fn( $field ): string => "{$effect} {$field}", $fields ) );
	}
}
