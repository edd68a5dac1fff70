<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Records\Terms\Term_Hierarchy;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Updates and deletes a term through core. By itself, `wp_update_term()` filters every column again, which would strip the
 * markup from a description that no row touched.
 *
 * @internal
 */
final class Term_Save {

	/**
	 * @param array<string, string> $args   Columns for core to filter.
	 * @param array<string, string> $pinned The other columns, which are stored byte for byte.
	 * @throws Refusal When core refuses.
	 */
	public static function update( int $id, string $taxonomy, array $args, array $pinned ): void {
		$all    = $args + $pinned;
		$parent = (int) $all['parent'];
		// Core saves no term whose parent is gone, so it is told of no parent, and a filter then puts the old one back.
		$is_orphan = isset( $pinned['parent'] ) && $parent > 0 && null === term_exists( $parent );
		$texts     = array_intersect_key( $pinned, array_flip( array( 'name', 'slug' ) ) );

		$pin_texts  = static fn( $data, $term ) => $id === $term ? $texts + (array) $data : $data;
		$pin_parent = static fn( $value, $term ) => $id === $term && $is_orphan ? $parent : $value;
		$hooks      = new Temporary_Hooks();
		$hooks->add( 'wp_update_term_data', $pin_texts, PHP_INT_MAX, 2 );
		$hooks->add( 'wp_update_term_parent', $pin_parent, PHP_INT_MAX, 2 );
		if ( isset( $pinned['description'] ) ) {
			// This filter is not told the term, so it acts once, before any plugin can save another.
			$hooks->once( "pre_{$taxonomy}_description", static fn() => wp_slash( $all['description'] ), PHP_INT_MAX );
		}

		$columns = array(
			'name'        => wp_slash( $all['name'] ),
			'slug'        => wp_slash( $all['slug'] ),
			'description' => wp_slash( $all['description'] ),
			'parent'      => $is_orphan ? 0 : absint( $parent ),
		);
		$result  = $hooks->around( static fn() => wp_update_term( $id, $taxonomy, $columns ) );
		if ( is_wp_error( $result ) ) {
			throw Refusal::by_core( $result );
		}
	}

	/**
	 * Deletes a term, even if a kill has left only its row in the terms table.
	 *
	 * @return bool Whether core deleted it, and so has fired its hooks.
	 * @throws Refusal When core refuses.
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
