<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Filters;
use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Sql;
use Rowferry\Records\Has_Secrets;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Stores\Reads_With_Stores;
use Rowferry\Records\Terms\Post_Links;

/**
 * Reads posts in sets: a query each for the posts, their terms and their authors, and those of the stores.
 *
 * @internal
 */
final class Post_Reader implements Reader, Has_Secrets {

	use Reads_With_Stores;

	/** @return array<int, Post_Record> */
	public function read( array $ids, ?array $fields ): array {
		$rows = self::rows( 'SELECT * FROM ' . Sql::db()->posts, 'ID', $ids );
		if ( array() === $rows ) {
			return array();
		}

		$wants_author = null === $fields || in_array( 'post_author', $fields, true );
		$authors      = $wants_author ? User_Lookup::cells( array_column( $rows, 'post_author' ) ) : array();
		$sticky       = array_flip( wp_parse_id_list( (array) get_option( 'sticky_posts', array() ) ) );

		$records = array();
		$cached  = array();
		foreach ( $rows as $row ) {
			$id                     = (int) $row['ID'];
			$records[ $id ]         = new Post_Record( $row );
			$records[ $id ]->author = $authors[ $row['post_author'] ] ?? '';
			$records[ $id ]->sticky = isset( $sticky[ $id ] );
			$cached[ $id ]          = self::as_cached( $row );
		}
		// Checking a capability reads the post again.
		wp_cache_add_multiple( $cached, 'posts' );
		self::prime( $rows, $fields ?? array() );
		self::add_terms( $records );
		$this->stores->read( $records, $fields );

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		return Post_Filters::fields( $type, $suggest );
	}

	public function count( Selection $selection ): int {
		$where = Filters::all_of( Post_Filters::where( $selection ), Post_Filters::editable( $selection->type ) );

		return Sql::number( 'SELECT COUNT(*) FROM ' . Sql::db()->posts . " p WHERE {$where}" );
	}

	/**
	 * Left to itself, MySQL may take the index of types, and sort all of a type's posts for every page.
	 */
	public function page( Selection $selection, ?string $after, int $limit ): array {
		$from = Sql::db()->posts . ' p ' . Sql::by_index( 'PRIMARY' ) . ' WHERE ' . Post_Filters::where( $selection );

		return self::next_ids( 'p.ID', $from, $after, $limit );
	}

	public function any_has_secret( string $type ): bool {
		$posts = Sql::db()->posts;

		return array() !== Sql::column( "SELECT ID FROM {$posts} WHERE post_type = %s AND post_password <> '' LIMIT 1", $type );
	}

	public function meta_keys( string $type ): array {
		$wpdb = Sql::db();
		return Meta_Rows::keys_in( "{$wpdb->postmeta} m JOIN {$wpdb->posts} p ON p.ID = m.post_id WHERE p.post_type = %s", $type );
	}

	/**
	 * Fills the caches from which core answers for the read-only fields.
	 *
	 * @param non-empty-list<array<string, string>> $rows   From the posts table.
	 * @param list<string>                          $fields Those that will be asked for.
	 */
	private static function prime( array $rows, array $fields ): void {
		if ( array() !== array_intersect( array( 'permalink', 'post_author_email', 'post_author_name' ), $fields ) ) {
			cache_users( wp_parse_id_list( array_column( $rows, 'post_author' ) ) );
		}
		if ( in_array( 'permalink', $fields, true ) ) {
			_prime_post_caches( array_filter( wp_parse_id_list( array_column( $rows, 'post_parent' ) ) ), false, false );
			update_object_term_cache( wp_parse_id_list( array_column( $rows, 'ID' ) ), $rows[0]['post_type'] );
		}
	}

	/**
	 * A row as core caches it. `sanitize_post()` gives the same, at many times the cost.
	 *
	 * @param array<string, string> $row From the posts table.
	 */
	private static function as_cached( array $row ): object {
		return (object) array_merge(
			$row,
			array(
				'ID'          => (int) $row['ID'],
				'post_parent' => (int) $row['post_parent'],
				'menu_order'  => (int) $row['menu_order'],
				'filter'      => 'raw',
			)
		);
	}

	/** @param array<int, Post_Record> $records By ID. */
	private static function add_terms( array $records ): void {
		$used = array();
		foreach ( Post_Links::of( array_keys( $records ) ) as $id => $taxonomies ) {
			foreach ( $taxonomies as $taxonomy => $terms ) {
				$records[ $id ]->terms[ $taxonomy ] = array_values( $terms );
				foreach ( $terms as $link => $term ) {
					$used[ $taxonomy ][ $link ] = $term;
				}
			}
		}

		$cells = new Term_Cells( $used );
		foreach ( $records as $record ) {
			$record->term_cells = $cells;
		}
	}
}
