<?php
/**
 * Plans slugs.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Import\Plan;
use Rowferry\Text;

/**
 * Foresees the slug that core will give a post, so that the review can say so and a second run finds no change.
 *
 * @internal
 */
final class Post_Slugs {

	/**
	 * Sets the slugs of a batch.
	 *
	 * @param list<Plan> $plans With their statuses and parents settled.
	 */
	public static function normalise( array $plans, Post_Finder $finder ): void {
		$taken = $finder->find( 'post_name', array_column( array_column( $plans, 'values' ), 'post_name' ) );
		$book  = new Slug_Book();
		foreach ( array_filter( $plans, static fn( Plan $plan ): bool => isset( $plan->values['post_name'] ) || ( null !== $plan->record && isset( $plan->values['post_status'] ) ) ) as $plan ) {
			$book->expect( sanitize_title( $plan->after( '' === $plan->after( 'post_name' ) ? 'post_title' : 'post_name' ) ) );
		}

		foreach ( $plans as $plan ) {
			$asked = $plan->values['post_name'] ?? null;
			$moves = null !== $plan->record && ( isset( $plan->values['post_status'] ) || isset( $plan->values['post_parent'] ) );
			if ( null === $asked && ! $moves ) {
				continue;
			}

			$slug = null === $asked ? $plan->before( 'post_name' ) : sanitize_title( $asked );
			// Core asks the database once per slug. A new post's plain slug that nothing has needs no asking.
			if ( null !== $plan->record || isset( $taken[ $slug ] ) || Slug_Book::is_special( $slug ) ) {
				$slug = self::unique( $plan, $slug, $book );
			}
			if ( 'pending' === $plan->after( 'post_status' ) && ! Post_Types::user_can( $plan->type, 'publish_posts' ) ) {
				$slug = '';
			}

			$plan->values['post_name'] = $slug;
			if ( null !== $asked && '' !== $asked && $slug !== $plan->before( 'post_name' ) && Text::comparable( rawurldecode( $asked ) ) !== rawurldecode( $slug ) ) {
				/* translators: 1: The slug in the file, 2: The slug that will be stored. */
				$plan->warn( 'slug_changed', 'post_name', __( 'WordPress will change the slug “%1$s” to “%2$s”.', 'rowferry' ), $asked, rawurldecode( $slug ) );
			}
		}
	}

	private static function unique( Plan $plan, string $slug, Slug_Book $book ): string {
		$status = $plan->after( 'post_status' );
		if ( '' === $slug && ! Post_Record::floats( $status ) ) {
			$slug = sanitize_title( $plan->after( 'post_title' ) );
		}
		// A parent that another row creates has no children yet.
		if ( '' === $slug || null !== $plan->unmet ) {
			return $slug;
		}

		$id     = null === $plan->record ? 0 : (int) $plan->record->id();
		$parent = (int) $plan->after( 'post_parent' );
		$free   = Post_Record::floats( $status ) || $slug === $plan->before( 'post_name' ) ? null : $book->shortcut( $slug, $plan->type, $parent, $id );
		if ( null !== $free ) {
			$book->note( $free, $plan->type, $parent );
		}

		return wp_unique_post_slug( $free ?? $slug, $id, $status, $plan->type, $parent );
	}
}
