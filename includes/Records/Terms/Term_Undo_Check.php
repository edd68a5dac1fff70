<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Parent_Tree;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Site_References;
use Rowferry\Records\Undo_Checks\Undo_Check;
use Rowferry\Runtime\Text;

/**
 * What is checked before a term is deleted or restored.
 *
 * Serves the terms that are rows. Side_Terms asks it about those that were created for posts.
 *
 * @internal
 */
final class Term_Undo_Check implements Undo_Check {

	private ?Site_References $site = null;

	public function uses( array $ids ): array {
		$wpdb = Sql::db();
		$used = Sql::column(
			"SELECT tt.term_id FROM {$wpdb->term_taxonomy} tt WHERE tt.term_id IN (%d)
			AND EXISTS (SELECT 1 FROM {$wpdb->term_relationships} r WHERE r.term_taxonomy_id = tt.term_taxonomy_id)",
			$ids
		);

		return Obstacle::merge( $this->uses_but_posts( $ids ), array_fill_keys( $used, array( Obstacle::soft( __( 'It has been given to a post.', 'rowferry' ) ) ) ) );
	}

	/**
	 * Finds the settings, menus, blocks and children that point at some terms.
	 *
	 * @param list<string> $ids Term IDs.
	 * @return array<list<Obstacle>> By term ID.
	 */
	public function uses_but_posts( array $ids ): array {
		$wpdb         = Sql::db();
		$this->site ??= new Site_References( 'term' );

		$taxonomies = array_column( Sql::rows( "SELECT term_id, taxonomy FROM {$wpdb->term_taxonomy} WHERE term_id IN (%d)", $ids ), 'taxonomy', 'term_id' );
		$children   = Sql::rows(
			"SELECT tt.parent, tt.term_id, t.name FROM {$wpdb->term_taxonomy} tt JOIN {$wpdb->terms} t ON t.term_id = tt.term_id WHERE tt.taxonomy IN (%s) AND tt.parent IN (%d)",
			array_unique( $taxonomies ),
			$ids
		);

		$uses = $this->site->to( $taxonomies );
		foreach ( $children as $child ) {
			/* translators: %s: The name of a term. */
			$reason = sprintf( __( 'It is the parent of “%s”.', 'rowferry' ), Text::brief( Term_Index::decode( $child['name'] ) ) );

			$uses[ $child['parent'] ][] = Obstacle::soft( $reason )->caused_by( $child['term_id'], 'parent' );
		}

		return $uses;
	}

	public function restores( array $entries, array $records ): array {
		$wpdb     = Sql::db();
		$terms    = array_filter( $records, static fn( Record $record ): bool => $record instanceof Term_Record );
		$columns  = array_map( static fn( Term_Record $term ): array => $term->columns, $terms );
		$restores = array_map( static fn(): Restore => new Restore(), array_column( $entries, null, 'record_id' ) );

		$parents = Earlier_Links::changed( $entries, $columns, 'parent' );
		$tree    = new Parent_Tree( $wpdb->term_taxonomy, 'term_id', 'parent' );
		$tree->load( $parents );
		foreach ( $parents as $id => $parent_id ) {
			$restores[ $id ]->moves_under( $parent_id, $tree );
		}
		foreach ( Earlier_Links::gone( $entries, 'parent', $parents, $wpdb->term_taxonomy, 'term_id' ) as $id => $parent_id ) {
			/* translators: %d: An ID. */
			$restores[ $id ]->refuse( sprintf( __( 'Its earlier parent (ID %d) has been deleted.', 'rowferry' ), $parent_id ) );
		}

		$slugs   = Earlier_Links::changed( $entries, $columns, 'slug' );
		$holders = self::holders( $slugs );
		foreach ( $slugs as $id => $slug ) {
			$value = "{$columns[ $id ]['taxonomy']} {$slug}";
			/* translators: %s: A slug. */
			$reason = sprintf( __( 'Its earlier slug “%s” is taken by now.', 'rowferry' ), Text::brief( rawurldecode( $slug ) ) );
			$restores[ $id ]->needs_free( $value, $holders[ $value ] ?? array(), $reason, 'slug' );
		}

		return $restores;
	}

	/**
	 * Finds the terms that have some slugs.
	 *
	 * @param array<string> $slugs As they are stored.
	 * @return array<string, list<string>> Term IDs by taxonomy and slug.
	 */
	private static function holders( array $slugs ): array {
		$wpdb  = Sql::db();
		$query = "SELECT t.term_id, t.slug, tt.taxonomy FROM {$wpdb->terms} t JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = t.term_id WHERE t.slug IN (%s)";

		$holders = array();
		foreach ( array() === $slugs ? array() : Sql::search( $query, $slugs ) as $term ) {
			$holders[ "{$term['taxonomy']} {$term['slug']}" ][] = $term['term_id'];
		}

		return $holders;
	}
}
