<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Plan;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\References\Post_Access;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Finds the post that a comment's row names.
 *
 * A post is a source ID, an ID, a slug, a path, an address or a title, tried in that order.
 *
 * @internal
 */
final class Comment_Posts {

	private const FIELD = 'comment_post_ID';

	private Post_Finder $finder;

	private bool $local_ids;

	/**
	 * Prepares for a batch.
	 *
	 * @param bool $local_ids Whether a number is this site's ID, wherever the row comes from.
	 */
	public function __construct( Post_Finder $finder, bool $local_ids ) {
		$this->finder    = $finder;
		$this->local_ids = $local_ids;
	}

	/**
	 * Whoever may edit a post may edit its comments. Those of a post that is gone are left to moderators.
	 */
	public static function may_use( string $id ): bool {
		$type = Text::is_id( $id ) ? get_post_type( (int) $id ) : false;

		return false === $type || ( post_type_exists( $type ) && current_user_can( 'edit_post', (int) $id ) );
	}

	/**
	 * Turns each row's cell into a post's ID.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public function normalise( array $plans ): void {
		$plans = array_filter( $plans, static fn( Plan $plan ): bool => Reference::is_asked( $plan, self::FIELD ) );
		$found = $this->find( array_map( array( $this, 'readings' ), $plans ), $plans );
		_prime_post_caches( wp_parse_id_list( array_merge( array(), ...$found ) ), false, false );
		$rivals = $this->finder->find( 'source_id', $this->doubtful_numbers( $plans ) );

		foreach ( $plans as $position => $plan ) {
			$cell = Reference::cell( $plan, self::FIELD );
			$ids  = $found[ $position ] ?? array();
			if ( '' === $cell ) {
				unset( $plan->values[ self::FIELD ] );
			} elseif ( count( $ids ) > 1 ) {
				/* translators: %s: The text of a cell. */
				$plan->fail( 'ambiguous_post', self::FIELD, __( '“%s” could be any of several posts. Give its ID.', 'rowferry' ), $cell );
			} elseif ( array() === $ids && ! $this->local_ids && Reference::is_foreign( $plan ) && Text::is_id( $cell ) ) {
				/* translators: %s: A number. */
				$plan->fail( 'unknown_post', self::FIELD, __( 'No post has the source ID %s. Import the posts first, or choose “Post and user IDs are this site’s”.', 'rowferry' ), $cell );
			} elseif ( array() === $ids || ( $plan->before( self::FIELD ) !== $ids[0] && 'trash' === get_post_status( (int) $ids[0] ) ) ) {
				/* translators: %s: The text of a cell. */
				$plan->fail( 'unknown_post', self::FIELD, __( 'This site has no post “%s”, or it is in the trash. Correct it, or import the posts first.', 'rowferry' ), $cell );
			} else {
				$plan->values[ self::FIELD ] = $ids[0];
				$this->point_out_local_id( $plan, array_column( $rivals[ $cell ] ?? array(), 'id' ) );
			}
		}
	}

	/**
	 * The numbers of the rows that nothing shows to be from this site or from another.
	 *
	 * @param array<Plan> $plans Those that name a post.
	 * @return array<string>
	 */
	private function doubtful_numbers( array $plans ): array {
		$plans = array_filter( $plans, array( $this, 'is_in_doubt' ) );
		$cells = array_map( static fn( Plan $plan ): string => Reference::cell( $plan, self::FIELD ), $plans );

		return array_filter( $cells, array( Text::class, 'is_id' ) );
	}

	private function is_in_doubt( Plan $plan ): bool {
		return ! $this->local_ids && ! isset( $plan->cells['ID'] ) && ! Reference::is_foreign( $plan );
	}

	/**
	 * Warns when a number is read as this site's ID, although the row has a source ID or a post was imported with it.
	 *
	 * @param list<string> $imported The posts that have the number as their source ID.
	 */
	private function point_out_local_id( Plan $plan, array $imported ): void {
		$id       = $plan->values[ self::FIELD ];
		$is_local = Reference::cell( $plan, self::FIELD ) === $id && ! in_array( $id, $imported, true );
		if ( ! $is_local || ! $this->is_in_doubt( $plan ) || $plan->before( self::FIELD ) === $id || ! self::may_use( $id ) ) {
			return;
		}
		if ( Reference::has_source_ids( $plan ) || array() !== $imported ) {
			Reference::warn_of_local_id( $plan, self::FIELD, get_post_field( 'post_title', (int) $id, 'raw' ) );
		}
	}

	/**
	 * Tries each way on the rows that the ways before it have left.
	 *
	 * @param array<int, array<string, string>> $readings By position.
	 * @param array<int, Plan>                  $plans    By position.
	 * @return array<int, list<string>> Post IDs by position.
	 */
	private function find( array $readings, array $plans ): array {
		$lineage = Ancestry::of_posts();
		$found   = array();
		foreach ( array( 'source_id', 'ID', 'post_name', 'post_title' ) as $way ) {
			$asking = array_filter( array_diff_key( $readings, $found ), static fn( array $ways ): bool => isset( $ways[ $way ] ) );
			$posts  = $this->finder->find( $way, array_column( $asking, $way ) );
			$posts  = 'ID' === $way ? $posts : Post_Access::readable( $posts );
			foreach ( $asking as $position => $ways ) {
				$ids = array_column( array_filter( $posts[ Post_Finder::key( $way, $ways[ $way ] ) ] ?? array(), static fn( array $post ): bool => self::takes_comments( $post['type'], $way ) ), 'id' );
				if ( 'post_name' === $way ) {
					$cell  = Reference::cell( $plans[ $position ], self::FIELD );
					$exact = $lineage->along_path( $ids, self::path( $cell ) );
					// An address has dates and prefixes where a path has ancestors.
					$ids = array() === $exact && self::path( $cell ) !== $cell ? $ids : $exact;
				}
				if ( array() !== $ids ) {
					$found[ $position ] = 'source_id' === $way ? array_slice( $ids, -1 ) : $ids;
				}
			}
		}

		return $found;
	}

	/**
	 * What a row's cell is if read in each way that applies.
	 *
	 * @return array<string, string> By field of a post.
	 */
	private function readings( Plan $plan ): array {
		$cell = Reference::cell( $plan, self::FIELD );
		if ( Text::is_id( $cell ) ) {
			return $this->local_ids ? array( 'ID' => $cell ) : Reference::of_number( $plan, $cell );
		}
		$path = self::path( $cell );

		return array_fill_keys( array( 'source_id', 'post_title' ), $cell ) + ( $path !== $cell || Reference::is_slug( $path ) ? array( 'post_name' => basename( $path ) ) : array() );
	}

	private static function path( string $cell ): string {
		return 1 === preg_match( '#^https?://#i', $cell ) ? (string) wp_parse_url( $cell, PHP_URL_PATH ) : $cell;
	}

	/**
	 * Menu items, templates and the like share slugs and titles with posts, so only an ID finds a type without comments.
	 */
	private static function takes_comments( string $type, string $way ): bool {
		$object = get_post_type_object( $type );

		return null !== $object && ( post_type_supports( $type, 'comments' ) || in_array( $type, array( 'post', 'page' ), true ) || ( ! $object->_builtin && ( $object->public || 'ID' === $way || 'source_id' === $way ) ) );
	}
}
