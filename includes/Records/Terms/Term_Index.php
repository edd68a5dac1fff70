<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Cells\List_Cell;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Runtime\Text;

/**
 * The terms of one taxonomy that a batch refers to, by parent and name. Core's `term_exists()` will not do, since it tries
 * the slug first, and `C`, `C++` and `C#` all have the same one.
 *
 * @internal
 */
final class Term_Index {

	public string $taxonomy;

	/** @var array<int, array{string, int}> Name and parent by term ID. */
	private array $terms = array();

	/** @var array<array<int, int>> Term IDs by comparable name. */
	private array $named = array();

	/** @var array<int, array<array<int, int>>> Term IDs by parent and comparable name. */
	private array $below = array();

	/** @var array<true> The names that have been looked up. */
	private array $asked = array();

	/** @var array<string> The results of `clean()`, by the name as it was given. */
	private array $clean = array();

	public function __construct( string $taxonomy ) {
		$this->taxonomy = $taxonomy;
	}

	/**
	 * A stored name as people write it.
	 */
	public static function decode( string $stored ): string {
		return strtr(
			$stored,
			array(
				'&amp;' => '&',
				'&lt;'  => '<',
				'&gt;'  => '>',
			)
		);
	}

	/**
	 * A name as core would store it.
	 */
	public function stored( string $name ): string {
		return Text::unslashed( sanitize_term_field( 'name', wp_slash( Key_Form::trim( $name ) ), 0, $this->taxonomy, 'db' ) );
	}

	/**
	 * A name as it would be read back after core has stored it.
	 */
	public function clean( string $name ): string {
		return $this->clean[ $name ] ??= self::decode( $this->stored( $name ) );
	}

	/** @return list<string> The names that `clean()` has returned, and those that it was given. */
	public function cleaned_names(): array {
		return array_merge( array_values( $this->clean ), array_map( 'strval', array_keys( $this->clean ) ) );
	}

	/**
	 * Reads the terms with some names, and their ancestors.
	 *
	 * @param array<string> $names As people write them.
	 */
	public function load_names( array $names ): void {
		$wanted = array();
		foreach ( $names as $name ) {
			if ( ! isset( $this->asked[ $name ] ) ) {
				$this->asked[ $name ] = true;
				$wanted[]             = $name;
			}
		}
		if ( array() !== $wanted ) {
			$this->load( 't.name IN (%s)', Sql::searchable( Sql::db()->terms, 'name', $this->spellings( $wanted ) ) );
		}
	}

	/**
	 * The spellings under which this taxonomy may have some names.
	 *
	 * @param array<string> $names As people write them.
	 * @return list<string>
	 */
	public function spellings( array $names ): array {
		$terms = Sql::prepare( Sql::joined_terms() . ' WHERE tt.taxonomy = %s AND', $this->taxonomy );

		return ( new Spellings( $terms, 't.term_id', 't.name' ) )->of_names( $names );
	}

	/**
	 * Reads the terms that have some texts, exactly, as their slugs.
	 *
	 * @param array<string> $texts As people write them, without percent signs.
	 * @return array<int> Term IDs by slug, in that spelling.
	 */
	public function load_slugs( array $texts ): array {
		if ( array() === $texts ) {
			return array();
		}
		$query = 'SELECT t.term_id, t.slug FROM ' . Sql::joined_terms() . ' WHERE tt.taxonomy = %s AND t.slug IN (%s)';
		$slugs = Sql::searchable( Sql::db()->terms, 'slug', array_map( array( Key_Form::class, 'slug' ), $texts ) );
		$ids   = array();
		foreach ( Sql::search( $query, $slugs, $this->taxonomy ) as $row ) {
			$ids[ rawurldecode( $row['slug'] ) ] = (int) $row['term_id'];
		}
		$this->load_ids( $ids );

		return $ids;
	}

	/**
	 * Reads some terms, and their ancestors.
	 *
	 * @param array<int> $ids Term IDs.
	 */
	public function load_ids( array $ids ): void {
		$ids = array_filter( array_unique( $ids ), fn( int $id ): bool => 0 !== $id && ! isset( $this->terms[ $id ] ) );
		if ( array() !== $ids ) {
			$this->load( 't.term_id IN (%d)', array_map( 'strval', $ids ) );
		}
	}

	public function add( int $id, string $name, int $parent_id ): void {
		$key                = Key_Form::name( $name );
		$this->terms[ $id ] = array( $name, $parent_id );

		$this->named[ $key ][ $id ]                            = $id;
		$this->below[ $this->parent_of( $id ) ][ $key ][ $id ] = $id;
	}

	public function remove( int $id ): void {
		list( $name, $parent_id ) = $this->terms[ $id ] ?? array( '', 0 );

		$key = Key_Form::name( $name );
		unset( $this->terms[ $id ], $this->named[ $key ][ $id ] );
		unset( $this->below[ $parent_id ][ $key ][ $id ], $this->below[0][ $key ][ $id ] );
	}

	/**
	 * The terms with a name on any level.
	 *
	 * @return list<int>
	 */
	public function named( string $name ): array {
		return array_values( $this->named[ Key_Form::name( $name ) ] ?? array() );
	}

	/**
	 * The terms along a path, as far as they exist. Of siblings with one name, those in the same letter case win, then the
	 * oldest.
	 *
	 * @param list<string> $path Names from the top level down.
	 * @return list<int>
	 */
	public function walk( array $path ): array {
		$ids    = array();
		$parent = 0;
		foreach ( $path as $name ) {
			$found = $this->below[ $parent ][ Key_Form::name( $name ) ] ?? array();
			if ( array() === $found ) {
				break;
			}
			$exact  = array_filter( $found, fn( int $id ): bool => $this->terms[ $id ][0] === $name );
			$parent = min( array() === $exact ? $found : $exact );
			$ids[]  = $parent;
		}

		return $ids;
	}

	/**
	 * The term at a path. A lone name that is not at the top level finds the terms with that name on any level.
	 *
	 * @param list<string> $path Names from the top level down.
	 * @return list<int>
	 */
	public function find( array $path ): array {
		$ids = array_slice( $this->walk( $path ), count( $path ) - 1 );

		return array() === $ids && 1 === count( $path ) ? $this->named( $path[0] ) : $ids;
	}

	/**
	 * A term's path as a cell, such as `Men > Shoes`.
	 */
	public function cell( int $id ): string {
		return List_Cell::write( array( $this->path( $id ) ) );
	}

	/**
	 * The names from the top level down to a term.
	 *
	 * @return list<string>
	 */
	public function path( int $id ): array {
		$path = array();
		// By ID, so that a loop in damaged data ends.
		while ( isset( $this->terms[ $id ] ) && ! isset( $path[ $id ] ) ) {
			$path[ $id ] = $this->terms[ $id ][0];
			$id          = $this->parent_of( $id );
		}

		return array_reverse( array_values( $path ) );
	}

	/**
	 * A parent that no longer exists, or one in a flat taxonomy, counts as none.
	 */
	private function parent_of( int $id ): int {
		$parent = $this->terms[ $id ][1];

		return isset( $this->terms[ $parent ] ) && is_taxonomy_hierarchical( $this->taxonomy ) ? $parent : 0;
	}

	/** @param array<string> $values For the condition's list. */
	private function load( string $where, array $values ): void {
		$query = 'SELECT t.term_id, t.name, tt.parent FROM ' . Sql::joined_terms() . " WHERE tt.taxonomy = %s AND {$where}";
		$rows  = Sql::search( $query, $values, $this->taxonomy );
		foreach ( $rows as $row ) {
			$this->terms[ (int) $row['term_id'] ] = array( self::decode( $row['name'] ), (int) $row['parent'] );
		}
		// Where a term belongs depends on whether its parent exists.
		$this->load_ids( array_map( 'intval', array_column( $rows, 'parent' ) ) );
		foreach ( $rows as $row ) {
			$this->add( (int) $row['term_id'], ...$this->terms[ (int) $row['term_id'] ] );
		}
	}
}
