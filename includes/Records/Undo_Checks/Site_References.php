<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Generator;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * Finds what names posts, terms or users by ID, anywhere on the site: settings, theme options, widgets, classic menus, and
 * the blocks in any post (pages, navigation menus, templates, patterns and autosaves).
 *
 * No index covers blocks, so the posts table is searched once, for all records together.
 *
 * @internal
 */
final class Site_References {

	/** The posts whose content counts. A revision is history, but an autosave and a Customizer draft are unsaved work. */
	public const LIVE_POSTS = "(post_type <> 'revision' OR post_name LIKE '%-autosave-v1')
		AND (post_type <> 'customize_changeset' OR post_status IN ('draft', 'pending', 'future'))";

	/** `post`, `term` or `user`. */
	private string $kind;

	/**
	 * The IDs of the posts that named each record when the table was searched, by reference (see Block_References).
	 *
	 * @var array<string, list<string>>|null
	 */
	private ?array $index = null;

	public function __construct( string $kind ) {
		$this->kind = $kind;
	}

	/**
	 * Reads posts, a few at a time.
	 *
	 * @param array<string> $ids Their IDs.
	 * @return Generator<array<string, string>> Their rows, with the content.
	 */
	public static function posts( array $ids ): Generator {
		$query = 'SELECT ' . Post_Name::COLUMNS . ', post_parent, post_content FROM ' . Sql::db()->posts . ' WHERE ID IN (%d) ORDER BY ID';
		foreach ( array_chunk( $ids, 100 ) as $chunk ) {
			yield from Sql::rows( $query, $chunk );
		}
	}

	/**
	 * @param array<string, string> $post From `posts()`.
	 * @return array<string, true> By reference.
	 */
	public static function in_post( array $post ): array {
		return 'customize_changeset' === $post['post_type']
			? Setting_References::in_changeset( $post['post_content'] )
			: Block_References::in( $post['post_content'] );
	}

	/** @param array<string, string> $post From `posts()`. */
	public static function content_of( array $post ): Obstacle {
		if ( 'customize_changeset' === $post['post_type'] ) {
			return Obstacle::soft( __( 'Changes that wait in the Customizer use it.', 'rowferry' ) );
		}
		if ( 'revision' === $post['post_type'] ) {
			/* translators: %d: The ID of a post. */
			return Obstacle::soft( sprintf( __( 'An autosave of post %d uses it.', 'rowferry' ), $post['post_parent'] ) );
		}

		/* translators: %s: A post, as in “About us” (Page 12). */
		return Obstacle::soft( sprintf( __( 'It is used in %s.', 'rowferry' ), Post_Name::of( $post ) ) );
	}

	/**
	 * @param array<string> $types The post type or taxonomy of each, by ID.
	 * @return array<list<Obstacle>> By ID.
	 */
	public function to( array $types ): array {
		$wanted = array();
		foreach ( $types as $id => $type ) {
			$wanted[ "{$this->kind} {$id}" ]         = $id;
			$wanted[ "{$this->kind}:{$type} {$id}" ] = $id;
		}
		if ( array() === $wanted ) {
			return array();
		}

		$found = array();
		foreach ( array_intersect_key( Setting_References::read()->obstacles, $wanted ) as $key => $obstacle ) {
			$found[ $wanted[ $key ] ][] = $obstacle;
		}

		return Obstacle::merge( $found, $this->in_menus( array_keys( $types ) ), $this->in_content( $wanted ) );
	}

	/**
	 * Finds the items of classic menus that point at some records.
	 *
	 * @param array<int|string> $ids Record IDs.
	 * @return array<list<Obstacle>> By ID.
	 */
	private function in_menus( array $ids ): array {
		if ( 'user' === $this->kind ) {
			return array();
		}
		$wpdb  = Sql::db();
		$items = Sql::rows(
			"SELECT o.meta_value AS owner, menu.name FROM {$wpdb->postmeta} o
			JOIN {$wpdb->postmeta} t ON t.post_id = o.post_id AND t.meta_key = '_menu_item_type'
			LEFT JOIN {$wpdb->term_relationships} r ON r.object_id = o.post_id
			LEFT JOIN {$wpdb->term_taxonomy} tt ON tt.term_taxonomy_id = r.term_taxonomy_id AND tt.taxonomy = 'nav_menu'
			LEFT JOIN {$wpdb->terms} menu ON menu.term_id = tt.term_id
			WHERE o.meta_key = '_menu_item_object_id' AND o.meta_value IN (%s) AND t.meta_value = %s ORDER BY menu.name DESC",
			$ids,
			'term' === $this->kind ? 'taxonomy' : 'post_type'
		);

		$found = array();
		foreach ( $items as $item ) {
			$reason = '' === $item['name']
				? __( 'A menu item points at it.', 'rowferry' )
				/* translators: %s: The name of a menu. */
				: sprintf( __( 'It is in the menu “%s”.', 'rowferry' ), Text::brief( wp_specialchars_decode( $item['name'] ) ) );

			$found[ $item['owner'] ][] = Obstacle::soft( $reason );
		}

		return $found;
	}

	/**
	 * Finds the posts whose content names some records. The posts are read again, since the undo may have changed them
	 * after the search.
	 *
	 * @param array<string, int|string> $wanted Record IDs by reference.
	 * @return array<list<Obstacle>> By ID.
	 */
	private function in_content( array $wanted ): array {
		$this->index ??= $this->search();
		$candidates    = array_merge( array(), ...array_values( array_intersect_key( $this->index, $wanted ) ) );

		$found = array();
		foreach ( self::posts( array_unique( $candidates ) ) as $post ) {
			$obstacle = self::content_of( $post );
			if ( 'post' === $this->kind ) {
				$obstacle = $obstacle->caused_by( $post['ID'], 'post_content' );
			}
			foreach ( array_intersect_key( $wanted, self::in_post( $post ) ) as $id ) {
				$found[ $id ][] = $obstacle;
			}
		}

		return $found;
	}

	/** @return array<string, list<string>> Post IDs by the references in their content. */
	private function search(): array {
		$like  = static fn( string $hint ): string => Sql::prepare( 'post_content LIKE %s', "%{$hint}%" );
		$hints = array_map( $like, Block_References::HINTS[ $this->kind ] );
		$where = self::LIVE_POSTS . " AND (post_type = 'customize_changeset' OR " . implode( ' OR ', $hints ) . ')';

		$index = array();
		foreach ( self::posts( Sql::column( 'SELECT ID FROM ' . Sql::db()->posts . " WHERE {$where}" ) ) as $post ) {
			foreach ( array_keys( self::in_post( $post ) ) as $key ) {
				if ( 0 === strpos( $key, $this->kind ) ) {
					$index[ $key ][] = $post['ID'];
				}
			}
		}

		return $index;
	}
}
