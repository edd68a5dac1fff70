<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use WP_Term;
use WP_Term_Query;

/**
 * Adjusts core's own hooks during a batch. It switches off the side effects that an import does not want and an undo could
 * not take back, and does once for the batch what core would do for every post. Other plugins' hooks stay as they are.
 *
 * @internal
 */
final class Post_Hooks {

	/** The callbacks of core that are switched off, each with its hook and its number of arguments. */
	private const UNHOOKED = array(
		// Pingbacks and trackbacks to every link.
		'_publish_post_hook'                            => array( 'publish_post', 1 ),
		'_wp_auto_add_pages_to_menu'                    => array( 'transition_post_status', 3 ),
		// Term_Counts does this.
		'_update_term_count_on_transition_post_status'  => array( 'transition_post_status', 3 ),
		// `refresh()` does what the following do, once.
		'__clear_multi_author_cache'                    => array( 'transition_post_status', 1 ),
		'_update_posts_count_on_transition_post_status' => array( 'transition_post_status', 3 ),
		'_update_blog_date_on_post_publish'             => array( 'transition_post_status', 3 ),
		'block_core_calendar_update_has_published_post_on_transition_post_status' => array( 'transition_post_status', 3 ),
		'_update_posts_count_on_delete'                 => array( 'after_delete_post', 2 ),
		'_update_blog_date_on_post_delete'              => array( 'delete_post', 1 ),
		'block_core_calendar_update_has_published_post_on_delete' => array( 'delete_post', 1 ),
	);

	/** @var array<callable-string, int> The priorities of the callbacks that were unhooked. */
	private array $removed = array();

	/** Whether the batch has saved or deleted a post. */
	private bool $touched = false;

	public function suspend(): void {
		foreach ( self::UNHOOKED as $callback => list( $hook ) ) {
			$priority = has_action( $hook, $callback );
			if ( is_int( $priority ) ) {
				remove_action( $hook, $callback, $priority );
				$this->removed[ $callback ] = $priority;
			}
		}

		add_filter( 'wp_revisions_to_keep', array( $this, 'keep_revisions' ), PHP_INT_MAX - 1 );
		add_filter( 'term_exists_default_query_args', array( $this, 'mark_term_check' ), 10, 2 );
		add_filter( 'terms_pre_query', array( $this, 'answer_term_check' ), 10, 2 );
		add_action( 'clean_post_cache', array( $this, 'touch' ) );
	}

	public function resume(): void {
		remove_filter( 'wp_revisions_to_keep', array( $this, 'keep_revisions' ), PHP_INT_MAX - 1 );
		remove_filter( 'term_exists_default_query_args', array( $this, 'mark_term_check' ) );
		remove_filter( 'terms_pre_query', array( $this, 'answer_term_check' ) );
		remove_action( 'clean_post_cache', array( $this, 'touch' ) );

		foreach ( $this->removed as $callback => $priority ) {
			add_action( self::UNHOOKED[ $callback ][0], $callback, $priority, self::UNHOOKED[ $callback ][1] );
		}
		if ( $this->touched ) {
			$this->refresh();
		}
		$this->removed = array();
		$this->touched = false;
	}

	public function touch(): void {
		$this->touched = true;
	}

	/**
	 * An import prunes no revisions; the next ordinary save does.
	 *
	 * @param mixed $limit How many revisions the site keeps.
	 */
	public function keep_revisions( $limit ): int {
		return empty( $limit ) ? 0 : -1;
	}

	/**
	 * Marks the query of `term_exists()`. Core asks whether each term exists before it assigns or removes it, and each
	 * assignment invalidates the cached answers.
	 *
	 * @param mixed $args Of `term_exists()`'s query.
	 * @param mixed $term What it was asked for.
	 * @return mixed
	 */
	public function mark_term_check( $args, $term ) {
		return is_array( $args ) && is_int( $term ) ? $args + array( 'rowferry_term' => $term ) : $args;
	}

	/**
	 * Answers a marked query from the cache of the term itself, which stays valid.
	 *
	 * @param mixed $terms Null, unless another plugin has answered.
	 * @return mixed
	 */
	public function answer_term_check( $terms, WP_Term_Query $query ) {
		$vars = $query->query_vars;
		if ( null !== $terms || ! is_int( $vars['rowferry_term'] ?? null ) || 'all' !== $vars['fields'] || '' !== $vars['parent'] ) {
			return $terms;
		}
		$term = WP_Term::get_instance( $vars['rowferry_term'] );

		return $term instanceof WP_Term && array( $term->taxonomy ) === $vars['taxonomy'] ? array( $term ) : null;
	}

	/**
	 * Brings up to date what core keeps about all posts together.
	 */
	private function refresh(): void {
		__clear_multi_author_cache();
		if ( isset( $this->removed['block_core_calendar_update_has_published_post_on_delete'] ) ) {
			block_core_calendar_update_has_published_posts();
		}
		if ( isset( $this->removed['_update_posts_count_on_delete'] ) ) {
			update_posts_count();
		}
		if ( isset( $this->removed['_update_blog_date_on_post_publish'] ) ) {
			wpmu_update_blogs_date();
		}
	}
}
