<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;

/**
 * Refuses the terms whose name or slug is taken. Core would refuse some of these rows too, and give the others a different
 * slug, under which their children's rows could not find them.
 *
 * @internal
 */
final class Term_Clashes {

	/**
	 * Refuses a slug that another term has, and a new term that has a sibling's name and no slug to tell the two apart.
	 *
	 * @param list<Plan> $plans The rows that write, in order.
	 */
	public static function refuse( array $plans, Term_Finder $finder ): void {
		$values = array_column( $plans, 'values' );
		$found  = $finder->find( 'slug', array_column( $values, 'slug' ) );
		// Both lists say who has each value, in the form of `Plan::claim()`.
		$slugs = array_map( static fn( array $terms ): string => '#' . $terms[0]['id'], $found );
		$names = array();
		foreach ( $finder->find( 'name', array_column( $values, 'name' ) ) as $name => $terms ) {
			foreach ( $terms as $term ) {
				$names[ $term['parent'] . ' ' . $name ] = '#' . $term['id'];
			}
		}

		foreach ( $plans as $plan ) {
			// Two rows with the same claim do not clash here: they are refused as duplicates, which is the more helpful
			// message.
			$owner  = '' === $plan->claim() ? 'row ' . $plan->row : $plan->claim();
			$slug   = $plan->values['slug'] ?? null;
			$parent = null === $plan->unmet ? (int) $plan->after( 'parent' ) : '?' . Key_Form::name( $plan->after( 'parent' ) );
			$name   = $parent . ' ' . Key_Form::name( $plan->after( 'name' ) );

			if ( null !== $slug && ( $slugs[ $slug ] ?? $owner ) !== $owner ) {
				/* translators: %s: A slug. */
				$message = __( 'Another term or an earlier row has the slug “%s”. Change it, or match on Slug to update that term.', 'rowferry' );
				$plan->fail( 'slug_taken', 'slug', $message, rawurldecode( $slug ) );
			} elseif ( null === $slug && null === $plan->record && ( $names[ $name ] ?? $owner ) !== $owner ) {
				/* translators: %s: The name of a term. */
				$message = __( '“%s” is there already, on this site or in an earlier row. Match on Name to update it, or give this one a slug of its own.', 'rowferry' );
				$plan->fail( 'term_exists', 'name', $message, $plan->after( 'name' ) );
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
