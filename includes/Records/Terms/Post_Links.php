<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Database\Sql;

/**
 * Reads which terms posts have. It takes two plain queries, because with a join MySQL may start from the terms and read
 * every relationship of the site.
 *
 * @internal
 */
final class Post_Links {

	/**
	 * @param array<int> $ids Post IDs.
	 * @return array<int, array<string, array<int, int>>> Term IDs in their order, by post, taxonomy and `term_taxonomy_id`.
	 */
	public static function of( array $ids ): array {
		$wpdb  = Sql::db();
		$query = "SELECT object_id, term_taxonomy_id, term_order FROM {$wpdb->term_relationships}";
		$links = Sql::rows( "{$query} WHERE " . Sql::among( 'object_id', $ids ) );
		if ( array() === $links ) {
			return array();
		}

		$used  = array_keys( array_column( $links, 'term_order', 'term_taxonomy_id' ) );
		$query = "SELECT term_taxonomy_id, term_id, taxonomy FROM {$wpdb->term_taxonomy} WHERE term_taxonomy_id IN (%d)";
		$terms = array_column( Sql::rows( $query, $used ), null, 'term_taxonomy_id' );

		// One number for each link sorts them by `term_order`, and then by term ID.
		$order = array();
		foreach ( $links as $index => $link ) {
			$order[ $index ] = (int) $link['term_order'] * 1e12 + (int) ( $terms[ $link['term_taxonomy_id'] ]['term_id'] ?? 0 );
		}
		asort( $order );

		$found = array();
		foreach ( array_keys( $order ) as $index ) {
			$link = $links[ $index ];
			$term = $terms[ $link['term_taxonomy_id'] ] ?? null;
			if ( null !== $term ) {
				$found[ (int) $link['object_id'] ][ $term['taxonomy'] ][ (int) $term['term_taxonomy_id'] ] = (int) $term['term_id'];
			}
		}

		return $found;
	}
}
