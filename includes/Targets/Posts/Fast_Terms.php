<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Database\Sql;
use Rowferry\Records\Intent;
use Rowferry\Records\Terms\Post_Terms_Writer;

/**
 * Gives new posts their terms, many rows per statement. New terms are few, so they are still created through core.
 *
 * @internal
 */
final class Fast_Terms {

	private Post_Terms_Writer $terms;

	private Term_Counts $counts;

	/** @var array<string, array<string, array<int, int>>> The results of `defaults()`, by post type. */
	private array $defaults = array();

	public function __construct( Post_Terms_Writer $terms, Term_Counts $counts ) {
		$this->terms  = $terms;
		$this->counts = $counts;
	}

	/**
	 * @param array<int, Plan> $plans By row.
	 * @return array<int, array<string, array<int, int>>> Each term's `term_order`, by row, taxonomy and term ID.
	 */
	public function resolve( array $plans ): array {
		$cells = array();
		$terms = array();
		foreach ( $plans as $row => $plan ) {
			$this->defaults[ $plan->type ] ??= self::defaults( $plan->type );
			$terms[ $row ]                   = $this->defaults[ $plan->type ];
			foreach ( Intent::part( $plan->values, Post_Fields::TAX_PREFIX ) as $taxonomy => $cell ) {
				$cells[ $taxonomy ][ $cell ] ??= self::ordered( $taxonomy, $this->terms->ids( $taxonomy, $cell, $row ) );
				$terms[ $row ][ $taxonomy ]    = $cells[ $taxonomy ][ $cell ];
			}
		}

		return $terms;
	}

	/** @param array<int, array<string, array<int, int>>> $posts What `resolve()` gave, by post ID. */
	public function link( array $posts ): void {
		$wpdb  = Sql::db();
		$lists = array_merge( array(), ...array_map( 'array_values', $posts ) );
		$query = "SELECT term_id, taxonomy, term_taxonomy_id FROM {$wpdb->term_taxonomy} WHERE term_id IN (%d)";
		$known = array();
		foreach ( Sql::rows( $query, array_keys( array_replace( array(), ...$lists ) ) ) as $term ) {
			$known[ $term['taxonomy'] ][ (int) $term['term_id'] ] = (int) $term['term_taxonomy_id'];
		}

		$rows = array();
		foreach ( $posts as $id => $taxonomies ) {
			foreach ( $taxonomies as $taxonomy => $terms ) {
				foreach ( array_intersect_key( $terms, $known[ $taxonomy ] ?? array() ) as $term => $order ) {
					$this->counts->linked( $id, $known[ $taxonomy ][ $term ] );
					$rows[] = array(
						'object_id'        => $id,
						'term_taxonomy_id' => $known[ $taxonomy ][ $term ],
						'term_order'       => $order,
					);
				}
			}
		}
		Sql::insert( $wpdb->term_relationships, $rows );

		foreach ( array_filter( $known, 'taxonomy_exists', ARRAY_FILTER_USE_KEY ) as $taxonomy => $terms ) {
			wp_update_term_count( $terms, $taxonomy );
		}
	}

	/**
	 * The `term_order` of some terms: their position if the taxonomy keeps the order, and otherwise 0.
	 *
	 * @param list<int> $ids Term IDs.
	 * @return array<int, int> By ID.
	 */
	private static function ordered( string $taxonomy, array $ids ): array {
		$sorted = ! empty( get_taxonomy( $taxonomy )->sort );

		return array_map( static fn( int $position ): int => $sorted ? $position + 1 : 0, array_flip( $ids ) );
	}

	/**
	 * The terms that `wp_insert_post()` gives a post whose row names none.
	 *
	 * @return array<string, array<int, int>> A `term_order` of 0, by taxonomy and term ID.
	 */
	private static function defaults( string $type ): array {
		$defaults = array();
		foreach ( get_object_taxonomies( $type, 'objects' ) as $name => $taxonomy ) {
			$capability = get_object_vars( $taxonomy->cap )['assign_terms'] ?? null;
			if ( 'category' === $name && 'post' === $type ) {
				$defaults[ $name ] = array_fill_keys( wp_parse_id_list( (array) get_option( 'default_category' ) ), 0 );
			} elseif ( ! empty( $taxonomy->default_term ) && is_string( $capability ) && current_user_can( $capability ) ) {
				$defaults[ $name ] = array_fill_keys( wp_parse_id_list( (array) get_option( "default_term_{$name}" ) ), 0 );
			}
		}

		return $defaults;
	}
}
