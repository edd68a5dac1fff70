<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Database\Sql;

/**
 * The parents of some records.
 *
 * Reads ancestors with one query for each level.
 *
 * @internal
 */
final class Parent_Tree {

	private string $table;

	private string $id_column;

	private string $parent_column;

	/**
	 * By record ID.
	 *
	 * @var array<string>
	 */
	private array $parents = array();

	public function __construct( string $table, string $id_column, string $parent_column ) {
		$this->table         = $table;
		$this->id_column     = $id_column;
		$this->parent_column = $parent_column;
	}

	/**
	 * Reads some records and their ancestors.
	 *
	 * @param array<string> $ids Record IDs.
	 */
	public function load( array $ids ): void {
		$ids = array_filter( array_unique( $ids ), fn( string $id ): bool => '0' !== $id && ! isset( $this->parents[ $id ] ) );
		if ( array() === $ids ) {
			return;
		}
		$rows = Sql::rows( "SELECT {$this->id_column} AS id, {$this->parent_column} AS above FROM {$this->table} WHERE {$this->id_column} IN (%d)", $ids );

		$this->parents += array_column( $rows, 'above', 'id' ) + array_fill_keys( $ids, '0' );
		$this->load( array_column( $rows, 'above' ) );
	}

	public function parent_of( string $id ): string {
		return $this->parents[ $id ] ?? '0';
	}

	/**
	 * The IDs of all that has been read.
	 *
	 * @return list<string>
	 */
	public function ids(): array {
		return array_map( 'strval', array_keys( $this->parents ) );
	}
}
