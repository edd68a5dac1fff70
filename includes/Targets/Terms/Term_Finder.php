<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\References\Key_Lookup;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Terms\Term_Index;

/**
 * Finds terms by a key.
 *
 * A fixed number of queries for all the keys of a batch, within one taxonomy.
 *
 * @internal
 *
 * @phpstan-type Found array{id: string, type: string, parent: string, value: string}
 */
final class Term_Finder {

	public Term_Index $index;

	private Source_Ids $sources;

	/**
	 * Names as they would be read back, by the name as given.
	 *
	 * @var array<string>
	 */
	private array $clean = array();

	public function __construct( Source_Ids $sources, string $taxonomy ) {
		$this->sources = $sources;
		$this->index   = new Term_Index( $taxonomy );
	}

	/**
	 * A name as it would be read back.
	 */
	public function clean( string $name ): string {
		$this->clean[ $name ] ??= Term_Index::decode( $this->index->stored( $name ) );

		return $this->clean[ $name ];
	}

	/**
	 * The form in which a field's values are compared: names without case, slugs as core would write them, and
	 * everything else exactly.
	 */
	public function key( string $field, string $cell ): string {
		if ( 'slug' === $field ) {
			return Key_Form::slug( $cell );
		}

		return 'name' === $field ? Key_Form::name( $this->clean( $cell ) ) : Key_Form::exact( $cell );
	}

	/**
	 * Finds the terms that have some keys. Only an ID finds a term of another taxonomy.
	 *
	 * @param array<string> $cells The keys as the file has them.
	 * @return array<list<Found>> By key, oldest first.
	 */
	public function find( string $field, array $cells ): array {
		$cells = Key_Form::filled( $cells );
		$found = array();
		foreach ( array() === $cells ? array() : $this->candidates( $field, $cells ) as $row ) {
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
		$wpdb = Sql::db();
		$from = "t.term_id AS id, tt.taxonomy, tt.parent FROM {$wpdb->terms} t JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = t.term_id";
		if ( 'name' === $field || 'slug' === $field ) {
			$forms = array_merge( $cells, array_map( 'slug' === $field ? array( Key_Form::class, 'slug' ) : array( $this->index, 'stored' ), $cells ) );
			$forms = 'slug' === $field ? Spellings::usual( $forms ) : $this->index->spellings( $forms );

			return Sql::search( "SELECT t.{$field} AS found, {$from} WHERE t.{$field} IN (%s) ORDER BY t.term_id", Sql::searchable( $wpdb->terms, $field, $forms ) );
		}

		$hits  = Key_Lookup::rows( 'term', $this->sources, $field, $cells );
		$terms = array_column( Sql::rows( "SELECT {$from} WHERE t.term_id IN (%d)", array_column( $hits, 'id' ) ), null, 'id' );
		$rows  = array();
		foreach ( $hits as $hit ) {
			if ( isset( $terms[ $hit['id'] ] ) ) {
				$rows[] = $hit + $terms[ $hit['id'] ];
			}
		}
		usort( $rows, static fn( array $a, array $b ): int => (int) $a['id'] <=> (int) $b['id'] );

		return $rows;
	}
}
