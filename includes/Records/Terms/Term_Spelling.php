<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Plan;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Keys\Key_Form;

/**
 * Finds which of a post's own terms a cell means that adds terms or removes them. It creates nothing, and a name that it
 * does not know stays as it is.
 *
 * @internal
 */
final class Term_Spelling {

	private string $field;

	private Term_Index $index;

	private bool $any_level;

	/** @var array<int> Term IDs by slug. */
	private array $slugs = array();

	/** @param bool $any_level Whether a bare name may stand for a term below the top level. */
	public function __construct( string $field, string $taxonomy, bool $any_level ) {
		$this->field     = $field;
		$this->index     = new Term_Index( $taxonomy );
		$this->any_level = $any_level;
	}

	/**
	 * @param array<int, Plan> $plans By row.
	 * @return array<int, string> Their cells, by row.
	 */
	public function cells( array $plans ): array {
		$nested = is_taxonomy_hierarchical( $this->index->taxonomy );
		$lists  = array_map( fn( Plan $plan ): array => List_Cell::read( $plan->cells[ $this->field ], $nested ), $plans );
		$paths  = array_merge( array(), ...array_values( $lists ) );
		$names  = array_unique( array_merge( array(), ...$paths ) );

		array_map( array( $this->index, 'clean' ), $names );
		$this->index->load_names( $this->index->cleaned_names() );
		$unknown     = array_filter( $names, fn( string $name ): bool => array() === $this->index->named( $this->index->clean( $name ) ) );
		$this->slugs = $this->index->load_slugs( $unknown );

		$cells = array();
		foreach ( $plans as $row => $plan ) {
			$own     = List_Cell::read( $plan->before( $this->field ), $nested );
			$spelled = array();
			foreach ( $lists[ $row ] as $path ) {
				$spelled[] = in_array( $path, $own, true ) ? $path : $this->spell( $plan, $path, $own );
			}
			$cells[ $row ] = List_Cell::write( $spelled );
		}

		return $cells;
	}

	/**
	 * Of several terms that a name fits, the one in its very spelling wins, and then the post's own.
	 *
	 * @param list<string>       $path As the file has it.
	 * @param list<list<string>> $own  The paths of the post's terms.
	 * @return list<string>
	 */
	private function spell( Plan $plan, array $path, array $own ): array {
		$clean = array_map( array( $this->index, 'clean' ), $path );
		$ids   = $this->index->walk( $clean );
		if ( count( $ids ) === count( $clean ) ) {
			$found = $this->index->path( (int) end( $ids ) );
			$alike = array_filter( $own, static fn( array $other ): bool => self::key( $other ) === self::key( $clean ) );

			return $found === $clean ? $found : array_shift( $alike ) ?? $found;
		}
		if ( count( $path ) > 1 ) {
			return $path;
		}

		$ends_alike = static fn( array $other ): bool => self::key( array_slice( $other, -1 ) ) === self::key( $clean );
		$named      = $this->any_level ? array_values( array_filter( $own, $ends_alike ) ) : array();
		if ( count( $named ) > 1 ) {
			Post_Terms_Resolver::refuse_ambiguous( $plan, $this->field, $path[0], List_Cell::write( array( $named[0] ) ) );
		}
		$by_slug = $this->slugs[ $path[0] ] ?? null;

		return $named[0] ?? ( null === $by_slug ? $path : $this->index->path( $by_slug ) );
	}

	/**
	 * @param array<string> $path Names from the top level down.
	 * @return array<string>
	 */
	private static function key( array $path ): array {
		return array_map( array( Key_Form::class, 'name' ), $path );
	}
}
