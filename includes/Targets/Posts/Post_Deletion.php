<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Deletes a post through core, with fewer queries.
 *
 * `wp_delete_post()` reads each custom field again before it deletes it, and searches all menus for the post. Here one
 * query reads all the custom fields, and the search is skipped when no menu has the post. Other plugins see the same hooks.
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
		$query = 'SELECT meta_id, post_id, meta_key, meta_value FROM ' . Sql::db()->postmeta . " WHERE post_id = {$id}";
		$rows  = array_column( Sql::verbatim_rows( $query ), null, 'meta_id' );
		// Core deletes these two keys first, with a query each, whether the post has them or not.
		$absent = array_diff( array( '_wp_trash_meta_status', '_wp_trash_meta_time' ), array_column( $rows, 'meta_key' ) );

		// Each row is answered from memory once. Core reads a serialised value itself, since it has to unpack that.
		$row_by_id   = static function ( $answer, $row_id ) use ( &$rows ) {
			$row = $rows[ $row_id ] ?? null;
			unset( $rows[ $row_id ] );

			return null !== $answer || null === $row || is_serialized( (string) $row['meta_value'] ) ? $answer : (object) $row;
		};
		$skip_absent = static fn( $answer, $post_id, $key ) => $id === $post_id && in_array( $key, $absent, true ) ? false : $answer;

		$hooks = new Temporary_Hooks();
		$hooks->add( 'get_post_metadata_by_mid', $row_by_id, PHP_INT_MAX, 2 );
		$hooks->add( 'delete_post_metadata', $skip_absent, PHP_INT_MAX, 3 );

		$menu_priority = $in_menu ? false : has_action( 'delete_post', '_wp_delete_post_menu_item' );
		if ( is_int( $menu_priority ) ) {
			// The menus are skipped for this post alone: a plugin may delete others along with it.
			remove_action( 'delete_post', '_wp_delete_post_menu_item', $menu_priority );
			$for_others = static fn( $other ) => $id === $other ? null : _wp_delete_post_menu_item( $other );
			$hooks->add( 'delete_post', $for_others, $menu_priority );
		}
		try {
			$is_deleted = $hooks->around( static fn() => wp_delete_post( $id, true ) );
		} finally {
			if ( is_int( $menu_priority ) ) {
				add_action( 'delete_post', '_wp_delete_post_menu_item', $menu_priority );
			}
		}

		if ( ! $is_deleted ) {
			throw new Refusal( 'not_deleted', __( 'Another plugin did not let WordPress delete this post.', 'rowferry' ) );
		}
		// Core resets the options of the front page and the posts page, but this one only in newer releases.
		if ( $in_menu && in_array( get_option( 'wp_page_for_privacy_policy' ), array( $id, (string) $id ), true ) ) {
			update_option( 'wp_page_for_privacy_policy', 0 );
		}
	}
}
