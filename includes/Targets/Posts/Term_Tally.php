<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Database\Sql;
use WP_Taxonomy;

// phpcs:disable WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hooks.

/**
 * Counts the posts of many terms at once. It does for one taxonomy what `_update_post_term_count()` does, in three
 * statements.
 *
 * @internal
 */
final class Term_Tally {

	private WP_Taxonomy $taxonomy;

	public function __construct( WP_Taxonomy $taxonomy ) {
		$this->taxonomy = $taxonomy;
	}

	/**
	 * Whether core counts a taxonomy in its ordinary way. It does not for attachments, which have their parent's status.
	 */
	public static function suits( WP_Taxonomy $taxonomy ): bool {
		return in_array( $taxonomy->update_count_callback, array( '', '_update_post_term_count' ), true )
			&& array() !== $taxonomy->object_type
			&& array() === array_diff( $taxonomy->object_type, array_diff( get_post_types(), array( 'attachment' ) ) );
	}

	/**
	 * @param array<mixed>                                  $terms   Their `term_taxonomy_id`.
	 * @param array<int, int>                               $before  Counts that were right before the changes.
	 * @param array<int, array<string, array<string, int>>> $changes Posts gained, by term, type and status.
	 */
	public function store( array $terms, array $before, array $changes ): void {
		$wpdb     = Sql::db();
		$statuses = (array) apply_filters( 'update_post_term_count_statuses', array( 'publish' ), $this->taxonomy );
		$statuses = array_filter( $statuses, 'is_string' );
		$query    = "SELECT term_taxonomy_id, count FROM {$wpdb->term_taxonomy} WHERE term_taxonomy_id IN (%d)";
		$rows     = Sql::rows( $query, wp_parse_id_list( $terms ) );
		$counts   = array();
		$unknown  = array();

		foreach ( array_column( $rows, 'count', 'term_taxonomy_id' ) as $term => $stored ) {
			$counts[ $term ] = 0;
			if ( ( $before[ $term ] ?? null ) !== (int) $stored ) {
				$unknown[] = $term;
				continue;
			}
			$counts[ $term ] = (int) $stored;
			foreach ( $this->taxonomy->object_type as $type ) {
				$counts[ $term ] += array_sum( array_intersect_key( $changes[ $term ][ $type ] ?? array(), array_flip( $statuses ) ) );
			}
		}

		$counted = array() === $unknown ? array() : Sql::rows(
			"SELECT r.term_taxonomy_id, COUNT(*) AS posts FROM {$wpdb->term_relationships} r JOIN {$wpdb->posts} p ON p.ID = r.object_id
			WHERE r.term_taxonomy_id IN (%d) AND p.post_status IN (%s) AND p.post_type IN (%s) GROUP BY r.term_taxonomy_id",
			$unknown,
			$statuses,
			$this->taxonomy->object_type
		);
		$this->write( array_map( 'intval', array_column( $counted, 'posts', 'term_taxonomy_id' ) ) + $counts );
	}

	/**
	 * Writes counts, and fires the hooks that core fires before and after.
	 *
	 * @param array<int> $counts By `term_taxonomy_id`.
	 */
	private function write( array $counts ): void {
		foreach ( array_chunk( $counts, 1000, true ) as $chunk ) {
			$cases = '';
			foreach ( $chunk as $term => $count ) {
				do_action( 'update_term_count', $term, $this->taxonomy->name, $count );
				do_action( 'edit_term_taxonomy', $term, $this->taxonomy->name, array() );
				$cases .= sprintf( ' WHEN %d THEN %d', $term, max( 0, $count ) );
			}
			$query = 'UPDATE ' . Sql::db()->term_taxonomy . " SET count = CASE term_taxonomy_id{$cases} END WHERE term_taxonomy_id IN (%d)";
			Sql::execute( $query, array_keys( $chunk ) );
			foreach ( array_keys( $chunk ) as $term ) {
				do_action( 'edited_term_taxonomy', $term, $this->taxonomy->name, array() );
			}
		}
	}
}
