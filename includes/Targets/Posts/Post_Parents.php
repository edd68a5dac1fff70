<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\References\Post_Access;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Finds the parent that a cell names.
 *
 * A parent is a source ID, an ID, a slug, a path of slugs or a title, tried in that order.
 *
 * @internal
 */
final class Post_Parents {

	private const WAYS = array( 'source_id', 'ID', 'post_name', 'post_title' );

	private Post_Finder $finder;

	/**
	 * The posts that each row's cell can mean, by row.
	 *
	 * @var array<int, list<string>>
	 */
	private array $found = array();

	/**
	 * The field by which they were found, by row.
	 *
	 * @var array<int, string>
	 */
	private array $ways = array();

	private Ancestry $lineage;

	public function __construct( Post_Finder $finder ) {
		$this->finder  = $finder;
		$this->lineage = Ancestry::of_posts();
	}

	/**
	 * Looks up the parents of a batch.
	 *
	 * @param list<Plan> $plans With their types.
	 */
	public function load( array $plans ): void {
		foreach ( self::WAYS as $way ) {
			$asking = array_filter( $plans, fn( Plan $plan ): bool => ! isset( $this->found[ $plan->row ] ) && isset( self::readings( $plan )[ $way ] ) );
			$posts  = $this->finder->find( $way, array_map( static fn( Plan $plan ): string => self::readings( $plan )[ $way ], $asking ) );
			$posts  = 'ID' === $way ? $posts : Post_Access::readable( $posts );

			foreach ( $asking as $plan ) {
				$ids = array();
				foreach ( $posts[ Post_Finder::key( $way, self::readings( $plan )[ $way ] ) ] ?? array() as $post ) {
					// Only a hierarchy is confined to one type; other types hang from anything.
					if ( $post['type'] === $plan->type || ( 'ID' === $way && ! is_post_type_hierarchical( $plan->type ) ) ) {
						$ids[] = $post['id'];
					}
				}
				$ids = 'post_name' === $way ? $this->lineage->along_path( $ids, self::cell( $plan ) ) : $ids;
				if ( array() !== $ids ) {
					$this->found[ $plan->row ] = 'source_id' === $way ? array_slice( $ids, -1 ) : $ids;
					$this->ways[ $plan->row ]  = $way;
				}
			}
		}

		// The paths of new posts start with their parents'.
		$nested = array_filter( $plans, static fn( Plan $plan ): bool => is_post_type_hierarchical( $plan->type ) );
		$this->lineage->load( array_merge( array(), ...array_intersect_key( $this->found, array_column( $nested, null, 'row' ) ) ) );
	}

	/**
	 * A row's parent: `0` for none, null when the cell is blank or names no single post of this site.
	 */
	public function id( Plan $plan ): ?string {
		$found = '0' === self::cell( $plan ) ? array( '0' ) : $this->found[ $plan->row ] ?? array();

		return 1 === count( $found ) ? $found[0] : null;
	}

	public function normalise( Plan $plan ): void {
		if ( null === $plan->record && isset( $plan->cells['post_parent'] ) ) {
			$plan->provides = $this->provides( $plan );
		}

		$cell = self::cell( $plan );
		if ( ! Reference::is_asked( $plan, 'post_parent' ) ) {
			return;
		}

		$id                          = '' === $cell ? '0' : $this->id( $plan );
		$plan->values['post_parent'] = $id ?? $cell;
		if ( null === $id && isset( $this->found[ $plan->row ] ) ) {
			/* translators: %s: The text of a cell. */
			$plan->fail( 'ambiguous_parent', 'post_parent', __( '“%s” could be any of several parents. Give its ID, or its path such as about/team.', 'rowferry' ), $cell );
		} elseif ( null === $id ) {
			Reference::await_parent( $plan, 'post_parent', self::needs( $plan ) );
		} elseif ( 'ID' === ( $this->ways[ $plan->row ] ?? '' ) ) {
			Reference::warn_of_local_parent( $plan, 'post_parent' );
		}
	}

	/**
	 * Core would drop such a parent without a word.
	 *
	 * @param list<Plan> $plans The batch, after every other check.
	 */
	public function refuse_loops( array $plans ): void {
		$this->lineage->refuse_loops( $plans, 'post_parent' );
	}

	private static function cell( Plan $plan ): string {
		return Reference::cell( $plan, 'post_parent' );
	}

	/**
	 * What a row's cell is if read in each way that applies.
	 *
	 * @return array<string, string> By field.
	 */
	private static function readings( Plan $plan ): array {
		$cell = self::cell( $plan );
		if ( '' === $cell || '0' === $cell ) {
			return array();
		}
		if ( ! Text::is_id( $cell ) ) {
			// What is left of a slug that is too long may be another post's.
			$slug = Key_Form::is_cut_slug( basename( $cell ) ) ? array() : array( 'post_name' => basename( $cell ) );

			return array( 'source_id' => $cell ) + $slug + array( 'post_title' => $cell );
		}

		return Reference::of_number( $plan, $cell );
	}

	/**
	 * The names under which a row looks for its parent's, the best first. A lone slug fits the top level best, and a
	 * path only the rows whose own paths, as far as they know them, end like it.
	 *
	 * @return list<string>
	 */
	private static function needs( Plan $plan ): array {
		$names = array();
		foreach ( array_diff_key( self::readings( $plan ), array( 'ID' => true ) ) as $way => $cell ) {
			$path = 'post_name' === $way ? self::slugs( self::cell( $plan ) ) : array();
			if ( array() !== $path ) {
				$names[] = Reference::name( $plan->type, 'path', ...$path );
			}
			if ( count( $path ) < 2 ) {
				$names[] = self::name( $plan, $way, $cell );
				continue;
			}
			foreach ( array_keys( $path ) as $level ) {
				$names[] = Reference::name( $plan->type, 'tail', ...array_slice( $path, $level ) );
			}
		}

		return $names;
	}

	/**
	 * The names of a row's new post. A row that waits for its parent knows only the tail of its own path.
	 *
	 * @return list<string>
	 */
	private function provides( Plan $plan ): array {
		$cells = array_intersect_key( $plan->cells, array_flip( array( 'source_id', 'post_name', 'post_title' ) ) );
		$cells = array_filter( $cells, static fn( string $cell ): bool => '' !== Key_Form::trim( $cell ) );
		if ( ! Post_Record::floats( $plan->after( 'post_status' ) ) ) {
			$cells['post_name'] ??= $plan->after( 'post_title' );
		}
		$names = array_map( static fn( string $field, string $cell ): string => self::name( $plan, $field, $cell ), array_keys( $cells ), $cells );
		if ( ! isset( $cells['post_name'] ) ) {
			return $names;
		}

		$slug   = Key_Form::slug( $cells['post_name'] );
		$cell   = self::cell( $plan );
		$parent = '' === $cell ? '0' : $this->id( $plan );
		if ( null !== $parent ) {
			$names[] = Reference::name( $plan->type, 'path', ...array_merge( $this->lineage->path( $parent ), array( $slug ) ) );

			return $names;
		}

		$names[] = Reference::name( $plan->type, 'tail', ...array_merge( self::slugs( $cell ), array( $slug ) ) );
		// The cell may be a title or a source ID, which says nothing of the parent's slug.
		if ( ! Reference::is_slug( $cell ) || isset( $plan->cells['source_id'] ) ) {
			$names[] = Reference::name( $plan->type, 'tail', $slug );
		}

		return $names;
	}

	private static function name( Plan $plan, string $field, string $cell ): string {
		return Reference::name( $plan->type, $field, Post_Finder::key( $field, $cell ) );
	}

	/**
	 * The slugs of a path, from the top level down.
	 *
	 * @return list<string>
	 */
	private static function slugs( string $path ): array {
		return array_map( array( Key_Form::class, 'slug' ), explode( '/', trim( $path, '/' ) ) );
	}
}
