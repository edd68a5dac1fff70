<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Database\Sql;
use Rowferry\Records\Intent;
use Rowferry\Records\Secret;
use Rowferry\Records\Stores\Stores;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Puts updated posts back from an entry's intent and the database alone. It touches only what differs, so it is safe to repeat.
 *
 * @internal
 */
final class Post_Reverter {

	public static function restore( Stores $stores, Entry $entry, bool $edited ): void {
		$id = (int) $entry->record_id;
		clean_post_cache( $id );
		$record = ( new Post_Reader( $stores ) )->read( array( $entry->record_id ), array() )[ $id ] ?? null;
		if ( null === $record ) {
			return;
		}

		$columns = Intent::part( $entry->intent, 'column:' );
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
		$save      = static function () use ( $stores, $id, $entry, $saves, $pinned, $before ): void {
			if ( $saves ) {
				Post_Save::update( $id, array(), $pinned );
			}
			foreach ( Intent::part( $entry->intent, 'terms:' ) as $taxonomy => $ids ) {
				Post_Extras::set_terms( $id, $taxonomy, wp_parse_id_list( $ids ) );
			}
			Post_Extras::set( $id, $entry->intent );
			$stores->restore( $id, $entry->intent );
			if ( $saves ) {
				wp_after_insert_post( $id, true, $before );
			}
		};
		( new Temporary_Hooks() )->add( 'wp_revisions_to_keep', $revisions, PHP_INT_MAX )->around( $save );

		if ( ! $edited ) {
			array_map( 'wp_delete_post_revision', self::revisions_since( $entry, $id ) );
		}
	}

	/** @return list<int> The revisions of a post since an entry's batch began. An autosave is someone's unsaved work, and is left out. */
	public static function revisions_since( Entry $entry, int $id ): array {
		$query = 'SELECT ID FROM ' . Sql::db()->posts . " WHERE post_parent = %d AND post_type = 'revision' AND post_name = %s AND ID > %d";

		return array_map( 'intval', Sql::column( $query, $id, "{$id}-revision-v1", $entry->intent['since'] ?? 0 ) );
	}
}
