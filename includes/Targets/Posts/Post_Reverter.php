<?php
/**
 * Takes posts back.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Images\Library;
use Rowferry\Import\Plan;
use Rowferry\Jobs\Entry;
use Rowferry\Jobs\Secret;
use Rowferry\Sql;
use Rowferry\Targets\Meta\Meta_Writer;
use Rowferry\Targets\Terms\Term_Writer;

/**
 * Works from an entry's intent and the database alone, and touches only what differs, so it is safe to repeat.
 *
 * @internal
 */
final class Post_Reverter {

	/**
	 * The posts on which nothing was found to depend, by ID.
	 *
	 * @var array<true>
	 */
	private array $alone = array();

	private Post_Reader $reader;

	private Term_Writer $terms;

	private Meta_Writer $meta;

	private Post_Extras $extras;

	private Post_Image_Writer $images;

	public function __construct( Post_Reader $reader, Term_Writer $terms, Meta_Writer $meta, Post_Extras $extras, Post_Image_Writer $images ) {
		$this->reader = $reader;
		$this->terms  = $terms;
		$this->meta   = $meta;
		$this->extras = $extras;
		$this->images = $images;
	}

	public function revert( Entry $entry, bool $edited ): void {
		if ( Plan::CREATE === $entry->outcome ) {
			$this->delete( $entry );
		} else {
			$this->restore( $entry, $edited );
		}
		$this->images->restore( $entry );
		$this->tidy( $entry );
	}

	public function tidy( Entry $entry ): void {
		Post_Image_Writer::tidy( $entry );
		foreach ( Post_Intent::part( array_diff_key( $entry->intent, array( Post_Image_Writer::UPLOAD => true ) ), 'new:' ) as $taxonomy => $cell ) {
			$this->terms->remove_unused( $taxonomy, $cell );
		}
	}

	/**
	 * The children, attachments, comments and menu items of some posts. An image that was downloaded for a post does
	 * not hold it back: it goes too, or stays for whatever else shows it.
	 *
	 * @param list<string> $ids Post IDs.
	 * @return array<list<string>> By post ID: the IDs of posts, and '' for comments.
	 */
	public function dependants( array $ids ): array {
		$wpdb  = Sql::db();
		$found = array();
		$below = Sql::rows( "SELECT post_parent AS owner, ID AS id FROM {$wpdb->posts} WHERE post_parent IN (%d) AND post_type <> 'revision'", $ids );
		$ours  = Library::sources()->of( array_map( 'intval', array_column( $below, 'id' ) ) );
		$rows  = array_merge(
			array_filter( $below, static fn( array $row ): bool => ! isset( $ours[ $row['id'] ] ) ),
			Sql::rows( "SELECT DISTINCT comment_post_ID AS owner, '' AS id FROM {$wpdb->comments} WHERE comment_post_ID IN (%d) AND comment_approved NOT IN ('spam', 'trash')", $ids ),
			Sql::rows(
				"SELECT o.meta_value AS owner, o.post_id AS id FROM {$wpdb->postmeta} o JOIN {$wpdb->postmeta} t ON t.post_id = o.post_id AND t.meta_key = '_menu_item_type'
				WHERE o.meta_key = '_menu_item_object_id' AND o.meta_value IN (%s) AND t.meta_value = 'post_type'",
				$ids
			)
		);
		foreach ( $rows as $row ) {
			$found[ $row['owner'] ][] = $row['id'];
		}

		$this->alone = array_diff_key( array_fill_keys( $ids, true ), $found );

		return $found;
	}

	/**
	 * Deletes a new post for good.
	 */
	private function delete( Entry $entry ): void {
		$id = '' === $entry->record_id
			? Sql::number( 'SELECT ID FROM ' . Sql::db()->posts . ' WHERE ID > %d AND guid = %s', $entry->intent['since'], $entry->intent['guid'] )
			: (int) $entry->record_id;

		if ( $id > 0 && null !== get_post( $id ) ) {
			Post_Deletion::run( $id, ! isset( $this->alone[ $id ] ) );
		}
	}

	private function restore( Entry $entry, bool $edited ): void {
		$id = (int) $entry->record_id;
		clean_post_cache( $id );
		$record = $this->reader->read( array( $entry->record_id ), array() )[ $id ] ?? null;
		if ( null === $record ) {
			return;
		}

		$columns = Post_Intent::part( $entry->intent, 'column:' );
		if ( isset( $columns['post_password'] ) ) {
			$columns['post_password'] = Secret::open( $columns['post_password'] );
		}
		$pinned = $columns + $record->columns;
		if ( $edited ) {
			unset( $pinned['post_modified'], $pinned['post_modified_gmt'] );
		}

		$before = get_post( $id );
		$saves  = array() !== array_diff_assoc( $columns, $record->columns );
		// The revisions of an edited post are someone's work. Otherwise they are the import's, and go with it.
		$revisions = static fn( $limit ) => $edited ? $limit : 0;
		add_filter( 'wp_revisions_to_keep', $revisions, PHP_INT_MAX );
		try {
			if ( $saves ) {
				Post_Save::update( $id, array(), $pinned );
			}
			$this->restore_rest( $id, $entry->intent );
			if ( $saves ) {
				wp_after_insert_post( $id, true, $before );
			}
		} finally {
			remove_filter( 'wp_revisions_to_keep', $revisions, PHP_INT_MAX );
		}

		if ( ! $edited ) {
			self::delete_revisions( $id, (int) $entry->intent['since'] );
		}
	}

	/**
	 * Restores what is not in the post's row.
	 *
	 * @param array<string, string> $intent From the journal.
	 */
	private function restore_rest( int $id, array $intent ): void {
		foreach ( Post_Intent::part( $intent, 'terms:' ) as $taxonomy => $ids ) {
			Post_Extras::set_terms( $id, $taxonomy, wp_parse_id_list( $ids ) );
		}
		$this->extras->set( $id, $intent );
		$this->meta->restore( $id, $intent );
	}

	/**
	 * An autosave is someone's unsaved work, and stays.
	 */
	private static function delete_revisions( int $id, int $since ): void {
		$revisions = Sql::column( 'SELECT ID FROM ' . Sql::db()->posts . " WHERE post_parent = %d AND post_type = 'revision' AND post_name = %s AND ID > %d", $id, "{$id}-revision-v1", $since );
		foreach ( $revisions as $revision ) {
			wp_delete_post_revision( (int) $revision );
		}
	}
}
