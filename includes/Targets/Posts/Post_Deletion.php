<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;

/**
 * Deletes a post through core, with fewer queries.
 *
 * `wp_delete_post()` reads each custom field again before it deletes it, and searches all menus. One query answers
 * for the first, and the second is skipped where no menu has the post. Other plugins see the same hooks.
 *
 * @internal
 */
final class Post_Deletion {

	/**
	 * Deletes a post for good.
	 *
	 * @param bool $in_menu Whether a menu or a setting may have it.
	 * @throws Refusal When another plugin keeps it.
	 */
	public static function run( int $id, bool $in_menu ): void {
		$rows = array_column( Sql::raw_rows( 'SELECT meta_id, post_id, meta_key, meta_value FROM ' . Sql::db()->postmeta . " WHERE post_id = {$id}" ), null, 'meta_id' );
		$keys = array_column( $rows, 'meta_key' );

		$row_by_id = static function ( $answer, $row_id ) use ( &$rows ) {
			$row = $rows[ $row_id ] ?? null;
			unset( $rows[ $row_id ] );

			return null !== $answer || null === $row || is_serialized( (string) $row['meta_value'] ) ? $answer : (object) $row;
		};
		$no_trash  = static fn( $answer, $post_id, $key ) => $id === $post_id && in_array( $key, array( '_wp_trash_meta_status', '_wp_trash_meta_time' ), true ) && ! in_array( $key, $keys, true ) ? false : $answer;
		$priority  = $in_menu ? false : has_action( 'delete_post', '_wp_delete_post_menu_item' );
		// For this post alone: a plugin may delete others along with it.
		$menus = static fn( $other ) => $id === $other ? null : _wp_delete_post_menu_item( $other );

		add_filter( 'get_post_metadata_by_mid', $row_by_id, PHP_INT_MAX, 2 );
		add_filter( 'delete_post_metadata', $no_trash, PHP_INT_MAX, 3 );
		if ( is_int( $priority ) ) {
			remove_action( 'delete_post', '_wp_delete_post_menu_item', $priority );
			add_action( 'delete_post', $menus, $priority );
		}
		try {
			if ( ! wp_delete_post( $id, true ) ) {
				throw new Refusal( 'not_deleted', __( 'Another plugin did not let WordPress delete this post.', 'rowferry' ) );
			}
			// Core resets the front page and the posts page, and only in newer releases this one too.
			if ( $in_menu && in_array( get_option( 'wp_page_for_privacy_policy' ), array( $id, (string) $id ), true ) ) {
				update_option( 'wp_page_for_privacy_policy', 0 );
			}
		} finally {
			remove_filter( 'get_post_metadata_by_mid', $row_by_id, PHP_INT_MAX );
			remove_filter( 'delete_post_metadata', $no_trash, PHP_INT_MAX );
			if ( is_int( $priority ) ) {
				remove_action( 'delete_post', $menus, $priority );
				add_action( 'delete_post', '_wp_delete_post_menu_item', $priority );
			}
		}
	}
}
