<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Database\Sql;

/**
 * Which term of a taxonomy is below which, read once and then kept up to date term by term. No index covers the column of
 * parents, so each question to the database would scan the whole table.
 *
 * @internal
 */
final class Term_Tree {

	private const PAGE = 5000;

	/** @var array<int, list<int>> Term IDs by parent, as in core's option. The top level is left out. */
	public array $children = array();

	/** The highest `term_taxonomy_id` that has been seen. */
	public int $newest = 0;

	private string $taxonomy;

	/** @var array<int, int> Parent IDs by term ID. The top level is left out. */
	private array $parents = array();

	private function __construct( string $taxonomy ) {
		$this->taxonomy = $taxonomy;
	}

	public static function read( string $taxonomy ): self {
		$table        = Sql::db()->term_taxonomy;
		$tree         = new self( $taxonomy );
		$tree->newest = Sql::number( "SELECT MAX(term_taxonomy_id) FROM {$table}" );

		$query = "SELECT term_id, parent FROM {$table} WHERE term_id > %d AND taxonomy = %s AND parent > 0 ORDER BY term_id LIMIT %d";
		$last  = 0;
		do {
			$rows = Sql::rows( $query, $last, $taxonomy, self::PAGE );
			foreach ( $rows as $row ) {
				$last = (int) $row['term_id'];
				$tree->place( $last, (int) $row['parent'] );
			}
		} while ( isset( $rows[ self::PAGE - 1 ] ) );

		return $tree;
	}

	/**
	 * Reads some terms again, and those that other requests have created meanwhile.
	 *
	 * @param array<int> $ids Terms that have been created, changed or deleted.
	 */
	public function refresh( array $ids ): void {
		$select  = 'SELECT term_taxonomy_id, term_id, taxonomy, parent FROM ' . Sql::db()->term_taxonomy;
		$parents = array_fill_keys( $ids, 0 );
		$query   = "{$select} WHERE term_id IN (%d) UNION ALL {$select} WHERE term_taxonomy_id > %d";
		foreach ( Sql::rows( $query, $ids, $this->newest ) as $row ) {
			$this->newest = max( $this->newest, (int) $row['term_taxonomy_id'] );
			if ( $row['taxonomy'] === $this->taxonomy ) {
				$parents[ (int) $row['term_id'] ] = (int) $row['parent'];
			}
		}
		foreach ( $parents as $id => $parent_id ) {
			$this->place( $id, $parent_id );
		}
	}

	public function parent_of( int $id ): int {
		return $this->parents[ $id ] ?? 0;
	}

	private function place( int $id, int $parent_id ): void {
		$before = $this->parent_of( $id );
		if ( $before === $parent_id ) {
			return;
		}

		if ( $before > 0 ) {
			unset( $this->parents[ $id ] );
			array_splice( $this->children[ $before ], (int) array_search( $id, $this->children[ $before ], true ), 1 );
			if ( array() === $this->children[ $before ] ) {
				unset( $this->children[ $before ] );
			}
		}
		if ( $parent_id > 0 ) {
			$this->parents[ $id ]           = $parent_id;
			$this->children[ $parent_id ][] = $id;
		}
	}
}
