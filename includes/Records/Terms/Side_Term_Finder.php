<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Entry;
use Rowferry\Cells\List_Cell;
use Rowferry\Database\Sql;

/**
 * Finds the terms that were created for posts, and tells whether they have been edited since.
 *
 * An intent has a fingerprint of each such term under `new:#term:ID`. Release 0.1.0 noted only their paths, under
 * `new:TAXONOMY`. Such a term counts as edited if it has a description, or another slug than core makes from its name.
 *
 * @internal
 *
 * @phpstan-type Found array{row: int, edited: bool, columns: array<string, string>}
 */
final class Side_Term_Finder {

	public const NOTE = 'new:#term:';

	/** Marks an intent whose new terms are noted by ID. */
	public const BY_ID = 'term_ids';

	public static function fingerprint_of( int $id ): string {
		return self::fingerprint( self::read( array( $id ) )[ $id ] ?? array() );
	}

	/**
	 * The new terms that an intent knows only by their paths. A post format always is one, but nobody can rename it.
	 *
	 * @return array<string, string> A list cell by taxonomy.
	 */
	public static function paths( Entry $entry ): array {
		$paths = array();
		foreach ( $entry->intent as $key => $cell ) {
			$is_path = 1 === preg_match( '/^new:([^#].*)/s', $key, $part );
			if ( $is_path && ( 'post_format' === $part[1] || ! isset( $entry->intent[ self::BY_ID ] ) ) ) {
				$paths[ $part[1] ] = $cell;
			}
		}

		return $paths;
	}

	/**
	 * @param array<Entry> $entries The last written first.
	 * @phpstan-return array<int, Found> By term ID, for those that exist, each child before its parent.
	 */
	public static function find( array $entries ): array {
		$rows         = self::by_path( $entries );
		$fingerprints = array();
		foreach ( $entries as $entry ) {
			foreach ( $entry->intent as $key => $fingerprint ) {
				if ( 0 === strpos( $key, self::NOTE ) ) {
					$id                  = (int) substr( $key, strlen( self::NOTE ) );
					$rows[ $id ]         = $entry->row;
					$fingerprints[ $id ] = $fingerprint;
				}
			}
		}

		$found = array();
		foreach ( self::read( array_keys( $rows ) ) as $id => $columns ) {
			$edited = isset( $fingerprints[ $id ] )
				? self::fingerprint( $columns ) !== $fingerprints[ $id ]
				: '' !== $columns['description'] || ! Term_Record::has_default_slug( $columns );

			$found[ $id ] = array( 'row' => $rows[ $id ] ) + compact( 'edited', 'columns' );
		}

		return $found;
	}

	/**
	 * Finds the terms that are known only by their paths.
	 *
	 * @param array<Entry> $entries The last written first.
	 * @return array<int, int> The first row that names each term, by term ID.
	 */
	private static function by_path( array $entries ): array {
		$wanted = array();
		foreach ( $entries as $entry ) {
			foreach ( self::paths( $entry ) as $taxonomy => $cell ) {
				foreach ( List_Cell::read( $cell, true ) as $path ) {
					$wanted[ $taxonomy ][] = array( $path, $entry->row );
				}
			}
		}

		$rows = array();
		foreach ( $wanted as $taxonomy => $paths ) {
			$index = new Term_Index( (string) $taxonomy );
			$index->load_names( array_merge( ...array_column( $paths, 0 ) ) );
			foreach ( $paths as list( $path, $row ) ) {
				$rows[ $index->walk( $path )[ count( $path ) - 1 ] ?? 0 ] = $row;
			}
		}
		unset( $rows[0] );

		return $rows;
	}

	/**
	 * Reads terms, the newest first.
	 *
	 * @param list<int> $ids Term IDs.
	 * @return array<int, array<string, string>> Their columns, by ID.
	 */
	private static function read( array $ids ): array {
		if ( array() === $ids ) {
			return array();
		}
		$query = 'SELECT t.term_id, t.name, t.slug, tt.taxonomy, tt.description, tt.parent FROM ' . Sql::joined_terms();

		$terms = array();
		foreach ( Sql::rows( "{$query} WHERE t.term_id IN (%d) ORDER BY t.term_id DESC", $ids ) as $term ) {
			$terms[ (int) $term['term_id'] ] = $term;
		}

		return $terms;
	}

	/** @param array<string, string> $columns From `read()`. */
	private static function fingerprint( array $columns ): string {
		return substr( md5( implode( "\0", $columns ) ), 0, 16 );
	}
}
