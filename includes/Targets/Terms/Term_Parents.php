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
 * Finds the parent term that a cell names.
 *
 * A parent is a source ID, an ID, a slug, a path of slugs, a name or a path of names, tried in that order.
 *
 * @internal
 */
final class Term_Parents {

	private Term_Finder $finder;

	private Ancestry $lineage;

	/**
	 * The terms that each row's cell can mean, by row.
	 *
	 * @var array<int, list<string>>
	 */
	private array $found = array();

	/**
	 * The field by which they were found, by row, unless it was the name.
	 *
	 * @var array<int, string>
	 */
	private array $ways = array();

	public function __construct( Term_Finder $finder, Ancestry $lineage ) {
		$this->finder  = $finder;
		$this->lineage = $lineage;
	}

	/**
	 * Looks up the parents of a batch.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public function load( array $plans ): void {
		$readings = array_map( array( self::class, 'readings' ), array_column( $plans, null, 'row' ) );
		foreach ( array( 'source_id', 'ID', 'slug' ) as $way ) {
			$terms = $this->finder->find( $way, array_column( $readings, $way ) );
			foreach ( $plans as $plan ) {
				$cell = $readings[ $plan->row ][ $way ] ?? null;
				$ids  = null === $cell ? array() : array_column( array_filter( $terms[ $this->finder->key( $way, $cell ) ] ?? array(), static fn( array $term ): bool => $term['type'] === $plan->type ), 'id' );
				$ids  = 'slug' === $way ? $this->lineage->along_path( $ids, Reference::cell( $plan, 'parent' ) ) : array_slice( $ids, -1 );
				if ( array() !== $ids ) {
					$this->found[ $plan->row ] = $ids;
					$this->ways[ $plan->row ]  = $way;
					unset( $readings[ $plan->row ] );
				}
			}
		}

		$paths = array_filter( array_map( fn( array $ways ): array => $this->path( $ways['name'] ?? '' ), $readings ) );
		$index = $this->finder->index;
		$index->load_names( array_merge( array(), ...$paths ) );
		foreach ( $paths as $row => $path ) {
			$ids = array_slice( $index->walk( $path ), count( $path ) - 1 );
			$ids = array() === $ids && 1 === count( $path ) ? $index->named( $path[0] ) : $ids;
			if ( array() !== $ids ) {
				$this->found[ $row ] = array_map( 'strval', $ids );
			}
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
	 * Settles a row's parent, once its name and slug are.
	 */
	public function normalise( Plan $plan ): void {
		$cell = Reference::cell( $plan, 'parent' );
		$id   = $this->id( $plan );
		if ( ! Reference::is_asked( $plan, 'parent' ) ) {
			$id = $plan->before( 'parent' );
		} elseif ( '0' !== $id && ! is_taxonomy_hierarchical( $plan->type ) ) {
			/* translators: %s: The text of a cell. */
			$plan->fail( 'flat_taxonomy', 'parent', __( '“%s” cannot be the parent: these terms have no hierarchy. Leave the column out.', 'rowferry' ), $cell );
		} elseif ( null !== $id ) {
			$plan->values['parent'] = $id;
			if ( 'ID' === ( $this->ways[ $plan->row ] ?? '' ) ) {
				Reference::warn_of_local_parent( $plan, 'parent' );
			}
		} elseif ( isset( $this->found[ $plan->row ] ) ) {
			/* translators: 1: The name of a term, 2: A path such as "Men > Shoes". */
			$plan->fail( 'ambiguous_parent', 'parent', __( 'Several terms are called “%1$s”. Write its path, such as “%2$s”.', 'rowferry' ), $cell, List_Cell::write( array( $this->finder->index->path( (int) $this->found[ $plan->row ][0] ) ) ) );
		} else {
			Reference::await_parent( $plan, 'parent', $this->needs( $plan ) );
		}

		if ( isset( $plan->cells['parent'] ) ) {
			$plan->provides = $this->provides( $plan, $id );
		}
	}

	/**
	 * What a row's cell is if read in each way that applies.
	 *
	 * @return array<string, string> By field.
	 */
	private static function readings( Plan $plan ): array {
		$cell = Reference::cell( $plan, 'parent' );
		if ( '' === $cell || '0' === $cell ) {
			return array();
		}
		if ( Text::is_id( $cell ) ) {
			// A year is a usual name.
			return Reference::of_number( $plan, $cell ) + ( Reference::is_foreign( $plan ) ? array() : array( 'name' => $cell ) );
		}

		return array( 'source_id' => $cell ) + ( Reference::is_slug( $cell ) ? array( 'slug' => basename( $cell ) ) : array() ) + array( 'name' => $cell );
	}

	/**
	 * The names in a cell, from the top level down. A parent is one term, so `|` separates nothing.
	 *
	 * @return list<string>
	 */
	private function path( string $cell ): array {
		return array_map( array( $this->finder, 'clean' ), List_Cell::read( (string) preg_replace( '/(?<!\\\\)\|/', '\\\\|', $cell ), true )[0] ?? array() );
	}

	/**
	 * The names under which a row looks for its parent's, the best first.
	 *
	 * @return list<string>
	 */
	private function needs( Plan $plan ): array {
		$readings = self::readings( $plan );
		$names    = array();
		foreach ( array_diff_key( $readings, array_flip( array( 'ID', 'name' ) ) ) as $way => $cell ) {
			$names[] = Reference::name( $way, $this->finder->key( $way, $cell ) );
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
	 * The names that a row's term does not have yet. A row that waits knows only the tail of its own path.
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
			$above   = null === $parent_id ? $this->path( Text::is_id( $cell ) ? '' : $cell ) : $this->finder->index->path( (int) $parent_id );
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
	 * A path as rows compare it.
	 *
	 * @param list<string> $path Clean names.
	 */
	private static function path_name( string $kind, array $path ): string {
		return Reference::name( $kind, implode( "\n", array_map( array( Key_Form::class, 'name' ), $path ) ) );
	}
}
