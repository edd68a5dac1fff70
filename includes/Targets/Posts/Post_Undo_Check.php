<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Intent;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\Registered;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Restore_Checks;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * What is checked before an undo deletes or restores a post. A restore bypasses core's own checks when it stores the
 * columns, so those checks are made here.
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
		$posts   = array_filter( $records, static fn( Record $record ): bool => $record instanceof Post_Record );
		$columns = array_map( static fn( Post_Record $post ): array => $post->columns, $posts );
		$checks  = new Restore_Checks( $entries, $columns, 'column:' );

		$checks->check_parents( 'post_parent', Ancestry::of_posts(), Sql::db()->posts, 'ID' );
		$checks->check_authors( 'post_author', self::site_users() );
		$this->stores->check_restores( $entries, $posts, $checks->restores );
		self::check_terms( $entries, $checks->restores );
		self::check_slugs( $entries, $columns, $checks->restores );
		self::check_site_pages( $checks, $columns );

		return $checks->restores;
	}

	/**
	 * What follows FROM for this site's users. On a network, deleting a user only takes them off the site.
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
	 * Refuses the restores that would give a post a term that has been deleted.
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
				$reason = __( 'One of its earlier terms in %1$s (ID %2$d) has been deleted.', 'rowferry' );
				$restores[ $id ]->refuse( sprintf( $reason, $label, $term ) );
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
			$reason  = Restore_Checks::slug_reason( $post['post_name'] );
			$holders = self::holders( $post, $namesakes[ $post['post_name'] ] ?? array() );
			$fields  = is_post_type_hierarchical( $post['post_type'] ) ? array( 'post_name', 'post_parent' ) : array( 'post_name' );
			$restores[ $id ]->needs_free( self::address( $post ), $holders, $reason, ...$fields );
		}
	}

	/**
	 * The posts that keep a post from having its slug back.
	 *
	 * @param array<string, string>       $post      Its columns as they would be.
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
		$slug   = $post['post_name'];
		$unique = wp_unique_post_slug( $slug, (int) $post['ID'], $post['post_status'], $post['post_type'], (int) $post['post_parent'] );

		return $unique === $slug ? array() : $holders;
	}

	/**
	 * The type, parent and slug of a post, which no second post may have.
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
	 * @param array<array<string, string>> $columns By post ID.
	 */
	private static function check_site_pages( Restore_Checks $checks, array $columns ): void {
		if ( 'page' !== get_option( 'show_on_front' ) ) {
			return;
		}

		$pages  = wp_parse_id_list( array_filter( array( get_option( 'page_on_front' ), get_option( 'page_for_posts' ) ), 'is_numeric' ) );
		$reason = __( 'It is the site’s front page or posts page, and its earlier status would take it offline.', 'rowferry' );
		foreach ( array_intersect( array_keys( $checks->earlier( 'post_status' ) ), $pages ) as $id ) {
			if ( 'publish' === $columns[ $id ]['post_status'] ) {
				$checks->restores[ $id ]->refuse( $reason );
			}
		}
	}
}
