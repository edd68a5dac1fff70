<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Refusal;
use WP_Error;

/**
 * Saves a post's row through core.
 *
 * `wp_insert_post()` and `wp_update_post()`, held to what they are asked. Both leave `wp_after_insert_post` to the
 * caller, as the REST API does, so that it fires when terms and meta are in place.
 *
 * @internal
 */
final class Post_Save {

	/**
	 * Inserts a post.
	 *
	 * @param array<string, mixed> $args Unslashed.
	 * @param bool $in_trash Whether a post in the trash may have its slug. Otherwise core need not look.
	 */
	public static function insert( array $args, bool $in_trash ): int {
		// Once only, for this post.
		$look = static function ( $wanted ) use ( &$in_trash ) {
			$answer   = $in_trash && $wanted;
			$in_trash = true;

			return $answer;
		};

		add_filter( 'add_trashed_suffix_to_trashed_posts', $look );
		try {
			return self::save( 'wp_insert_post', $args );
		} finally {
			remove_filter( 'add_trashed_suffix_to_trashed_posts', $look );
		}
	}

	/**
	 * Updates a post. Core merges in the stored row and filters all of it again, which would strip markup from text
	 * that the user never mapped. The pinned columns are put back before other plugins see the data.
	 *
	 * @param array<string, mixed>  $args   Unslashed.
	 * @param array<string, string> $pinned Raw columns to store as they are.
	 */
	public static function update( int $id, array $args, array $pinned ): void {
		// Once only: a plugin that saves the post again from a hook means its own changes.
		$pin = static function ( array $data, array $post ) use ( $id, &$pinned ): array {
			if ( ( $post['ID'] ?? 0 ) === $id ) {
				$data   = array_merge( $data, array_map( 'addslashes', array_intersect_key( $pinned, $data ) ) );
				$pinned = array();
			}

			return $data;
		};

		add_filter( 'wp_insert_post_data', $pin, PHP_INT_MIN, 2 );
		try {
			self::save(
				'wp_update_post',
				$args + array(
					'ID'            => $id,
					// Otherwise a draft's date becomes now.
					'edit_date'     => true,
					// Otherwise the tags are looked up again by slug, and a former theme's template is an error.
					'tags_input'    => null,
					'page_template' => '',
				)
			);
		} finally {
			remove_filter( 'wp_insert_post_data', $pin, PHP_INT_MIN );
		}
	}

	/**
	 * Calls core.
	 *
	 * @param callable             $save One of core's two functions.
	 * @param array<string, mixed> $args Unslashed.
	 * @throws Refusal When core returns an error.
	 */
	private static function save( callable $save, array $args ): int {
		// To core a title of `0` is empty. The planner has refused the rows that really are.
		$never = static fn(): bool => false;
		add_filter( 'wp_insert_post_empty_content', $never, PHP_INT_MIN );
		try {
			$result = $save( wp_slash( $args ), true, false );
		} finally {
			remove_filter( 'wp_insert_post_empty_content', $never, PHP_INT_MIN );
		}

		if ( ! is_int( $result ) || $result < 1 ) {
			throw Refusal::by_core( $result instanceof WP_Error ? $result : new WP_Error( 'not_saved', '0' ) );
		}

		return $result;
	}
}
