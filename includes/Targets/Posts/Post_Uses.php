<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Database\Sql;
use Rowferry\Media\Upload;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Post_Name;
use Rowferry\Records\Undo_Checks\Site_References;

/**
 * Finds what points at posts: settings, menus, blocks, children, uploads, autosaves and comments. The list of sticky posts
 * is not among them, since being sticky is part of a post's fingerprint.
 *
 * @internal
 */
final class Post_Uses {

	private ?Site_References $site = null;

	/** @var array<true> The posts that `of()` has found unused, by ID. */
	private array $unused = array();

	/**
	 * @param list<string> $ids Post IDs.
	 * @return array<list<Obstacle>> By post ID.
	 */
	public function of( array $ids ): array {
		$this->site ??= new Site_References( 'post' );

		$rows  = Sql::rows( 'SELECT ID, post_type, post_parent FROM ' . Sql::db()->posts . ' WHERE ' . Sql::among( 'ID', $ids ) );
		$posts = array_column( $rows, null, 'ID' );
		$named = $this->site->to( array_column( $posts, 'post_type', 'ID' ) );
		$uses  = Obstacle::merge( $named, self::below( $posts ), self::comments( $ids ) );

		$this->unused = array_diff_key( array_fill_keys( $ids, true ) + $this->unused, $uses );

		return $uses;
	}

	/**
	 * Whether `of()` has found that nothing points at a post.
	 */
	public function is_unused( int $id ): bool {
		return isset( $this->unused[ $id ] );
	}

	/**
	 * Finds children, uploads and autosaves. An image that was downloaded for a post is no obstacle: the undo deletes it
	 * too, or keeps it for whatever else shows it.
	 *
	 * @param array<array<string, string>> $posts By ID.
	 * @return array<list<Obstacle>> By post ID.
	 */
	private static function below( array $posts ): array {
		$query   = 'SELECT ' . Post_Name::COLUMNS . ', post_parent, post_name, guid FROM ' . Sql::db()->posts;
		$below   = Sql::rows( "{$query} WHERE post_parent IN (%d) AND " . Site_References::LIVE_POSTS, array_keys( $posts ) );
		$clashes = self::clashes( $posts, $below );

		$found = array();
		foreach ( $below as $child ) {
			if ( ! Upload::has_marked( $child['guid'] ) ) {
				$found[ $child['post_parent'] ][] = self::child( $child, isset( $clashes[ $child['ID'] ] ) );
			}
		}

		return $found;
	}

	/**
	 * @param array<string, string> $child   Its row.
	 * @param bool                  $clashes Whether its slug is taken one level up.
	 */
	private static function child( array $child, bool $clashes ): Obstacle {
		if ( 'revision' === $child['post_type'] ) {
			return Obstacle::soft( __( 'It has an autosave with someone’s unsaved changes.', 'rowferry' ) );
		}
		if ( 'attachment' === $child['post_type'] ) {
			/* translators: %d: The ID of a file in the media library. */
			return Obstacle::soft( sprintf( __( 'Someone has attached file %d of the media library to it.', 'rowferry' ), $child['ID'] ) );
		}

		$reason = $clashes
			/* translators: %s: A post, as in “About us” (Page 12). */
			? __( 'It is the parent of %s, whose slug is taken one level up.', 'rowferry' )
			/* translators: %s: A post, as in “About us” (Page 12). */
			: __( 'It is the parent of %s.', 'rowferry' );
		$reason   = sprintf( $reason, Post_Name::of( $child ) );
		$obstacle = $clashes ? Obstacle::firm( $reason ) : Obstacle::soft( $reason );

		return $obstacle->caused_by( $child['ID'], 'post_parent' );
	}

	/**
	 * Core moves the children of a deleted page up, and does not check whether their slugs are free there.
	 *
	 * @param array<array<string, string>> $posts    By ID.
	 * @param list<array<string, string>>  $children Theirs.
	 * @return array<true> By the ID of each child whose slug is taken at some level above.
	 */
	private static function clashes( array $posts, array $children ): array {
		$is_page  = static fn( array $child ): bool => '' !== $child['post_name'] && is_post_type_hierarchical( $child['post_type'] );
		$children = array_filter( $children, $is_page );
		if ( array() === $children ) {
			return array();
		}

		$query        = 'SELECT ID, post_type, post_parent, post_name FROM ' . Sql::db()->posts;
		$grandparents = array_unique( array_column( $posts, 'post_parent' ) );
		$slugs        = array_column( $children, 'post_name' );
		$taken        = array();
		foreach ( Sql::search( "{$query} WHERE post_parent IN (%d) AND post_name IN (%s)", $slugs, $grandparents ) as $post ) {
			$taken[ "{$post['post_type']} {$post['post_parent']} {$post['post_name']}" ] = $post['ID'];
		}

		$clashes = array();
		foreach ( $children as $child ) {
			// The ancestors may be deleted too. Each is visited once, so that a loop in damaged data ends.
			$visited = array();
			for ( $id = $child['post_parent']; isset( $posts[ $id ] ) && ! isset( $visited[ $id ] ); $id = $posts[ $id ]['post_parent'] ) {
				$visited[ $id ] = true;
				$place          = "{$child['post_type']} {$posts[ $id ]['post_parent']} {$child['post_name']}";
				// Two children that move up may also clash with each other.
				$holder = $taken[ $place ] ?? $child['ID'];
				if ( $holder !== $child['ID'] && ! isset( $posts[ $holder ] ) ) {
					$clashes[ $child['ID'] ] = true;
				} elseif ( ! isset( $posts[ $child['ID'] ] ) ) {
					$taken[ $place ] = $child['ID'];
				}
			}
		}

		return $clashes;
	}

	/**
	 * Comments, and the editor's notes.
	 *
	 * @param list<string> $ids Post IDs.
	 * @return array<list<Obstacle>> By post ID.
	 */
	private static function comments( array $ids ): array {
		$query = 'SELECT DISTINCT comment_post_ID FROM ' . Sql::db()->comments . ' WHERE comment_post_ID IN (%d)';
		$posts = Sql::column( "{$query} AND comment_approved NOT IN ('spam', 'trash')", $ids );

		return Obstacle::soft( __( 'Someone has commented on it.', 'rowferry' ) )->of_each( $posts );
	}
}
