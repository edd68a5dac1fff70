<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;

/**
 * Names and slugs that are taken.
 *
 * Core would refuse some of these rows, and give the others a slug under which their children could not find them.
 *
 * @internal
 */
final class Term_Clashes {

	/**
	 * Refuses a slug that another term has, and a new term that only its slug could tell from a sibling but has none.
	 *
	 * @param list<Plan> $plans The rows that write, in order.
	 */
	public static function refuse( array $plans, Term_Finder $finder ): void {
		$values = array_column( $plans, 'values' );
		$slugs  = array_map( static fn( array $terms ): string => '#' . $terms[0]['id'], $finder->find( 'slug', array_column( $values, 'slug' ) ) );
		$names  = array();
		foreach ( $finder->find( 'name', array_column( $values, 'name' ) ) as $name => $terms ) {
			foreach ( $terms as $term ) {
				$names[ $term['parent'] . ' ' . $name ] = '#' . $term['id'];
			}
		}

		foreach ( $plans as $plan ) {
			// Two rows with one claim are refused as duplicates, which says more.
			$owner  = '' === $plan->claim() ? 'row ' . $plan->row : $plan->claim();
			$slug   = $plan->values['slug'] ?? null;
			$parent = null === $plan->unmet ? (int) $plan->after( 'parent' ) : '?' . Key_Form::name( $plan->after( 'parent' ) );
			$name   = $parent . ' ' . Key_Form::name( $plan->after( 'name' ) );

			if ( null !== $slug && ( $slugs[ $slug ] ?? $owner ) !== $owner ) {
				/* translators: %s: A slug. */
				$plan->fail( 'slug_taken', 'slug', __( 'Another term or an earlier row has the slug “%s”. Change it, or match on Slug to update that term.', 'rowferry' ), rawurldecode( $slug ) );
			} elseif ( null === $slug && null === $plan->record && ( $names[ $name ] ?? $owner ) !== $owner ) {
				/* translators: %s: The name of a term. */
				$plan->fail( 'term_exists', 'name', __( '“%s” is there already, on this site or in an earlier row. Match on Name to update it, or give this one a slug of its own.', 'rowferry' ), $plan->after( 'name' ) );
			}

			if ( $plan->is_open() ) {
				$names[ $name ] ??= $owner;
				if ( null !== $slug ) {
					$plan->reserve( 'slug', $slug );
				} elseif ( null === $plan->record ) {
					$plan->reserve( 'name', $name );
				}
				if ( null !== $slug || null === $plan->record ) {
					unset( $slugs[ $plan->before( 'slug' ) ] );
					$slugs[ $slug ?? sanitize_title( $plan->after( 'name' ) ) ] ??= $owner;
				}
			}
		}
	}
}
