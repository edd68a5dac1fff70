<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Plan;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Finds the post that a comment's row names. The cell is a source ID, an ID, a slug, a path, an address or a title, tried
 * in that order.
 *
 * @internal
 */
final class Comment_Posts {

	private const FIELD = 'comment_post_ID';

	private Post_Finder $finder;

	private Ancestry $ancestry;

	private bool $local_ids;

	/** @param bool $local_ids Whether a number is this site's ID, wherever the row comes from. */
	public function __construct( Post_Finder $finder, bool $local_ids ) {
		$this->finder    = $finder;
		$this->ancestry  = Ancestry::of_posts();
		$this->local_ids = $local_ids;
	}

	/**
	 * Whether the current user may edit the comments of a post: whoever may edit the post may. If the post is gone, any
	 * moderator may.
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
		$plans  = array_filter( $plans, static fn( Plan $plan ): bool => Reference::is_asked( $plan, self::FIELD ) );
		$choose = function ( int $position, string $field, array $posts ) use ( $plans ): array {
			return $this->choose( Reference::cell( $plans[ $position ], self::FIELD ), $field, $posts );
		};
		$found  = $this->finder->find_named( array_map( array( $this, 'readings' ), $plans ), $choose );
		_prime_post_caches( wp_parse_id_list( array_merge( array(), ...array_column( $found, 'ids' ) ) ), false, false );
		$imported = $this->finder->find( 'source_id', $this->doubtful_numbers( $plans ) );

		foreach ( $plans as $position => $plan ) {
			$cell = Reference::cell( $plan, self::FIELD );
			$ids  = $found[ $position ]['ids'] ?? array();
			if ( '' === $cell ) {
				unset( $plan->values[ self::FIELD ] );
			} elseif ( count( $ids ) > 1 ) {
				/* translators: %s: The text of a cell. */
				$plan->fail( 'ambiguous_post', self::FIELD, __( '“%s” could be any of several posts. Give its ID.', 'rowferry' ), $cell );
			} elseif ( array() === $ids && ! $this->local_ids && Reference::is_foreign( $plan ) && Text::is_id( $cell ) ) {
				/* translators: %s: A number. */
				$message = __( 'No post has the source ID %s. Import the posts first, or choose “Post and user IDs are this site’s”.', 'rowferry' );
				$plan->fail( 'unknown_post', self::FIELD, $message, $cell );
			} elseif ( array() === $ids || ( $plan->before( self::FIELD ) !== $ids[0] && 'trash' === get_post_status( (int) $ids[0] ) ) ) {
				/* translators: %s: The text of a cell. */
				$message = __( 'This site has no post “%s”, or it is in the trash. Correct it, or import the posts first.', 'rowferry' );
				$plan->fail( 'unknown_post', self::FIELD, $message, $cell );
			} else {
				$plan->values[ self::FIELD ] = $ids[0];
				$this->warn_of_local_id( $plan, array_column( $imported[ $cell ] ?? array(), 'id' ) );
			}
		}
	}

	/**
	 * The numbers in the rows that could be from this site as well as from another.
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
	private function warn_of_local_id( Plan $plan, array $imported ): void {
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
	 * Keeps the posts that a cell can mean.
	 *
	 * @param array<array<string, string>> $posts Those that have the cell as their value of the field.
	 * @return list<string> Their IDs.
	 */
	private function choose( string $cell, string $field, array $posts ): array {
		$posts = array_filter( $posts, static fn( array $post ): bool => self::takes_comments( $post['type'], $field ) );
		$ids   = array_column( $posts, 'id' );
		if ( 'post_name' !== $field ) {
			return $ids;
		}
		$at_path = $this->ancestry->along_path( $ids, self::path( $cell ) );

		// An address has dates and prefixes where a path has ancestors, so there the last slug may have to do.
		return array() === $at_path && self::path( $cell ) !== $cell ? $ids : $at_path;
	}

	/**
	 * The keys that a row's cell may be.
	 *
	 * @return array<string, string> By field of a post.
	 */
	private function readings( Plan $plan ): array {
		$cell = Reference::cell( $plan, self::FIELD );
		if ( Text::is_id( $cell ) ) {
			return $this->local_ids ? array( 'ID' => $cell ) : Reference::of_number( $plan, $cell );
		}
		$path = self::path( $cell );
		$slug = $path !== $cell || Reference::is_slug( $path ) ? array( 'post_name' => basename( $path ) ) : array();

		return array_fill_keys( array( 'source_id', 'post_title' ), $cell ) + $slug;
	}

	private static function path( string $cell ): string {
		return 1 === preg_match( '#^https?://#i', $cell ) ? (string) wp_parse_url( $cell, PHP_URL_PATH ) : $cell;
	}

	/**
	 * Whether a post of a type may be found by a field. Menu items, templates and the like share slugs and titles with
	 * posts, so a custom type that is neither public nor has comments is found only by an ID.
	 */
	private static function takes_comments( string $type, string $field ): bool {
		$object = get_post_type_object( $type );
		if ( null === $object ) {
			return false;
		}
		$has_comments = post_type_supports( $type, 'comments' ) || in_array( $type, array( 'post', 'page' ), true );

		return $has_comments || ( ! $object->_builtin && ( $object->public || 'ID' === $field || 'source_id' === $field ) );
	}
}
