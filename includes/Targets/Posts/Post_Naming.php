<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;

/**
 * The slugs of a batch that is being written.
 *
 * Keeps a Slug_Index in step with the posts that a batch saves.
 *
 * @internal
 */
final class Post_Naming {

	private Slug_Index $book;

	/**
	 * The slug that each plan asks for, by row. Empty where it keeps its own, or has none yet.
	 *
	 * @var array<int, string>
	 */
	private array $asked = array();

	public function __construct() {
		$this->book = new Slug_Index();
	}

	public function expect( Plan $plan ): void {
		$from_title = null === $plan->record && ! self::floats( $plan );

		$this->asked[ $plan->row ] = $plan->values['post_name'] ?? ( $from_title ? sanitize_title( $plan->after( 'post_title' ) ) : '' );
		$this->book->expect( $this->asked[ $plan->row ] );
	}

	/**
	 * Forgets the slugs that it has handed out, when their posts were not written after all.
	 */
	public function start_again(): void {
		$this->book = new Slug_Index();
		foreach ( $this->asked as $slug ) {
			$this->book->expect( $slug );
		}
	}

	public function may_be_in_trash( Plan $plan ): bool {
		return '' !== $this->asked[ $plan->row ] && $this->book->is_in_trash( $this->asked[ $plan->row ] );
	}

	/**
	 * Whether `take()` can name a new post without core.
	 */
	public function is_simple( Plan $plan ): bool {
		return ( self::floats( $plan ) || ! Slug_Index::is_special( $this->asked[ $plan->row ] ) ) && ! $this->may_be_in_trash( $plan );
	}

	/**
	 * Hands out a new post's slug. A draft may share its own.
	 */
	public function take( Plan $plan ): string {
		$slug = $this->asked[ $plan->row ];
		if ( ! self::floats( $plan ) ) {
			return $this->book->take( $slug, $plan->type, (int) $plan->after( 'post_parent' ) );
		}
		if ( '' !== $slug ) {
			$this->book->note( $slug, $plan->type, (int) $plan->after( 'post_parent' ) );
		}

		return $slug;
	}

	/**
	 * The argument that spares core a long search for a free slug, if there would be one.
	 *
	 * @return array<string, string>
	 */
	public function shortcut( Plan $plan ): array {
		$id   = null === $plan->record ? 0 : (int) $plan->record->id();
		$slug = self::floats( $plan ) ? null : $this->book->shortcut( $this->asked[ $plan->row ], $plan->type, (int) $plan->after( 'post_parent' ), $id );

		return null === $slug ? array() : array( 'post_name' => $slug );
	}

	/**
	 * Notes the slug that core has given a post.
	 */
	public function saved( Plan $plan, int $id ): void {
		$post = '' === $this->asked[ $plan->row ] ? null : get_post( $id );
		if ( null !== $post ) {
			$this->book->note( $post->post_name, $post->post_type, $post->post_parent );
		}
	}

	private static function floats( Plan $plan ): bool {
		return Post_Record::floats( $plan->after( 'post_status' ) );
	}
}
