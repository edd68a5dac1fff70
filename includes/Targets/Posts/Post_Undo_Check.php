<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Intent;
use Rowferry\Records\Registered;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Parent_Tree;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Undo_Check;
use Rowferry\Runtime\Text;

/**
 * What is checked before a post is deleted or restored.
 *
 * A restore stores its columns past core's own checks, so those are made here.
 *
 * @internal
 */
final class Post_Undo_Check implements Undo_Check {

	private Post_Uses $uses;

	private Stores $stores;

	public function __construct( Post_Uses $uses, Stores $stores ) {
		$this->uses   = $uses;
		$this->stores = $stores;
	}

	public function uses( array $ids ): array {
		return $this->uses->of( $ids );
	}

	public function restores( array $entries, array $records ): array {
		$wpdb     = Sql::db();
		$posts    = array_filter( $records, static fn( Record $record ): bool => $record instanceof Post_Record );
		$columns  = array_map( static fn( Post_Record $post ): array => $post->columns, $posts );
		$restores = array_map( static fn(): Restore => new Restore(), array_column( $entries, null, 'record_id' ) );

		$parents = Earlier_Links::changed( $entries, $columns, 'post_parent', 'column:' );
		$tree    = new Parent_Tree( $wpdb->posts, 'ID', 'post_parent' );
		$tree->load( $parents );
		foreach ( $parents as $id => $parent_id ) {
			$restores[ $id ]->moves_under( $parent_id, $tree );
		}
		foreach ( Earlier_Links::gone( $entries, 'post_parent', $parents, $wpdb->posts, 'ID' ) as $id => $parent_id ) {
			/* translators: %d: An ID. */
			$restores[ $id ]->refuse( sprintf( __( 'Its earlier parent (ID %d) has been deleted.', 'rowferry' ), $parent_id ) );
		}

		$authors = Earlier_Links::changed( $entries, $columns, 'post_author', 'column:' );
		foreach ( Earlier_Links::gone( $entries, 'post_author', $authors, self::site_users(), 'ID' ) as $id => $author ) {
			/* translators: %d: The ID of a user. */
			$restores[ $id ]->refuse( sprintf( __( 'Its earlier author (user %d) has been deleted.', 'rowferry' ), $author ) );
		}

		$this->stores->check_restores( $entries, $posts, $restores );

		self::check_terms( $entries, $restores );
		self::check_slugs( $entries, $columns, $restores );
		self::check_site_pages( $entries, $columns, $restores );

		return $restores;
	}

	/**
	 * What follows FROM for this site's users. On a network, deleting one only takes them off the site.
	 */
	private static function site_users(): string {
		$wpdb = Sql::db();
		if ( ! is_multisite() ) {
			return $wpdb->users;
		}

		return Sql::prepare(
			"(SELECT u.ID FROM {$wpdb->users} u WHERE u.user_login IN (%s)
			OR EXISTS (SELECT 1 FROM {$wpdb->usermeta} m WHERE m.user_id = u.ID AND m.meta_key = %s)) members",
			get_super_admins(),
			$wpdb->get_blog_prefix() . 'capabilities'
		);
	}

	/**
	 * Refuses where an earlier term is gone.
	 *
	 * @param array<Entry>   $entries  Updates.
	 * @param array<Restore> $restores By post ID.
	 */
	private static function check_terms( array $entries, array $restores ): void {
		$wanted = array();
		foreach ( $entries as $entry ) {
			foreach ( Intent::part( $entry->intent, 'terms:' ) as $taxonomy => $ids ) {
				foreach ( wp_parse_id_list( $ids ) as $term ) {
					$wanted[ $term ][ $entry->record_id ] = (string) $taxonomy;
				}
			}
		}
		if ( array() === $wanted ) {
			return;
		}

		$existing = Sql::column( 'SELECT term_id FROM ' . Sql::db()->term_taxonomy . ' WHERE term_id IN (%d)', array_keys( $wanted ) );
		foreach ( array_diff_key( $wanted, array_flip( $existing ) ) as $term => $taxonomies ) {
			foreach ( $taxonomies as $id => $taxonomy ) {
				$label = Registered::label( get_taxonomy( $taxonomy )->label ?? null, $taxonomy );
				/* translators: 1: A taxonomy, such as “Categories”, 2: An ID. */
				$restores[ $id ]->refuse( sprintf( __( 'One of its earlier terms in %1$s (ID %2$d) has been deleted.', 'rowferry' ), $label, $term ) );
			}
		}
	}

	/**
	 * A slug has to be free when it comes back, but also when its post moves to another parent or is published again.
	 *
	 * @param array<Entry>                 $entries  Updates.
	 * @param array<array<string, string>> $columns  By post ID.
	 * @param array<Restore>               $restores By post ID.
	 */
	private static function check_slugs( array $entries, array $columns, array $restores ): void {
		$wanted = array();
		foreach ( $entries as $entry ) {
			$now     = $columns[ $entry->record_id ];
			$earlier = Intent::part( $entry->intent, 'column:' ) + $now;
			$is_new  = self::address( $earlier ) !== self::address( $now ) || Post_Record::is_draft( $now['post_status'] );
			if ( $is_new && '' !== $earlier['post_name'] && ! Post_Record::is_draft( $earlier['post_status'] ) ) {
				$wanted[ $entry->record_id ] = $earlier + array( 'since' => $entry->intent['since'] ?? '0' );
			}
		}
		if ( array() === $wanted ) {
			return;
		}

		$namesakes = array();
		$query     = 'SELECT ID, post_type, post_status, post_parent, post_name FROM ' . Sql::db()->posts . ' WHERE post_name IN (%s)';
		foreach ( Sql::search( $query, array_column( $wanted, 'post_name' ) ) as $other ) {
			$namesakes[ $other['post_name'] ][] = $other;
		}

		foreach ( $wanted as $id => $post ) {
			/* translators: %s: A slug. */
			$reason  = sprintf( __( 'Its earlier slug “%s” is taken by now.', 'rowferry' ), Text::brief( rawurldecode( $post['post_name'] ) ) );
			$holders = self::holders( $post, $namesakes[ $post['post_name'] ] ?? array() );
			$fields  = is_post_type_hierarchical( $post['post_type'] ) ? array( 'post_name', 'post_parent' ) : array( 'post_name' );
			$restores[ $id ]->needs_free( self::address( $post ), $holders, $reason, ...$fields );
		}
	}

	/**
	 * The posts that keep one from having its slug.
	 *
	 * @param array<string, string>       $post      As it would be.
	 * @param list<array<string, string>> $namesakes The posts of any type with that slug.
	 * @return list<string> Their IDs.
	 */
	private static function holders( array $post, array $namesakes ): array {
		$holders = array();
		foreach ( $namesakes as $other ) {
			// Pages share their addresses with attachments.
			if ( 'attachment' === $other['post_type'] && is_post_type_hierarchical( $post['post_type'] ) ) {
				$other['post_type'] = $post['post_type'];
			}
			// A draft may share a slug, and an older one may have done so before the import.
			$is_old_draft = Post_Record::is_draft( $other['post_status'] ) && (int) $other['ID'] <= (int) $post['since'];
			if ( $other['ID'] !== $post['ID'] && ! $is_old_draft && self::address( $other ) === self::address( $post ) ) {
				$holders[] = $other['ID'];
			}
		}
		if ( array() === $holders ) {
			return array();
		}

		// A plugin may let translations share a slug.
		$allowed = wp_unique_post_slug( $post['post_name'], (int) $post['ID'], $post['post_status'], $post['post_type'], (int) $post['post_parent'] );

		return $allowed === $post['post_name'] ? array() : $holders;
	}

	/**
	 * What no two posts may share.
	 *
	 * @param array<string, string> $post Its columns.
	 */
	private static function address( array $post ): string {
		$parent = is_post_type_hierarchical( $post['post_type'] ) ? $post['post_parent'] : '';

		return "{$post['post_type']} {$parent} {$post['post_name']}";
	}

	/**
	 * The site's front page and posts page have to stay published.
	 *
	 * @param array<Entry>                 $entries  Updates.
	 * @param array<array<string, string>> $columns  By post ID.
	 * @param array<Restore>               $restores By post ID.
	 */
	private static function check_site_pages( array $entries, array $columns, array $restores ): void {
		$pages = 'page' === get_option( 'show_on_front' ) ? array( get_option( 'page_on_front' ), get_option( 'page_for_posts' ) ) : array();
		$pages = array_flip( wp_parse_id_list( array_filter( $pages, 'is_numeric' ) ) );

		foreach ( array_keys( array_intersect_key( Earlier_Links::changed( $entries, $columns, 'post_status', 'column:' ), $pages ) ) as $id ) {
			if ( 'publish' === $columns[ $id ]['post_status'] ) {
				$restores[ $id ]->obstacles[] = Obstacle::firm( __( 'It is the site’s front page or posts page, and its earlier status would take it offline.', 'rowferry' ) );
			}
		}
	}
}
