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

	/** @var array<string, Term_Index> By taxonomy. */
	private array $indexes = array();

	/** @var array<string, array<string>> The cells so far, by taxonomy and IDs. */
	private array $cells = array();

	/** @param array<string, array<int>> $used The IDs of the terms that may be asked for, by taxonomy. */
	public function __construct( array $used ) {
		$this->used = $used;
	}

	/** @param list<int> $ids Its terms. */
	public function of( string $taxonomy, array $ids ): string {
		if ( ! isset( $this->indexes[ $taxonomy ] ) ) {
			$this->indexes[ $taxonomy ] = new Term_Index( $taxonomy );
			$this->indexes[ $taxonomy ]->load_ids( $this->used[ $taxonomy ] );
		}

		$key                                = implode( ',', $ids );
		$this->cells[ $taxonomy ][ $key ] ??= List_Cell::write( array_map( array( $this->indexes[ $taxonomy ], 'path' ), $ids ) );

		return $this->cells[ $taxonomy ][ $key ];
	}
}
