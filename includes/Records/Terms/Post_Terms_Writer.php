<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Entry;
use Rowferry\Api\Refusal;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Rowferry\Runtime\Temporary_Hooks;
use WP_Term;

/**
 * Turns the cells of posts' terms into term IDs, creates the terms that are missing, and deletes them again for an undo.
 * Core is only ever given IDs: it would read the name `2024` as an ID, and match other names by slug.
 *
 * @internal
 */
final class Post_Terms_Writer {

	/** @var array<string, Term_Index> By taxonomy. */
	private array $indexes = array();

	/** @var array<string, Term_Hierarchy> By taxonomy. */
	private array $hierarchies = array();

	/** @var array<string, list<string>> Cells whose terms have not been read yet, by taxonomy. */
	private array $expected = array();

	private Side_Notes $notes;

	public function __construct( Side_Notes $notes ) {
		$this->notes = $notes;
	}

	/**
	 * Announces a cell, so that one query reads the terms of a whole batch.
	 */
	public function expect( string $taxonomy, string $cell ): void {
		$this->expected[ $taxonomy ][] = $cell;
	}

	/**
	 * The terms of a normalised cell, created where they are missing.
	 *
	 * @param int $row The row that new terms are noted for.
	 * @return list<int>
	 */
	public function ids( string $taxonomy, string $cell, int $row ): array {
		$this->load( $taxonomy, $cell );

		$ids = array();
		foreach ( List_Cell::read( $cell, true ) as $path ) {
			$found = $this->index( $taxonomy )->walk( $path );
			$id    = (int) end( $found );
			foreach ( array_slice( $path, count( $found ) ) as $name ) {
				$id = $this->create( $taxonomy, $name, $id, $row );
			}
			$ids[] = $id;
		}

		return array_values( array_unique( $ids ) );
	}

	/**
	 * Deletes a term, unless it has terms below it.
	 *
	 * @return bool Whether it is gone.
	 */
	public function delete_leaf( int $id ): bool {
		$term = get_term( $id );
		if ( ! $term instanceof WP_Term ) {
			// Core does not read a term whose taxonomy is no longer registered.
			return null === $term;
		}
		if ( $this->hierarchy( $term->taxonomy )->has_children( $id ) || ! $this->hierarchy( $term->taxonomy )->delete( $id ) ) {
			return false;
		}
		$this->index( $term->taxonomy )->remove( $id );

		return true;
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
	 * Cleans core's caches of the taxonomies that got new terms. A kill may have come between creating a term and doing
	 * that.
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
		return $this->hierarchies[ $taxonomy ] ??= new Term_Hierarchy( $taxonomy );
	}

	private function load( string $taxonomy, string $cell ): void {
		$this->expect( $taxonomy, $cell );
		$paths = List_Cell::read( implode( '|', $this->expected[ $taxonomy ] ), true );
		$this->index( $taxonomy )->load_names( array_merge( array(), ...$paths ) );
		unset( $this->expected[ $taxonomy ] );
	}

	private function index( string $taxonomy ): Term_Index {
		return $this->indexes[ $taxonomy ] ??= new Term_Index( $taxonomy );
	}

	/** @throws Refusal When core does not create the term. */
	private function create( string $taxonomy, string $name, int $parent_id, int $row ): int {
		$this->hierarchy( $taxonomy )->hold();

		// The term is journalled before other plugins hear of it, since one of them may end the request.
		$is_noted = false;
		$note     = function ( int $id, int $term_taxonomy_id, string $its_taxonomy ) use ( &$is_noted, $taxonomy, $row ): void {
			if ( ! $is_noted && $its_taxonomy === $taxonomy ) {
				$is_noted = true;
				$this->notes->add( $row, Side_Term_Finder::NOTE . $id, Side_Term_Finder::fingerprint_of( $id ) );
			}
		};

		$args   = array( 'parent' => absint( $parent_id ) );
		$hooks  = ( new Temporary_Hooks() )->add( 'create_term', $note, PHP_INT_MIN, 3 );
		$result = $hooks->around( static fn() => wp_insert_term( wp_slash( $name ), $taxonomy, $args ) );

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
}
