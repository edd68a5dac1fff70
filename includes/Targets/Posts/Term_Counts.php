<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Database\Sql;
use Rowferry\Records\Terms\Post_Links;
use WP_Post;

/**
 * Keeps terms' counts right, at a cost that depends on the batch and not on the site.
 *
 * Core counts all of a term's posts again whenever one of them changes, even when counting is deferred. This notes what a
 * batch changes, and adds that to the count of a large term. A small term is counted again, and so is one whose count
 * someone else has changed meanwhile.
 *
 * @internal
 */
final class Term_Counts {

	/** The count from which a term is large. */
	private const LARGE = 20;

	/** @var array<int, int> The counts of the large terms before the batch, by `term_taxonomy_id`. */
	private array $large = array();

	/** @var array<int, array<int, bool>> Whether a post had a term before the batch, by post and `term_taxonomy_id`. */
	private array $had = array();

	/** @var array<int, string> The status that each post had before the batch first changed it. */
	private array $old_status = array();

	/** @var array<int, array<string, string>> The type and status of the posts that lost a term, in case they are gone by the end. */
	private array $last_seen = array();

	private bool $was_deferring = false;

	public function begin(): void {
		$this->large = array();
		$query       = 'SELECT term_taxonomy_id, count FROM ' . Sql::db()->term_taxonomy . ' WHERE count >= %d';
		foreach ( Sql::rows( $query, self::LARGE ) as $term ) {
			$this->large[ (int) $term['term_taxonomy_id'] ] = (int) $term['count'];
		}

		$this->was_deferring = wp_defer_term_counting();
		wp_defer_term_counting( true );
		add_action( 'added_term_relationship', array( $this, 'linked' ), PHP_INT_MIN, 2 );
		add_action( 'deleted_term_relationships', array( $this, 'on_unlinked' ), PHP_INT_MIN, 2 );
		add_action( 'transition_post_status', array( $this, 'on_transition' ), PHP_INT_MIN, 3 );
	}

	public function end(): void {
		remove_action( 'added_term_relationship', array( $this, 'linked' ), PHP_INT_MIN );
		remove_action( 'deleted_term_relationships', array( $this, 'on_unlinked' ), PHP_INT_MIN );
		remove_action( 'transition_post_status', array( $this, 'on_transition' ), PHP_INT_MIN );

		$changes    = $this->changes();
		$taxonomies = array_filter( get_taxonomies( array(), 'objects' ), array( Term_Tally::class, 'suits' ) );
		$callbacks  = array_column( $taxonomies, 'update_count_callback', 'name' );
		try {
			// When deferring ends, core counts its queued terms through these callbacks.
			foreach ( $taxonomies as $taxonomy ) {
				$tally = new Term_Tally( $taxonomy );

				$taxonomy->update_count_callback = fn( array $terms ) => $tally->store( $terms, $this->large, $changes );
			}
			wp_defer_term_counting( $this->was_deferring );
		} finally {
			foreach ( $taxonomies as $taxonomy ) {
				$taxonomy->update_count_callback = $callbacks[ $taxonomy->name ];
			}
			$this->had        = array();
			$this->old_status = array();
			$this->last_seen  = array();
		}
	}

	/**
	 * After a kill, counts again every term whose count looks wrong. The batch's notes are lost, and a post that has been
	 * deleted no longer says which terms it had.
	 */
	public function repair(): void {
		$wpdb  = Sql::db();
		$terms = Sql::rows(
			"SELECT tt.term_taxonomy_id, tt.taxonomy FROM {$wpdb->term_taxonomy} tt WHERE tt.taxonomy IN (%s) AND tt.count <> (
				SELECT COUNT(*) FROM {$wpdb->term_relationships} r JOIN {$wpdb->posts} p ON p.ID = r.object_id
				WHERE r.term_taxonomy_id = tt.term_taxonomy_id AND p.post_status = 'publish'
			)",
			get_object_taxonomies( array_keys( Post_Types::usable( 'import' ) ) )
		);

		$this->large = array();
		foreach ( $terms as $term ) {
			wp_update_term_count( array( (int) $term['term_taxonomy_id'] ), $term['taxonomy'] );
		}
	}

	/**
	 * Notes that a post has got a term.
	 *
	 * @param int|string $post_id As core's hook passes it.
	 * @param int|string $term    Its `term_taxonomy_id`.
	 */
	public function linked( $post_id, $term ): void {
		$this->had[ (int) $post_id ][ (int) $term ] ??= false;
	}

	public function unlinked( int $post_id, int $term, string $type, string $status ): void {
		$this->had[ $post_id ][ $term ] ??= true;
		$this->last_seen[ $post_id ]      = array(
			'post_type'   => $type,
			'post_status' => $status,
		);
	}

	/**
	 * Listens to core's hook, which also names terms that the post did not have. In that case the terms are counted again.
	 *
	 * @param int|string        $post_id As core's hook passes it.
	 * @param array<int|string> $terms   Their `term_taxonomy_id`.
	 */
	public function on_unlinked( $post_id, array $terms ): void {
		$had_all = count( $terms ) === Sql::db()->rows_affected;
		$post    = get_post( (int) $post_id );

		foreach ( $terms as $term ) {
			if ( $had_all && null !== $post ) {
				$this->unlinked( $post->ID, (int) $term, $post->post_type, $post->post_status );
			} else {
				unset( $this->large[ (int) $term ] );
			}
		}
	}

	/**
	 * Listens to core's hook, which other plugins also fire with fewer arguments.
	 *
	 * @param mixed $to   The new status.
	 * @param mixed $from The old one.
	 * @param mixed $post The post.
	 */
	public function on_transition( $to, $from = null, $post = null ): void {
		if ( $to !== $from && is_string( $from ) && $post instanceof WP_Post ) {
			$this->old_status[ $post->ID ] ??= $from;
		}
	}

	/**
	 * Works out how each term's count changes, by comparing the notes with the database, which may have rolled some writes
	 * back. Also makes core queue the terms of the posts whose status has changed.
	 *
	 * @return array<int, array<string, array<string, int>>> Posts gained, by `term_taxonomy_id`, type and status.
	 */
	private function changes(): array {
		$query   = 'SELECT ID, post_type, post_status FROM ' . Sql::db()->posts . ' WHERE ';
		$changes = array();
		$queued  = array();

		foreach ( array_chunk( array_keys( $this->had + $this->old_status ), 2000 ) as $ids ) {
			$posts = array_column( Sql::rows( $query . Sql::among( 'ID', $ids ) ), null, 'ID' );
			$links = Post_Links::of( $ids );
			foreach ( array_intersect_key( $links, $this->old_status ) as $taxonomies ) {
				foreach ( $taxonomies as $taxonomy => $terms ) {
					$queued[ $taxonomy ] ??= array();
					$queued[ $taxonomy ]  += $terms;
				}
			}

			foreach ( $ids as $id ) {
				$post = $posts[ $id ] ?? $this->last_seen[ $id ] ?? null;
				if ( null === $post ) {
					continue;
				}
				$type  = $post['post_type'];
				$now   = $post['post_status'];
				$was   = $this->old_status[ $id ] ?? $now;
				$terms = array_replace( array(), ...array_values( $links[ $id ] ?? array() ) );

				$terms_before = array_filter( ( $this->had[ $id ] ?? array() ) + $terms );
				$terms_after  = isset( $posts[ $id ] ) ? $terms : array();
				foreach ( array_keys( $terms_before ) as $term ) {
					$changes[ $term ][ $type ][ $was ] = ( $changes[ $term ][ $type ][ $was ] ?? 0 ) - 1;
				}
				foreach ( array_keys( $terms_after ) as $term ) {
					$changes[ $term ][ $type ][ $now ] = ( $changes[ $term ][ $type ][ $now ] ?? 0 ) + 1;
				}
			}
		}

		foreach ( array_filter( $queued, 'taxonomy_exists', ARRAY_FILTER_USE_KEY ) as $taxonomy => $terms ) {
			wp_update_term_count( array_keys( $terms ), $taxonomy );
		}

		return $changes;
	}
}
