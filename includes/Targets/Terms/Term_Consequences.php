<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Plan;
use Rowferry\Records\Registered;
use Rowferry\Summary\Consequences;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Sentence;

/**
 * What a review says about terms: how many are new, are renamed, get another parent or get another address.
 *
 * @internal
 */
final class Term_Consequences implements Consequences {

	private string $taxonomy;

	public function __construct( string $taxonomy ) {
		$this->taxonomy = $taxonomy;
	}

	public function effects( Plan $plan ): array {
		if ( null === $plan->record ) {
			return array();
		}

		$applies = array(
			'renamed' => isset( $plan->values['name'] ),
			'moved'   => isset( $plan->values['parent'] ),
			'address' => $this->changes_address( $plan ),
		);

		return array_fill_keys( array_keys( array_filter( $applies ) ), '' );
	}

	public function sentences( Effect_Counts $counts ): array {
		/* translators: %s: A number of categories, tags or other terms. */
		$renamed = _n( '%s is renamed.', '%s are renamed.', $counts->rows( 'renamed' ), 'rowferry' );
		/* translators: %s: A number of categories or other terms. */
		$moved = _n( '%s gets another parent.', '%s get another parent.', $counts->rows( 'moved' ), 'rowferry' );
		/* translators: %s: A number of addresses (URLs). */
		$address = _n( '%s address changes.', '%s addresses change.', $counts->rows( 'address' ), 'rowferry' );

		return array(
			$this->new_terms( $counts ),
			$counts->sentence( 'renamed', 'name', $renamed ),
			$counts->sentence( 'moved', 'parent', $moved ),
			$counts->sentence( 'address', 'slug', $address ),
		);
	}

	private function new_terms( Effect_Counts $counts ): Sentence {
		$rows = $counts->rows( 'create' );
		if ( 'category' === $this->taxonomy ) {
			/* translators: %s: A number of categories. */
			return $counts->sentence( 'create', '', _n( '%s new category.', '%s new categories.', $rows, 'rowferry' ) );
		}
		if ( 'post_tag' === $this->taxonomy ) {
			/* translators: %s: A number of tags. */
			return $counts->sentence( 'create', '', _n( '%s new tag.', '%s new tags.', $rows, 'rowferry' ) );
		}

		$taxonomy = get_taxonomy( $this->taxonomy );
		$label    = false === $taxonomy ? $this->taxonomy : Registered::taxonomy_label( $taxonomy );

		/* translators: 1: A number of terms, 2: The name of a taxonomy, such as Genres. */
		return $counts->sentence( 'create', '', _n( '%1$s new term in “%2$s”.', '%1$s new terms in “%2$s”.', $rows, 'rowferry' ), $label );
	}

	private function changes_address( Plan $plan ): bool {
		$taxonomy = get_taxonomy( $this->taxonomy );
		if ( false === $taxonomy || ! is_taxonomy_viewable( $taxonomy ) ) {
			return false;
		}
		// Without pretty permalinks an address has no parents, and a category's has only its ID.
		if ( empty( get_option( 'permalink_structure' ) ) || ! is_array( $taxonomy->rewrite ) ) {
			return 'category' !== $this->taxonomy && isset( $plan->values['slug'] );
		}

		return isset( $plan->values['slug'] ) || ( isset( $plan->values['parent'] ) && ! empty( $taxonomy->rewrite['hierarchical'] ) );
	}
}
