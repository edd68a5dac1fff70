<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Finds the parent post that a cell names. The cell is a source ID, an ID, a slug, a path of slugs or a title, tried in
 * that order.
 *
 * @internal
 */
final class Post_Parents {

	private Post_Finder $finder;

	/** @var array<int, array{ids: list<string>, field: string}> The posts that each row's cell can mean, by row. */
	private array $found = array();

	private Ancestry $ancestry;

	public function __construct( Post_Finder $finder ) {
		$this->finder   = $finder;
		$this->ancestry = Ancestry::of_posts();
	}

	/** @param list<Plan> $plans With their types. */
	public function load( array $plans ): void {
		$plans    = array_column( $plans, null, 'row' );
		$readings = array_map( array( self::class, 'readings' ), array_diff_key( $plans, $this->found ) );
		$choose   = fn( int $row, string $field, array $posts ): array => $this->choose( $plans[ $row ], $field, $posts );

		$this->found += $this->finder->find_named( $readings, $choose );

		// The paths of new posts start with their parents'.
		$nested = array_filter( $plans, static fn( Plan $plan ): bool => is_post_type_hierarchical( $plan->type ) );
		$this->ancestry->load( array_merge( array(), ...array_column( array_intersect_key( $this->found, $nested ), 'ids' ) ) );
	}

	/**
	 * A row's parent: `0` for none, null when the cell is blank or names no single post of this site.
	 */
	public function id( Plan $plan ): ?string {
		$found = '0' === self::cell( $plan ) ? array( '0' ) : ( $this->found[ $plan->row ]['ids'] ?? array() );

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
			$message = __( '“%s” could be any of several parents. Give its ID, or its path such as about/team.', 'rowferry' );
			$plan->fail( 'ambiguous_parent', 'post_parent', $message, $cell );
		} elseif ( null === $id ) {
			Reference::await_parent( $plan, 'post_parent', self::needs( $plan ) );
		} elseif ( 'ID' === ( $this->found[ $plan->row ]['field'] ?? '' ) ) {
			Reference::warn_of_local_parent( $plan, 'post_parent' );
		}
	}

	/**
	 * Refuses a parent that would make a loop, which core would silently drop.
	 *
	 * @param list<Plan> $plans The batch, after every other check.
	 */
	public function refuse_loops( array $plans ): void {
		$this->ancestry->refuse_loops( $plans, 'post_parent' );
	}

	/**
	 * Keeps the posts that can be a row's parent.
	 *
	 * @param array<array<string, string>> $posts Those that have the row's cell as their value of the field.
	 * @return list<string> Their IDs.
	 */
	private function choose( Plan $plan, string $field, array $posts ): array {
		// A post of a type without a hierarchy may have a parent of any type, if the cell gives its ID.
		if ( 'ID' !== $field || is_post_type_hierarchical( $plan->type ) ) {
			$posts = array_filter( $posts, static fn( array $post ): bool => $post['type'] === $plan->type );
		}
		$ids = array_column( $posts, 'id' );

		return 'post_name' === $field ? $this->ancestry->along_path( $ids, self::cell( $plan ) ) : $ids;
	}

	private static function cell( Plan $plan ): string {
		return Reference::cell( $plan, 'post_parent' );
	}

	/**
	 * The keys that a row's cell may be.
	 *
	 * @return array<string, string> By field.
	 */
	private static function readings( Plan $plan ): array {
		$cell = self::cell( $plan );
		if ( '' === $cell || '0' === $cell ) {
			return array();
		}
		if ( ! Text::is_id( $cell ) ) {
			// A slug that core would cut short is not looked up, since what is left of it may be another post's.
			$slug = Key_Form::is_cut_slug( basename( $cell ) ) ? array() : array( 'post_name' => basename( $cell ) );

			return array( 'source_id' => $cell ) + $slug + array( 'post_title' => $cell );
		}

		return Reference::of_number( $plan, $cell );
	}

	/**
	 * The names under which a row looks for the row that creates its parent, the best first. A lone slug prefers a row at
	 * the top level. A path fits only the rows whose own paths end like it, as far as they know them.
	 *
	 * @return list<string>
	 */
	private static function needs( Plan $plan ): array {
		$names = array();
		foreach ( array_diff_key( self::readings( $plan ), array( 'ID' => true ) ) as $field => $cell ) {
			$path = 'post_name' === $field ? self::slugs( self::cell( $plan ) ) : array();
			if ( array() !== $path ) {
				$names[] = Reference::name( $plan->type, 'path', ...$path );
			}
			if ( count( $path ) < 2 ) {
				$names[] = self::name( $plan, $field, $cell );
				continue;
			}
			foreach ( array_keys( $path ) as $level ) {
				$names[] = Reference::name( $plan->type, 'tail', ...array_slice( $path, $level ) );
			}
		}

		return $names;
	}

	/**
	 * The names by which other rows can find a row's new post. A row that waits for its own parent knows only the end of
	 * its path (the "tail").
	 *
	 * @return list<string>
	 */
	private function provides( Plan $plan ): array {
		$cells = array_intersect_key( $plan->cells, array_flip( array( 'source_id', 'post_name', 'post_title' ) ) );
		$cells = array_filter( $cells, static fn( string $cell ): bool => '' !== Key_Form::trim( $cell ) );
		if ( ! Post_Record::is_draft( $plan->after( 'post_status' ) ) ) {
			$cells['post_name'] ??= $plan->after( 'post_title' );
		}
		$names = array();
		foreach ( $cells as $field => $cell ) {
			$names[] = self::name( $plan, $field, $cell );
		}
		if ( ! isset( $cells['post_name'] ) ) {
			return $names;
		}

		$slug   = Key_Form::slug( $cells['post_name'] );
		$cell   = self::cell( $plan );
		$parent = '' === $cell ? '0' : $this->id( $plan );
		if ( null !== $parent ) {
			$names[] = Reference::name( $plan->type, 'path', ...array_merge( $this->ancestry->path( $parent ), array( $slug ) ) );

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
