<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Summary\Consequences;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Sentence;
use Rowferry\Summary\Summary;

/**
 * What a review says about the posts that visitors see: which go offline or live, change their address or author, get or
 * lose a password, or end up without a title.
 *
 * @internal
 */
final class Post_Consequences implements Consequences {

	public function effects( Plan $plan ): array {
		$has_title = '' !== trim( $plan->after( 'post_title' ) ) || ! post_type_supports( $plan->type, 'title' );
		$applies   = array(
			"type {$plan->type}" => true,
			'untitled'           => ! $has_title && ( null === $plan->record || isset( $plan->values['post_title'] ) ),
		);
		if ( null !== $plan->record ) {
			$applies += self::of_update( $plan );
		}

		return array_fill_keys( array_keys( array_filter( $applies ) ), '' );
	}

	public function sentences( Effect_Counts $counts ): array {
		$are_pages = array( 'page' ) === array_column( $counts->details( 'type' ), 0 );
		$sentence  = static function ( string $effect, string $field ) use ( $counts, $are_pages ): Sentence {
			$rows    = $counts->rows( $effect );
			$formats = $are_pages ? self::formats_for_pages( $rows ) : self::formats_for_posts( $rows );

			/* translators: %s: A number of addresses (URLs). */
			$formats['address'] = _n( '%s address changes.', '%s addresses change.', $rows, 'rowferry' );
			/* translators: %s: A number of addresses (URLs). */
			$formats['category_address'] = _n( '%s address may change with its category.', '%s addresses may change with their categories.', $rows, 'rowferry' );

			return $counts->sentence( $effect, $field, $formats[ $effect ] );
		};

		return array(
			$sentence( 'untitled', 'post_title' )->grave(),
			$sentence( 'offline', 'post_status' )->grave( $counts->rows( 'offline' ) >= Summary::MANY ),
			$sentence( 'live', 'post_status' ),
			$sentence( 'address', 'post_name' ),
			$sentence( 'category_address', 'tax:category' ),
			$sentence( 'author', 'post_author' ),
			$sentence( 'locked', 'post_password' ),
			$sentence( 'unlocked', 'post_password' ),
		);
	}

	/** @return array<string, bool> Whether each effect applies. */
	private static function of_update( Plan $plan ): array {
		$was_public = self::is_public( $plan->before( 'post_status' ) );
		$is_public  = self::is_public( $plan->after( 'post_status' ) );
		$was_locked = '' !== $plan->before( 'post_password' );
		$is_locked  = '' !== $plan->after( 'post_password' );
		$moves      = $was_public && Post_Address::changes( $plan );

		return array(
			'offline'          => $was_public && ! $is_public,
			'live'             => $is_public && ! $was_public,
			'address'          => $moves,
			'category_address' => $was_public && ! $moves && Post_Address::may_change_with_category( $plan ),
			'author'           => isset( $plan->values['post_author'] ),
			'locked'           => $is_public && $is_locked && ! $was_locked,
			'unlocked'         => $is_public && $was_locked && ! $is_locked,
		);
	}

	private static function is_public( string $status ): bool {
		return ! empty( get_post_status_object( $status )->public );
	}

	/**
	 * The sentences for a number of posts, by effect.
	 *
	 * @return array<string, string>
	 */
	private static function formats_for_posts( int $rows ): array {
		return array(
			/* translators: %s: A number of posts. */
			'untitled' => _n( '%s post will have no title.', '%s posts will have no title.', $rows, 'rowferry' ),
			/* translators: %s: A number of posts. */
			'offline'  => _n( '%s published post goes offline.', '%s published posts go offline.', $rows, 'rowferry' ),
			/* translators: %s: A number of posts. */
			'live'     => _n( '%s unpublished post goes live.', '%s unpublished posts go live.', $rows, 'rowferry' ),
			/* translators: %s: A number of posts. */
			'author'   => _n( '%s post gets another author.', '%s posts get another author.', $rows, 'rowferry' ),
			/* translators: %s: A number of posts. */
			'locked'   => _n( '%s post gets a password.', '%s posts get a password.', $rows, 'rowferry' ),
			/* translators: %s: A number of posts. */
			'unlocked' => _n( '%s post can be read without its password.', '%s posts can be read without their passwords.', $rows, 'rowferry' ),
		);
	}

	/**
	 * Those sentences for a file that writes only pages.
	 *
	 * @return array<string, string>
	 */
	private static function formats_for_pages( int $rows ): array {
		return array(
			/* translators: %s: A number of pages. */
			'untitled' => _n( '%s page will have no title.', '%s pages will have no title.', $rows, 'rowferry' ),
			/* translators: %s: A number of pages. */
			'offline'  => _n( '%s published page goes offline.', '%s published pages go offline.', $rows, 'rowferry' ),
			/* translators: %s: A number of pages. */
			'live'     => _n( '%s unpublished page goes live.', '%s unpublished pages go live.', $rows, 'rowferry' ),
			/* translators: %s: A number of pages. */
			'author'   => _n( '%s page gets another author.', '%s pages get another author.', $rows, 'rowferry' ),
			/* translators: %s: A number of pages. */
			'locked'   => _n( '%s page gets a password.', '%s pages get a password.', $rows, 'rowferry' ),
			/* translators: %s: A number of pages. */
			'unlocked' => _n( '%s page can be read without its password.', '%s pages can be read without their passwords.', $rows, 'rowferry' ),
		);
	}
}
