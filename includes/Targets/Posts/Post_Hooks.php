<?php
/**
 * What core must not do during a batch of posts.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

/**
 * Switches off the side effects that an import does not want and an undo could not take back.
 *
 * @internal
 */
final class Post_Hooks {

	private const UNHOOKED = array(
		// Pingbacks and trackbacks to every link.
		'_publish_post_hook'         => 'publish_post',
		'_wp_auto_add_pages_to_menu' => 'transition_post_status',
	);

	/**
	 * The priorities of what was unhooked.
	 *
	 * @var array<callable-string, int>
	 */
	private array $removed = array();

	private bool $was_deferring = false;

	public function suspend(): void {
		foreach ( self::UNHOOKED as $callback => $hook ) {
			$priority = has_action( $hook, $callback );
			if ( is_int( $priority ) ) {
				remove_action( $hook, $callback, $priority );
				$this->removed[ $callback ] = $priority;
			}
		}
		add_filter( 'wp_revisions_to_keep', array( $this, 'keep_revisions' ), PHP_INT_MAX - 1 );

		$this->was_deferring = wp_defer_term_counting();
		wp_defer_term_counting( true );
	}

	public function resume(): void {
		wp_defer_term_counting( $this->was_deferring );

		remove_filter( 'wp_revisions_to_keep', array( $this, 'keep_revisions' ), PHP_INT_MAX - 1 );
		foreach ( $this->removed as $callback => $priority ) {
			add_action( self::UNHOOKED[ $callback ], $callback, $priority, 3 );
		}
		$this->removed = array();
	}

	/**
	 * An import prunes no revisions; the next ordinary save does.
	 *
	 * @param mixed $limit How many revisions the site keeps.
	 */
	public function keep_revisions( $limit ): int {
		return empty( $limit ) ? 0 : -1;
	}
}
