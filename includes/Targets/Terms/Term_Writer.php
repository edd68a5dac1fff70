<?php
/**
 * Creates and removes the terms that rows name.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Csv\List_Cell;
use Rowferry\Jobs\Entry;
use Rowferry\Refusal;
use Rowferry\Sql;
use Rowferry\Targets\Meta\Meta_Keys;
use Rowferry\Targets\Other_Plugins\Bookkeeping;

/**
 * Turns cells into term IDs. Core is only ever given IDs: it would read the name `2024` as one, and match others by slug.
 *
 * @internal
 */
final class Term_Writer {

	/**
	 * By taxonomy.
	 *
	 * @var array<string, Term_Index>
	 */
	private array $indexes = array();

	/**
	 * By taxonomy.
	 *
	 * @var array<string, Term_Hierarchy>
	 */
	private array $hierarchies = array();

	/**
	 * Cells whose terms have not been read yet, by taxonomy.
	 *
	 * @var array<string, list<string>>
	 */
	private array $expected = array();

	/**
	 * Announces a cell, so that one query reads the terms of a whole batch.
	 */
	public function expect( string $taxonomy, string $cell ): void {
		$this->expected[ $taxonomy ][] = $cell;
	}

	/**
	 * The terms of a normalised cell, created where they are missing.
	 *
	 * @return list<int>
	 */
	public function ids( string $taxonomy, string $cell ): array {
		$this->load( $taxonomy, $cell );

		$ids = array();
		foreach ( List_Cell::read( $cell, true ) as $path ) {
			$found = $this->index( $taxonomy )->walk( $path );
			$id    = (int) end( $found );
			foreach ( array_slice( $path, count( $found ) ) as $name ) {
				$id = $this->create( $taxonomy, $name, $id );
			}
			$ids[] = $id;
		}

		return array_values( array_unique( $ids ) );
	}

	/**
	 * Deletes terms that an import created, unless they have been used or worked on since.
	 *
	 * @param string $cell The paths that did not exist before.
	 */
	public function remove_unused( string $taxonomy, string $cell ): void {
		$this->load( $taxonomy, $cell );

		// A cell is sorted, so backwards each child comes before its parent.
		foreach ( array_reverse( List_Cell::read( $cell, true ) ) as $path ) {
			$id = $this->index( $taxonomy )->walk( $path )[ count( $path ) - 1 ] ?? 0;
			if ( $id > 0 && ! $this->hierarchy( $taxonomy )->has_children( $id ) && self::is_unused( $id ) && $this->hierarchy( $taxonomy )->delete( $id ) ) {
				$this->index( $taxonomy )->remove( $id );
			}
		}
	}

	/**
	 * Stores the hierarchies that a batch has changed.
	 */
	public function end(): void {
		foreach ( $this->hierarchies as $hierarchy ) {
			$hierarchy->release();
		}
	}

	/**
	 * A kill may have come between a term and the cleaning of core's caches.
	 *
	 * @param list<Entry> $entries Rows that list their new terms under `new:TAXONOMY`.
	 */
	public function repair( array $entries ): void {
		foreach ( get_taxonomies() as $taxonomy ) {
			if ( array() !== array_column( array_column( $entries, 'intent' ), 'new:' . $taxonomy ) ) {
				$this->hierarchy( $taxonomy )->hold();
				clean_taxonomy_cache( $taxonomy );
			}
		}
	}

	private function hierarchy( string $taxonomy ): Term_Hierarchy {
		$this->hierarchies[ $taxonomy ] ??= new Term_Hierarchy( $taxonomy );

		return $this->hierarchies[ $taxonomy ];
	}

	private function load( string $taxonomy, string $cell ): void {
		$this->expect( $taxonomy, $cell );
		$this->index( $taxonomy )->load_names( array_merge( array(), ...List_Cell::read( implode( '|', $this->expected[ $taxonomy ] ), true ) ) );
		unset( $this->expected[ $taxonomy ] );
	}

	private function index( string $taxonomy ): Term_Index {
		$this->indexes[ $taxonomy ] ??= new Term_Index( $taxonomy );

		return $this->indexes[ $taxonomy ];
	}

	/**
	 * Creates one term.
	 *
	 * @throws Refusal When core does not.
	 */
	private function create( string $taxonomy, string $name, int $parent_id ): int {
		$this->hierarchy( $taxonomy )->hold();
		$result = wp_insert_term( wp_slash( $name ), $taxonomy, array( 'parent' => absint( $parent_id ) ) );
		if ( is_wp_error( $result ) ) {
			$id = $result->get_error_data( 'term_exists' );
			if ( ! is_numeric( $id ) ) {
				throw Refusal::by_core( $result );
			}
		} else {
			$id = $result['term_id'];
		}
		$this->index( $taxonomy )->add( (int) $id, $name, $parent_id );

		return (int) $id;
	}

	/**
	 * A description or a custom field is someone's work, but not the blanks and counters that plugins give every term.
	 */
	private static function is_unused( int $id ): bool {
		$wpdb = Sql::db();

		$keys = Sql::column( "SELECT meta_key FROM {$wpdb->termmeta} WHERE term_id = %d AND meta_value NOT IN ('', '0') AND SUBSTR(meta_key, 1, 1) <> '_'", $id );
		$keys = array_filter( $keys, static fn( string $key ): bool => 0 === preg_match( '/(^|[_-])counts?($|[_-])/', $key ) );
		if ( array() !== Bookkeeping::without_likely( 'term', array_values( preg_filter( '/^/', Meta_Keys::PREFIX, $keys ) ) ) ) {
			return false;
		}

		return 1 === Sql::number(
			"SELECT COUNT(*) FROM {$wpdb->term_taxonomy} tt WHERE tt.term_id = %d AND tt.description = ''
			AND NOT EXISTS (SELECT 1 FROM {$wpdb->term_relationships} r WHERE r.term_taxonomy_id = tt.term_taxonomy_id)
			AND NOT EXISTS (
				SELECT 1 FROM {$wpdb->postmeta} o JOIN {$wpdb->postmeta} t ON t.post_id = o.post_id AND t.meta_key = '_menu_item_type'
				WHERE o.meta_key = '_menu_item_object_id' AND o.meta_value = %s AND t.meta_value = 'taxonomy'
			)",
			$id,
			$id
		);
	}
}
