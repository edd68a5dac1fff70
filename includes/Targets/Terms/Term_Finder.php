<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\References\Key_Lookup;
use Rowferry\Records\Terms\Term_Index;

/**
 * Finds the terms of one taxonomy by a key, with a fixed number of queries for all the keys of a batch.
 *
 * @internal
 *
 * @phpstan-type Found array{id: string, type: string, parent: string, value: string}
 */
final class Term_Finder {

	public Term_Index $index;

	public function __construct( string $taxonomy ) {
		$this->index = new Term_Index( $taxonomy );
	}

	/**
	 * The form in which a field's values are compared: names without case, slugs as core would write them, and
	 * everything else exactly.
	 */
	public function key( string $field, string $cell ): string {
		if ( 'slug' === $field ) {
			return Key_Form::slug( $cell );
		}

		return 'name' === $field ? Key_Form::name( $this->index->clean( $cell ) ) : Key_Form::exact( $cell );
	}

	/**
	 * Finds the terms that have some keys. Only an ID finds a term of another taxonomy.
	 *
	 * @param array<string> $cells The keys as the file has them.
	 * @return array<list<Found>> By key, oldest first.
	 */
	public function find( string $field, array $cells ): array {
		$cells = Key_Form::filled( $cells );
		if ( array() === $cells ) {
			return array();
		}

		$found = array();
		foreach ( $this->candidates( $field, $cells ) as $row ) {
			if ( 'ID' === $field || $row['taxonomy'] === $this->index->taxonomy ) {
				$found[ $this->key( $field, $row['found'] ) ][ $row['id'] ] = array(
					'id'     => $row['id'],
					'type'   => $row['taxonomy'],
					'parent' => $row['parent'],
					'value'  => 'name' === $field ? Term_Index::decode( $row['found'] ) : $row['found'],
				);
			}
		}

		return array_map( 'array_values', $found );
	}

	/**
	 * Asks the database, whose collation finds more than `key()` accepts.
	 *
	 * @param array<string> $cells Not blank.
	 * @return list<array<string, string>> Terms, each with its own value as `found`.
	 */
	private function candidates( string $field, array $cells ): array {
		$select = 't.term_id AS id, tt.taxonomy, tt.parent FROM ' . Sql::joined_terms();
		if ( 'name' === $field || 'slug' === $field ) {
			$spellings = 'slug' === $field
				? Spellings::usual( array_merge( $cells, array_map( array( Key_Form::class, 'slug' ), $cells ) ) )
				: $this->index->spellings( array_merge( $cells, array_map( array( $this->index, 'stored' ), $cells ) ) );
			$query     = "SELECT t.{$field} AS found, {$select} WHERE t.{$field} IN (%s) ORDER BY t.term_id";

			return Sql::search( $query, Sql::searchable( Sql::db()->terms, $field, $spellings ) );
		}

		$hits  = Key_Lookup::rows( 'term', $field, $cells );
		$terms = array_column( Sql::rows( "SELECT {$select} WHERE t.term_id IN (%d)", array_column( $hits, 'id' ) ), null, 'id' );
		$rows  = array();
		foreach ( $hits as $hit ) {
			if ( isset( $terms[ $hit['id'] ] ) ) {
				$rows[] = $hit + $terms[ $hit['id'] ];
			}
		}

		return $rows;
	}
}
