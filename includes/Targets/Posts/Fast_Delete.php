<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Database\Sql;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Post_Links;

/**
 * Deletes the posts that fast mode wrote, many rows per statement. It removes only a post's own rows, so a post that
 * anything refers to is deleted through core instead.
 *
 * @internal
 */
final class Fast_Delete {

	private Term_Counts $counts;

	private Stores $stores;

	public function __construct( Term_Counts $counts, Stores $stores ) {
		$this->counts = $counts;
		$this->stores = $stores;
	}

	/**
	 * Finds the posts that were inserted for some intents of one batch.
	 *
	 * @param array<int, array<string, string>> $intents From Post_Intent.
	 * @return array<int, int> IDs, under the indexes of their intents.
	 */
	public static function find( array $intents ): array {
		if ( array() === $intents ) {
			return array();
		}

		$query = 'SELECT ID, guid FROM ' . Sql::db()->posts . ' WHERE ID > %d AND guid IN (%s)';
		$rows  = Sql::rows( $query, (int) reset( $intents )['since'], array_column( $intents, 'guid' ) );
		$found = array_column( $rows, 'ID', 'guid' );

		return array_filter( array_map( static fn( array $intent ): int => (int) ( $found[ $intent['guid'] ] ?? 0 ), $intents ) );
	}

	/**
	 * Deletes posts. The rows of the posts table go last, so that a post can still be found if the request is cut off.
	 *
	 * @param array<int> $ids Post IDs.
	 * @return array<int, string> The types of the posts that were deleted without core, by ID.
	 */
	public function delete( array $ids ): array {
		$wpdb  = Sql::db();
		$rows  = Sql::rows( "SELECT ID, post_type, post_status FROM {$wpdb->posts} WHERE " . Sql::among( 'ID', $ids ) );
		$posts = array_column( $rows, null, 'ID' );
		$types = array();
		foreach ( $posts as $post ) {
			$types[ (int) $post['ID'] ] = $post['post_type'];
		}

		// The plugins that Rowferry knows may have indexed a post by now, and forget it only when core deletes it.
		$through_core = array() === Plugin_Rules::active() ? self::referred_to( $ids ) : $ids;
		foreach ( array_intersect( $through_core, array_keys( $types ) ) as $id ) {
			Post_Deletion::run( $id, true );
			unset( $types[ $id ] );
		}

		$ids = array_keys( $types );
		// The terms of links and users are in the same table, under IDs that may equal a post's.
		$of_posts = array_flip( get_object_taxonomies( array_unique( $types ) ) );
		$terms    = array();
		foreach ( Post_Links::of( $ids ) as $id => $taxonomies ) {
			foreach ( array_intersect_key( $taxonomies, $of_posts ) as $taxonomy => $links ) {
				foreach ( array_keys( $links ) as $term ) {
					$this->counts->unlinked( $id, $term, $posts[ $id ]['post_type'], $posts[ $id ]['post_status'] );
					$terms[ $taxonomy ][ $term ] = $term;
				}
			}
		}
		foreach ( $terms as $taxonomy => $its_terms ) {
			wp_update_term_count( $its_terms, $taxonomy );
		}

		$of_terms = Sql::prepare( 'term_taxonomy_id + 0 IN (%d)', array_merge( array(), ...array_values( $terms ) ) );
		Sql::execute( "DELETE FROM {$wpdb->term_relationships} WHERE " . Sql::among( 'object_id', $ids ) . " AND {$of_terms}" );
		Sql::execute( "DELETE FROM {$wpdb->postmeta} WHERE " . Sql::among( 'post_id', $ids ) );
		$this->stores->delete( array_map( 'intval', array_keys( $posts ) ) );
		Sql::execute( "DELETE FROM {$wpdb->posts} WHERE " . Sql::among( 'ID', $ids ) );

		return $types;
	}

	/**
	 * The posts that have a child, a revision or any comment, or that an option names.
	 *
	 * @param array<int> $ids Post IDs.
	 * @return array<int>
	 */
	private static function referred_to( array $ids ): array {
		$wpdb = Sql::db();

		return wp_parse_id_list(
			array(
				...Sql::column( "SELECT DISTINCT post_parent FROM {$wpdb->posts} WHERE post_parent IN (%d)", $ids ),
				...Sql::column( "SELECT DISTINCT comment_post_ID FROM {$wpdb->comments} WHERE comment_post_ID IN (%d)", $ids ),
				...array_map( 'get_option', array( 'page_on_front', 'page_for_posts', 'wp_page_for_privacy_policy' ) ),
			)
		);
	}
}
