<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Database\Sql;

/**
 * Creates and deletes posts without core's functions. To make up for the hooks that do not run, it clears core's caches and
 * fires one action when the batch ends.
 *
 * @internal
 */
final class Fast_Mode {

	public const OPTION = 'fast';

	/** The key in the intent of a post that may have been written this way. */
	public const MARK = 'fast';

	public const INSERTED = 'rowferry_posts_inserted';

	private const DELETED = 'rowferry_posts_deleted';

	private Fast_Insert $insert;

	private Fast_Delete $delete;

	/** @var array<string, array<int, string>> The types of the posts that the batch has inserted and deleted, by action and ID. */
	private array $changed = array();

	public function __construct( Fast_Insert $insert, Fast_Delete $delete ) {
		$this->insert = $insert;
		$this->delete = $delete;
	}

	public static function option(): Field {
		$help = __( 'Creates posts many times faster, but other plugins are not told of each new post. A search index or a cache may need rebuilding afterwards.', 'rowferry' );

		return new Field( self::OPTION, __( 'Fast mode', 'rowferry' ), Field::BOOLEAN, compact( 'help' ) );
	}

	/**
	 * @param array<int, Plan>                  $plans   By row.
	 * @param array<int, array<string, string>> $intents By row.
	 * @return array<int, string> Their IDs, by row.
	 */
	public function write( array $plans, array $intents ): array {
		$ids = $this->insert->insert( $plans, $intents );
		foreach ( $ids as $row => $id ) {
			$this->changed[ self::INSERTED ][ $id ] = $plans[ $row ]->type;
		}

		return array_map( 'strval', $ids );
	}

	/**
	 * Deletes what was written for some entries, if anything.
	 *
	 * @param array<Entry> $entries Those that have `MARK`.
	 */
	public function revert( array $entries ): void {
		$unknown = array_filter( $entries, static fn( Entry $entry ): bool => '' === $entry->record_id );
		$known   = array_map( 'intval', array_column( array_diff_key( $entries, $unknown ), 'record_id' ) );
		$ids     = array_merge( $known, Fast_Delete::find( array_column( $unknown, 'intent' ) ) );

		$this->changed[ self::DELETED ] = $this->delete->delete( $ids ) + ( $this->changed[ self::DELETED ] ?? array() );
	}

	/**
	 * Makes up for a batch that was cut off. The action runs from cron, since one of its listeners may be what ended the
	 * request.
	 *
	 * @param array<Entry> $entries Those that have `MARK`.
	 */
	public function repair( array $entries ): void {
		$written = array_filter( $entries, static fn( Entry $entry ): bool => Entry::WRITTEN === $entry->state );
		self::clear_caches( array_map( 'intval', array_column( $entries, 'record_id' ) ), get_post_types() );
		if ( array() !== $written ) {
			wp_schedule_single_event( time(), self::INSERTED, array( array_map( 'intval', array_column( $written, 'record_id' ) ) ) );
		}
	}

	/**
	 * Clears the caches that the batch has outdated.
	 *
	 * @return bool Whether it has written anything.
	 */
	public function clear(): bool {
		$types = array_replace( array(), ...array_values( $this->changed ) );
		if ( array() !== $types ) {
			self::clear_caches( array_keys( $types ), array_unique( $types ) );
		}

		return array() !== $types;
	}

	/**
	 * Tells other plugins of the posts that were inserted or deleted, leaving out what the database has rolled back.
	 */
	public function announce(): void {
		$inserted      = array_keys( $this->changed[ self::INSERTED ] ?? array() );
		$deleted       = array_keys( $this->changed[ self::DELETED ] ?? array() );
		$this->changed = array();
		if ( array() === $inserted && array() === $deleted ) {
			return;
		}
		$query    = 'SELECT ID FROM ' . Sql::db()->posts . ' WHERE ID IN (%d) ORDER BY ID';
		$existing = array_map( 'intval', Sql::column( $query, array_merge( $inserted, $deleted ) ) );
		$deleted  = array_values( array_diff( $deleted, $existing, $inserted ) );
		$inserted = array_values( array_intersect( $existing, $inserted ) );

		if ( array() !== $inserted ) {
			// Publishing a post does this too, so that a theme's starter content will not replace the posts.
			_delete_option_fresh_site();

			/**
			 * Fires after a batch has created posts in fast mode, in place of `save_post` and the like.
			 *
			 * @param list<int> $ids Their IDs.
			 */
			do_action( 'rowferry_posts_inserted', $inserted );
		}
		if ( array() !== $deleted ) {
			/**
			 * Fires after an undo has deleted such posts, in place of `deleted_post` and the like.
			 *
			 * @param list<int> $ids Their IDs.
			 */
			do_action( 'rowferry_posts_deleted', $deleted );
		}
	}

	/**
	 * Clears what `clean_post_cache()` and a change of status would.
	 *
	 * @param list<int>     $ids   Post IDs.
	 * @param array<string> $types Theirs.
	 */
	private static function clear_caches( array $ids, array $types ): void {
		wp_cache_delete_multiple( $ids, 'posts' );
		wp_cache_delete_multiple( $ids, 'post_meta' );
		foreach ( get_object_taxonomies( $types ) as $taxonomy ) {
			wp_cache_delete_multiple( $ids, "{$taxonomy}_relationships" );
		}
		wp_cache_delete_multiple( array_map( static fn( int $id ): string => "post_parent:{$id}", $ids ), 'posts' );
		wp_cache_delete( 'all_page_ids', 'posts' );
		wp_cache_delete( 'wp_get_archives', 'general' );

		foreach ( $types as $type ) {
			wp_cache_delete_multiple( array( _count_posts_cache_key( $type ), _count_posts_cache_key( $type, 'readable' ) ), 'counts' );
			foreach ( array( 'server', 'gmt', 'blog' ) as $zone ) {
				wp_cache_delete_multiple( array( "lastpostmodified:{$zone}", "lastpostmodified:{$zone}:{$type}" ), 'timeinfo' );
				wp_cache_delete_multiple( array( "lastpostdate:{$zone}", "lastpostdate:{$zone}:{$type}" ), 'timeinfo' );
			}
		}

		delete_get_calendar_cache();
		wp_cache_set_posts_last_changed();
		wp_cache_set_terms_last_changed();
	}
}
