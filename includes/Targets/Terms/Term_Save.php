<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Records\Terms\Term_Hierarchy;

/**
 * Updates and deletes a term through core.
 *
 * `wp_update_term()` filters every column again, which would strip the markup from a description that no row touched.
 *
 * @internal
 */
final class Term_Save {

	/**
	 * Updates a term.
	 *
	 * @param array<string, string> $args   Columns for core to filter.
	 * @param array<string, string> $pinned The other columns, which are stored byte for byte.
	 * @throws Refusal When core does not.
	 */
	public static function update( int $id, string $taxonomy, array $args, array $pinned ): void {
		$all    = $args + $pinned;
		$parent = (int) $all['parent'];
		// Core saves no term whose parent is gone.
		$orphan  = isset( $pinned['parent'] ) && $parent > 0 && null === term_exists( $parent );
		$waiting = isset( $pinned['description'] );

		$filters = array(
			'wp_update_term_data'         => static fn( $data, $term ) => $id === $term ? array_intersect_key( $pinned, array_flip( array( 'name', 'slug' ) ) ) + (array) $data : $data,
			'wp_update_term_parent'       => static fn( $value, $term ) => $id === $term && $orphan ? $parent : $value,
			// This one is not told the term, so it acts once, before any plugin can save another.
			"pre_{$taxonomy}_description" => static function ( $value ) use ( &$waiting, $all ) {
				$value   = $waiting ? wp_slash( $all['description'] ) : $value;
				$waiting = false;

				return $value;
			},
		);
		foreach ( $filters as $hook => $filter ) {
			add_filter( $hook, $filter, PHP_INT_MAX, 2 );
		}
		try {
			$result = wp_update_term(
				$id,
				$taxonomy,
				array(
					'name'        => wp_slash( $all['name'] ),
					'slug'        => wp_slash( $all['slug'] ),
					'description' => wp_slash( $all['description'] ),
					'parent'      => $orphan ? 0 : absint( $parent ),
				)
			);
		} finally {
			foreach ( $filters as $hook => $filter ) {
				remove_filter( $hook, $filter, PHP_INT_MAX );
			}
		}

		if ( is_wp_error( $result ) ) {
			throw Refusal::by_core( $result );
		}
	}

	/**
	 * Deletes a term, also one of which a kill has left only the row in the terms table.
	 *
	 * @return bool Whether core did it, and so has fired its hooks.
	 * @throws Refusal When core does not.
	 */
	public static function delete( int $id, string $taxonomy, Term_Hierarchy $hierarchy ): bool {
		$wpdb = Sql::db();
		clean_term_cache( $id, $taxonomy, false );
		if ( $hierarchy->delete( $id ) ) {
			return true;
		}
		if ( Sql::number( "SELECT COUNT(*) FROM {$wpdb->term_taxonomy} WHERE term_id = %d", $id ) > 0 ) {
			throw new Refusal( 'not_deleted', __( 'WordPress did not delete this term, which may have become the default one.', 'rowferry' ) );
		}
		Sql::execute( "DELETE FROM {$wpdb->terms} WHERE term_id = %d", $id );

		return false;
	}
}
