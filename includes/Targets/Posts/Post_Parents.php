<?php
/**
 * Finds the parent that a cell names.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Import\Plan;
use Rowferry\Sql;
use Rowferry\Text;

/**
 * A parent is a source ID, an ID, a slug, a path of slugs or a title, tried in that order.
 *
 * A row whose own source ID is a number comes from another site, where its parent's number means something else than
 * here, so that is only ever read as a source ID.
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
	 * Parent ID and slug by post ID.
	 *
	 * @var array<array{string, string}>
	 */
	private array $lineage = array();

	public function __construct( Post_Finder $finder ) {
		$this->finder = $finder;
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

			foreach ( $asking as $plan ) {
				$ids = array();
				foreach ( $posts[ Post_Finder::key( $way, self::readings( $plan )[ $way ] ) ] ?? array() as $post ) {
					// Only a hierarchy is confined to one type; other types hang from anything.
					if ( $post['type'] === $plan->type || ( 'ID' === $way && ! is_post_type_hierarchical( $plan->type ) ) ) {
						$ids[] = $post['id'];
					}
				}
				$ids = 'post_name' === $way ? $this->along_path( $ids, self::cell( $plan ) ) : $ids;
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
		// A foreign number that happens to equal the stored parent's ID was dropped as unchanged.
		if ( ! isset( $plan->values['post_parent'] ) && ! ( self::is_foreign( $plan ) && Text::is_id( $cell ) ) ) {
			return;
		}

		$id                          = '' === $cell ? '0' : $this->id( $plan );
		$plan->values['post_parent'] = $id ?? $cell;
		if ( null !== $id ) {
			$this->refuse_loop( $plan, $id );
		} elseif ( isset( $this->found[ $plan->row ] ) ) {
			/* translators: %s: The text of a cell. */
			$plan->fail( 'ambiguous_parent', 'post_parent', __( '“%s” could be any of several parents. Give its ID, or its path such as about/team.', 'rowferry' ), $cell );
		} else {
			/* translators: %s: The text of a cell. */
			$plan->await( self::names( $plan, self::readings( $plan ) ), 'unknown_parent', 'post_parent', __( 'The parent “%s” is not on this site, and no row that can be imported creates it.', 'rowferry' ), $cell );
		}
	}

	/**
	 * Core would drop such a parent without a word.
	 */
	public function refuse_loop( Plan $plan, string $parent_id ): void {
		if ( null !== $plan->record && isset( $this->ancestry( $parent_id )[ $plan->record->id() ] ) ) {
			/* translators: %s: The text of a cell. */
			$plan->fail( 'parent_loop', 'post_parent', __( '“%s” cannot be the parent: that would make this its own ancestor.', 'rowferry' ), self::cell( $plan ) );
		}
	}

	private static function cell( Plan $plan ): string {
		return trim( $plan->cells['post_parent'] ?? '' );
	}

	private static function is_foreign( Plan $plan ): bool {
		return Text::is_id( trim( $plan->cells['source_id'] ?? '' ) ) && ! isset( $plan->cells['ID'] );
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
		if ( self::is_foreign( $plan ) ) {
			return array( 'source_id' => $cell );
		}

		return array_fill_keys( isset( $plan->cells['source_id'] ) && ! isset( $plan->cells['ID'] ) ? array( 'source_id', 'ID' ) : array( 'ID' ), $cell );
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
				$names[] = substr( md5( $plan->type . ' ' . $field . ' ' . Post_Finder::key( $field, $cell ) ), 0, 16 );
			}
		}

		return $names;
	}

	/**
	 * Keeps the posts whose ancestors' slugs spell a path. A lone slug fits any level, the top one best.
	 *
	 * @param list<string> $ids Posts that have the last slug.
	 * @return list<string>
	 */
	private function along_path( array $ids, string $cell ): array {
		$slugs = array_reverse( array_map( 'sanitize_title', explode( '/', trim( $cell, '/' ) ) ) );
		if ( 1 === count( $slugs ) && count( $ids ) < 2 ) {
			return $ids;
		}
		$exact = array_values( array_filter( $ids, fn( string $id ): bool => array_values( $this->ancestry( $id ) ) === $slugs ) );

		return array() === $exact && 1 === count( $slugs ) ? $ids : $exact;
	}

	/**
	 * A post and its ancestors.
	 *
	 * @return array<string> Slugs by ID, from the post upwards.
	 */
	private function ancestry( string $id ): array {
		$slugs = array();
		while ( '0' !== $id && ! isset( $slugs[ $id ] ) ) {
			if ( ! isset( $this->lineage[ $id ] ) ) {
				$row                  = Sql::rows( 'SELECT post_parent, post_name FROM ' . Sql::db()->posts . ' WHERE ID = %d', $id )[0] ?? array();
				$this->lineage[ $id ] = array( $row['post_parent'] ?? '0', $row['post_name'] ?? '' );
			}
			$slugs[ $id ] = $this->lineage[ $id ][1];
			$id           = $this->lineage[ $id ][0];
		}

		return $slugs;
	}
}
