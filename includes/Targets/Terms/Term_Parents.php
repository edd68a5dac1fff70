<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Plan;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Finds the parent term that a cell names. The cell is a source ID, an ID, a slug, a path of slugs, a name or a path of
 * names, tried in that order.
 *
 * @internal
 */
final class Term_Parents {

	private Term_Finder $finder;

	private Ancestry $ancestry;

	/** @var array<int, list<string>> The terms that each row's cell can mean, by row. */
	private array $found = array();

	/** @var array<int, string> The field by which those terms were found, by row, unless it was the name. */
	private array $found_by = array();

	public function __construct( Term_Finder $finder, Ancestry $ancestry ) {
		$this->finder   = $finder;
		$this->ancestry = $ancestry;
	}

	/** @param list<Plan> $plans The batch. */
	public function load( array $plans ): void {
		$readings = array_map( array( self::class, 'readings' ), array_column( $plans, null, 'row' ) );
		foreach ( array( 'source_id', 'ID', 'slug' ) as $field ) {
			$found = $this->finder->find( $field, array_column( $readings, $field ) );
			foreach ( $plans as $plan ) {
				if ( ! isset( $readings[ $plan->row ][ $field ] ) ) {
					continue;
				}
				$terms = $found[ $this->finder->key( $field, $readings[ $plan->row ][ $field ] ) ] ?? array();
				$ids   = array_column( array_filter( $terms, static fn( array $term ): bool => $term['type'] === $plan->type ), 'id' );
				$cell  = Reference::cell( $plan, 'parent' );
				$ids   = 'slug' === $field ? $this->ancestry->along_path( $ids, $cell ) : array_slice( $ids, -1 );
				if ( array() !== $ids ) {
					$this->found[ $plan->row ]    = $ids;
					$this->found_by[ $plan->row ] = $field;
					unset( $readings[ $plan->row ] );
				}
			}
		}

		$paths = array_filter( array_map( fn( array $keys ): array => $this->path( $keys['name'] ?? '' ), $readings ) );
		$index = $this->finder->index;
		$index->load_names( array_merge( array(), ...$paths ) );
		foreach ( array_filter( array_map( array( $index, 'find' ), $paths ) ) as $row => $ids ) {
			$this->found[ $row ] = array_map( 'strval', $ids );
		}
		$index->load_ids( array_map( 'intval', array_merge( array(), ...$this->found ) ) );
	}

	/**
	 * A row's parent: `0` for none, null when the cell names no single term of this site.
	 */
	public function id( Plan $plan ): ?string {
		$found = array() === self::readings( $plan ) ? array( '0' ) : $this->found[ $plan->row ] ?? array();

		return 1 === count( $found ) ? $found[0] : null;
	}

	/**
	 * Sets a row's parent. Its name and slug have to be normalised by now.
	 */
	public function normalise( Plan $plan ): void {
		$cell = Reference::cell( $plan, 'parent' );
		$id   = $this->id( $plan );
		if ( ! Reference::is_asked( $plan, 'parent' ) ) {
			$id = $plan->before( 'parent' );
		} elseif ( '0' !== $id && ! is_taxonomy_hierarchical( $plan->type ) ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” cannot be the parent: these terms have no hierarchy. Leave the column out.', 'rowferry' );
			$plan->fail( 'flat_taxonomy', 'parent', $message, $cell );
		} elseif ( null !== $id ) {
			$plan->values['parent'] = $id;
			if ( 'ID' === ( $this->found_by[ $plan->row ] ?? '' ) ) {
				Reference::warn_of_local_parent( $plan, 'parent' );
			}
		} elseif ( isset( $this->found[ $plan->row ] ) ) {
			/* translators: 1: The name of a term, 2: A path such as "Men > Shoes". */
			$message = __( 'Several terms are called “%1$s”. Write its path, such as “%2$s”.', 'rowferry' );
			$plan->fail( 'ambiguous_parent', 'parent', $message, $cell, $this->finder->index->cell( (int) $this->found[ $plan->row ][0] ) );
		} else {
			Reference::await_parent( $plan, 'parent', $this->needs( $plan ) );
		}

		if ( isset( $plan->cells['parent'] ) ) {
			$plan->provides = $this->provides( $plan, $id );
		}
	}

	/**
	 * The keys that a row's cell may be, in the order in which they are tried.
	 *
	 * @return array<string, string> By field.
	 */
	private static function readings( Plan $plan ): array {
		$cell = Reference::cell( $plan, 'parent' );
		if ( '' === $cell || '0' === $cell ) {
			return array();
		}
		if ( Text::is_id( $cell ) ) {
			// A number may be a name too, such as a year.
			return Reference::of_number( $plan, $cell ) + ( Reference::is_foreign( $plan ) ? array() : array( 'name' => $cell ) );
		}
		$slug = Reference::is_slug( $cell ) ? array( 'slug' => basename( $cell ) ) : array();

		return array( 'source_id' => $cell ) + $slug + array( 'name' => $cell );
	}

	/**
	 * The names in a cell, from the top level down. A parent is one term, so `|` separates nothing.
	 *
	 * @return list<string>
	 */
	private function path( string $cell ): array {
		$escaped = (string) preg_replace( '/(?<!\\\\)\|/', '\\\\|', $cell );

		return array_map( array( $this->finder->index, 'clean' ), List_Cell::read( $escaped, true )[0] ?? array() );
	}

	/**
	 * The names under which a row looks for the row that creates its parent, the best first.
	 *
	 * @return list<string>
	 */
	private function needs( Plan $plan ): array {
		$readings = self::readings( $plan );
		$names    = array();
		foreach ( array_diff_key( $readings, array_flip( array( 'ID', 'name' ) ) ) as $field => $cell ) {
			$names[] = Reference::name( $field, $this->finder->key( $field, $cell ) );
		}

		$path    = $this->path( $readings['name'] ?? '' );
		$names[] = self::path_name( 'path', $path );
		if ( 1 === count( $path ) ) {
			return array_merge( $names, array( self::path_name( 'name', $path ) ) );
		}
		foreach ( array_keys( $path ) as $level ) {
			$names[] = self::path_name( 'tail', array_slice( $path, $level ) );
		}

		return $names;
	}

	/**
	 * The names by which other rows can find a row's term, as far as the term does not have them yet. A row that waits for
	 * its own parent knows only the end of its path (the "tail").
	 *
	 * @return list<string>
	 */
	private function provides( Plan $plan, ?string $parent_id ): array {
		$changes = static fn( string $field ): bool => $plan->after( $field ) !== $plan->before( $field );
		$name    = $plan->after( 'name' );
		$names   = $changes( 'source_id' ) ? array( Reference::name( 'source_id', $plan->after( 'source_id' ) ) ) : array();
		if ( null === $plan->record || $changes( 'slug' ) ) {
			$names[] = Reference::name( 'slug', $plan->values['slug'] ?? sanitize_title( $name ) );
		}
		if ( $changes( 'name' ) || $changes( 'parent' ) ) {
			$cell    = Reference::cell( $plan, 'parent' );
			$in_cell = Text::is_id( $cell ) ? '' : $cell;
			$above   = null === $parent_id ? $this->path( $in_cell ) : $this->finder->index->path( (int) $parent_id );
			$names[] = self::path_name( 'name', array( $name ) );
			$names[] = self::path_name( null === $parent_id ? 'tail' : 'path', array_merge( $above, array( $name ) ) );
			if ( null === $parent_id && array() !== $above && ( Reference::is_slug( $cell ) || isset( $plan->cells['source_id'] ) ) ) {
				// The cell may be a slug or a source ID, which says nothing of the parent's name.
				$names[] = self::path_name( 'tail', array( $name ) );
			}
		}

		return $names;
	}

	/**
	 * A path as a name for `needs` and `provides`.
	 *
	 * @param list<string> $path Clean names.
	 */
	private static function path_name( string $kind, array $path ): string {
		return Reference::name( $kind, implode( "\n", array_map( array( Key_Form::class, 'name' ), $path ) ) );
	}
}
