<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;

/**
 * Hands out the slugs of a batch that is being written, and keeps a Slug_Index in step with the posts that are saved.
 *
 * @internal
 */
final class Post_Naming {

	private Slug_Index $index;

	/** @var array<int, string> The slug that each plan asks for, by row. Empty for a post that keeps its slug, or has none yet. */
	private array $asked = array();

	public function __construct() {
		$this->index = new Slug_Index();
	}

	public function expect( Plan $plan ): void {
		$from_title = null === $plan->record && ! self::is_draft( $plan );

		$this->asked[ $plan->row ] = $plan->values['post_name'] ?? ( $from_title ? sanitize_title( $plan->after( 'post_title' ) ) : '' );
		$this->index->expect( $this->asked[ $plan->row ] );
	}

	/**
	 * Forgets the slugs that have been handed out, because their posts were not written after all.
	 */
	public function start_again(): void {
		$this->index = new Slug_Index();
		foreach ( $this->asked as $slug ) {
			$this->index->expect( $slug );
		}
	}

	public function may_be_in_trash( Plan $plan ): bool {
		return '' !== $this->asked[ $plan->row ] && $this->index->is_in_trash( $this->asked[ $plan->row ] );
	}

	/**
	 * Whether `take()` can name a new post without core.
	 */
	public function is_simple( Plan $plan ): bool {
		return ( self::is_draft( $plan ) || ! Slug_Index::is_special( $this->asked[ $plan->row ] ) ) && ! $this->may_be_in_trash( $plan );
	}

	/**
	 * Hands out a new post's slug. A draft gets the slug that it asks for, even if that is taken.
	 */
	public function take( Plan $plan ): string {
		$slug = $this->asked[ $plan->row ];
		if ( ! self::is_draft( $plan ) ) {
			return $this->index->take( $slug, $plan->type, (int) $plan->after( 'post_parent' ) );
		}
		if ( '' !== $slug ) {
			$this->index->note( $slug, $plan->type, (int) $plan->after( 'post_parent' ) );
		}

		return $slug;
	}

	/**
	 * An argument for core's save that spares it a long search for a free slug, if there would be one.
	 *
	 * @return array<string, string>
	 */
	public function shortcut( Plan $plan ): array {
		if ( self::is_draft( $plan ) ) {
			return array();
		}
		$id   = null === $plan->record ? 0 : (int) $plan->record->id();
		$slug = $this->index->shortcut( $this->asked[ $plan->row ], $plan->type, (int) $plan->after( 'post_parent' ), $id );

		return null === $slug ? array() : array( 'post_name' => $slug );
	}

	/**
	 * Notes the slug that core has given a post.
	 */
	public function saved( Plan $plan, int $id ): void {
		$post = '' === $this->asked[ $plan->row ] ? null : get_post( $id );
		if ( null !== $post ) {
			$this->index->note( $post->post_name, $post->post_type, $post->post_parent );
		}
	}

	private static function is_draft( Plan $plan ): bool {
		return Post_Record::is_draft( $plan->after( 'post_status' ) );
	}
}
