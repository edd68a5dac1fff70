<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Cells\List_Cell;
use Rowferry\Records\Terms\Term_Index;

/**
 * Writes the cells of terms for a set of posts. It reads a taxonomy's names only when a cell of it is first asked for, and
 * then for all the posts at once.
 *
 * @internal
 */
final class Term_Cells {

	/** @var array<string, array<int>> Term IDs by taxonomy. */
	private array $used;

	/** @var array<string, array<int, string>> The cell of each of those terms alone, by taxonomy and ID. */
	private array $cells = array();

	/** @param array<string, array<int>> $used The IDs of the terms that may be asked for, by taxonomy. */
	public function __construct( array $used ) {
		$this->used = $used;
	}

	/** @param list<int> $ids Its terms. */
	public function of( string $taxonomy, array $ids ): string {
		if ( ! isset( $this->cells[ $taxonomy ] ) ) {
			$index = new Term_Index( $taxonomy );
			$index->load_ids( $this->used[ $taxonomy ] );
			foreach ( $this->used[ $taxonomy ] as $id ) {
				$this->cells[ $taxonomy ][ $id ] = $index->cell( $id );
			}
		}

		$items = array();
		foreach ( $ids as $id ) {
			$items[] = $this->cells[ $taxonomy ][ $id ];
		}

		return List_Cell::join( $items );
	}
}
