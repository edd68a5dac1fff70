<?php
/**
 * Finds the parent that a cell names.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Import\Plan;
use Rowferry\Targets\References\Lineage;
use Rowferry\Targets\References\Reference;
use Rowferry\Text;

/**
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

	private Lineage $lineage;

	public function __construct( Post_Finder $finder ) {
		$this->finder  = $finder;
		$this->lineage = Lineage::of_posts();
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
			$posts  = 'ID' === $way ? $posts : Post_Permissions::readable( $posts );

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
				}
			}
		}
	}

	/**
	 * A row's parent: `0` for none, null when the cell is blank or names no single post of this site.
	 */
	public function id( Plan $plan ): ?string {
		$found = '0' === self::cell( $plan ) ? array( '0' ) : $this->found[ $plan->row ] ?? array();

		return 1 === count( $found ) ? $found[0] : null;
	}

	public function normalise( Plan $plan ): void {
		if ( null === $plan->record ) {
			$plan->provides = self::names( $plan, array_intersect_key( $plan->cells, array_flip( self::WAYS ) ) );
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
			Reference::await_parent( $plan, 'post_parent', self::names( $plan, self::readings( $plan ) ) );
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
			return array(
				'source_id'  => $cell,
				'post_name'  => basename( $cell ),
				'post_title' => $cell,
			);
		}

		return Reference::of_number( $plan, $cell );
	}

	/**
	 * The names under which rows find each other.
	 *
	 * @param array<string, string> $cells By field.
	 * @return list<string>
	 */
	private static function names( Plan $plan, array $cells ): array {
		$names = array();
		foreach ( isset( $plan->cells['post_parent'] ) ? $cells : array() as $field => $cell ) {
			if ( 'ID' !== $field && '' !== trim( $cell ) ) {
				$names[] = Reference::name( $plan->type, $field, Post_Finder::key( $field, $cell ) );
			}
		}

		return $names;
	}
}
