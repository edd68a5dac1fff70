<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Cells\List_Cell;
use Rowferry\Records\Terms\Term_Index;

/**
 * Spells the terms of a set of posts.
 *
 * Reads a taxonomy's names only once a cell of it is asked for, and then those of all the posts.
 *
 * @internal
 */
final class Term_Cells {

	/**
	 * Term IDs by taxonomy.
	 *
	 * @var array<string, array<int>>
	 */
	private array $used;

	/**
	 * By taxonomy.
	 *
	 * @var array<string, Term_Index>
	 */
	private array $indexes = array();

	/**
	 * The cells so far, by taxonomy and IDs.
	 *
	 * @var array<string, array<string>>
	 */
	private array $cells = array();

	/**
	 * Takes the terms that may be asked for.
	 *
	 * @param array<string, array<int>> $used Term IDs by taxonomy.
	 */
	public function __construct( array $used ) {
		$this->used = $used;
	}

	/**
	 * The cell of one post.
	 *
	 * @param list<int> $ids Its terms.
	 */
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
