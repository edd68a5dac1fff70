<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore_Checks;
use Rowferry\Records\Undo_Checks\Site_References;
use Rowferry\Records\Undo_Checks\Undo_Check;
use Rowferry\Runtime\Text;

/**
 * What is checked before an undo deletes or restores a term. It serves the target `terms`, and Side_Terms asks it about the
 * terms that were created for posts.
 *
 * @internal
 */
final class Term_Undo_Check implements Undo_Check {

	private ?Site_References $site = null;

	public function uses( array $ids ): array {
		$wpdb     = Sql::db();
		$used     = Sql::column(
			"SELECT tt.term_id FROM {$wpdb->term_taxonomy} tt WHERE tt.term_id IN (%d)
			AND EXISTS (SELECT 1 FROM {$wpdb->term_relationships} r WHERE r.term_taxonomy_id = tt.term_taxonomy_id)",
			$ids
		);
		$of_posts = Obstacle::soft( __( 'It has been given to a post.', 'rowferry' ) )->of_each( $used );

		return Obstacle::merge( $this->uses_but_posts( $ids ), $of_posts );
	}

	/**
	 * Finds the settings, menus, blocks and children that point at some terms.
	 *
	 * @param list<string> $ids Term IDs.
	 * @return array<list<Obstacle>> By term ID.
	 */
	public function uses_but_posts( array $ids ): array {
		$this->site ??= new Site_References( 'term' );

		$terms      = Sql::rows( 'SELECT term_id, taxonomy FROM ' . Sql::db()->term_taxonomy . ' WHERE term_id IN (%d)', $ids );
		$taxonomies = array_column( $terms, 'taxonomy', 'term_id' );
		$query      = 'SELECT tt.parent, tt.term_id, t.name FROM ' . Sql::joined_terms();
		$children   = Sql::rows( "{$query} WHERE tt.taxonomy IN (%s) AND tt.parent IN (%d)", array_unique( $taxonomies ), $ids );

		$uses = $this->site->to( $taxonomies );
		foreach ( $children as $child ) {
			/* translators: %s: The name of a term. */
			$reason = sprintf( __( 'It is the parent of “%s”.', 'rowferry' ), Text::brief( Term_Index::decode( $child['name'] ) ) );

			$uses[ $child['parent'] ][] = Obstacle::soft( $reason )->caused_by( $child['term_id'], 'parent' );
		}

		return $uses;
	}

	public function restores( array $entries, array $records ): array {
		$terms   = array_filter( $records, static fn( Record $record ): bool => $record instanceof Term_Record );
		$columns = array_map( static fn( Term_Record $term ): array => $term->columns, $terms );
		$checks  = new Restore_Checks( $entries, $columns );
		$checks->check_parents( 'parent', Ancestry::of_terms(), Sql::db()->term_taxonomy, 'term_id' );

		$slugs   = $checks->earlier( 'slug' );
		$holders = array() === $slugs ? array() : self::holders( $slugs );
		foreach ( $slugs as $id => $slug ) {
			$value = "{$columns[ $id ]['taxonomy']} {$slug}";
			$checks->restores[ $id ]->needs_free( $value, $holders[ $value ] ?? array(), Restore_Checks::slug_reason( $slug ), 'slug' );
		}

		return $checks->restores;
	}

	/**
	 * @param array<string> $slugs As they are stored.
	 * @return array<string, list<string>> Term IDs by taxonomy and slug.
	 */
	private static function holders( array $slugs ): array {
		$query   = 'SELECT t.term_id, t.slug, tt.taxonomy FROM ' . Sql::joined_terms() . ' WHERE t.slug IN (%s)';
		$holders = array();
		foreach ( Sql::search( $query, $slugs ) as $term ) {
			$holders[ "{$term['taxonomy']} {$term['slug']}" ][] = $term['term_id'];
		}

		return $holders;
	}
}
