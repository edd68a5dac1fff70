<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Refusal;
use Rowferry\Runtime\Temporary_Hooks;
use WP_Error;

/**
 * Saves a post's row through `wp_insert_post()` and `wp_update_post()`, and keeps them from changing more than they are
 * asked to. Like the REST API, it leaves `wp_after_insert_post` to the caller, so that the action fires when terms and meta
 * are in place.
 *
 * @internal
 */
final class Post_Save {

	/**
	 * @param array<string, mixed> $args     Unslashed.
	 * @param bool                 $in_trash Whether a post in the trash may have the slug. Otherwise core need not look there.
	 * @param array<string, string> $pinned Raw columns to store as they are.
	 */
	public static function insert( array $args, bool $in_trash, array $pinned ): int {
		$hooks = array() === $pinned ? new Temporary_Hooks() : self::pin( 0, $pinned );
		$hooks->once( 'add_trashed_suffix_to_trashed_posts', static fn( $wanted ): bool => $in_trash && $wanted );

		return self::save( 'wp_insert_post', $args, $hooks );
	}

	/**
	 * Updates a post. Core merges in the stored row and filters all of it again, which would strip markup from text
	 * that the user never mapped. The pinned columns are put back before other plugins see the data.
	 *
	 * @param array<string, mixed>  $args   Unslashed.
	 * @param array<string, string> $pinned Raw columns to store as they are.
	 */
	public static function update( int $id, array $args, array $pinned ): void {
		$args += array(
			'ID'            => $id,
			// Otherwise a draft's date becomes now.
			'edit_date'     => true,
			// Otherwise the tags are looked up again by slug, and a former theme's template is an error.
			'tags_input'    => null,
			'page_template' => '',
		);
		self::save( 'wp_update_post', $args, self::pin( $id, $pinned ) );
	}

	/**
	 * @param int                   $id     0 for a new post.
	 * @param array<string, string> $pinned Raw columns.
	 */
	private static function pin( int $id, array $pinned ): Temporary_Hooks {
		// Once only: a plugin that saves the post again from a hook means its own changes.
		$pin = static function ( array $data, array $post ) use ( $id, &$pinned ): array {
			if ( ( $post['ID'] ?? 0 ) === $id ) {
				$data   = array_merge( $data, array_map( 'addslashes', array_intersect_key( $pinned, $data ) ) );
				$pinned = array();
			}

			return $data;
		};

		return ( new Temporary_Hooks() )->add( 'wp_insert_post_data', $pin, PHP_INT_MIN, 2 );
	}

	/**
	 * @param callable             $save One of core's two functions.
	 * @param array<string, mixed> $args Unslashed.
	 * @throws Refusal When core returns an error.
	 */
	private static function save( callable $save, array $args, Temporary_Hooks $hooks ): int {
		// To core a title of `0` is empty. The planner has refused the rows that really are.
		$hooks->add( 'wp_insert_post_empty_content', static fn(): bool => false, PHP_INT_MIN );

		$result = $hooks->around( static fn() => $save( wp_slash( $args ), true, false ) );
		if ( ! is_int( $result ) || $result < 1 ) {
			throw Refusal::by_core( $result instanceof WP_Error ? $result : new WP_Error( 'not_saved', '0' ) );
		}

		return $result;
	}
}
