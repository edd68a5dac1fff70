<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Internal\Numbered_Name;
use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Runtime\Text;

/**
 * Plans slugs.
 *
 * Foresees the slug that core will give a post, so that the review can say so and a second run finds no change.
 *
 * @internal
 */
final class Post_Slugs {

	/**
	 * Sets the slugs of a batch.
	 *
	 * @param list<Plan> $plans       With their statuses and parents settled.
	 * @param string     $match_field The field that rows are matched on.
	 */
	public static function normalise( array $plans, Post_Finder $finder, string $match_field ): void {
		$stems   = array_filter( array_map( array( self::class, 'stem' ), $plans ), 'is_string' );
		$taken   = $finder->find( 'post_name', $stems );
		$book    = new Slug_Index();
		$numbers = new Slug_Numbers( $book );
		array_map( array( $book, 'expect' ), $stems );

		foreach ( $plans as $index => $plan ) {
			$is_key = 'post_name' === $match_field && '' !== $plan->key;
			$stem   = $stems[ $index ] ?? null;
			if ( null === $stem ) {
				if ( $is_key ) {
					$numbers->give( $plan, $plan->before( 'post_name' ), $plan->before( 'post_name' ), Numbered_Name::KEY );
				}
				continue;
			}

			// Core asks the database once per slug. A new post's plain slug that nothing has needs no asking.
			$may_be_taken = null !== $plan->record || isset( $taken[ $stem ] ) || Slug_Index::is_special( $stem );
			$slug         = $may_be_taken ? self::unique( $plan, $stem, $book ) : $stem;
			if ( 'pending' === $plan->after( 'post_status' ) && ! Post_Types::user_can( $plan->type, 'publish_posts' ) ) {
				$slug = '';
			}
			if ( '' !== $slug && $plan->is_open() && ( $is_key || $slug !== $plan->before( 'post_name' ) ) ) {
				$slug = $numbers->give( $plan, $stem, $slug, $is_key ? Numbered_Name::KEY : self::kind( $plan ) );
			}
			self::set( $plan, $stem, $slug, $is_key );
		}
	}

	/**
	 * The slug that a row asks for, before core makes it unique. Null if the row has no bearing on the slug, or if no
	 * row of the file names one, so that core is left to make them from the titles.
	 */
	private static function stem( Plan $plan ): ?string {
		$floats = Post_Record::floats( $plan->after( 'post_status' ) );
		$blank  = null === $plan->record && isset( $plan->cells['post_name'] ) && ! $floats;
		if ( ! isset( $plan->values['post_name'] ) && ! self::moves( $plan ) && ! $blank ) {
			return null;
		}
		$slug = isset( $plan->values['post_name'] ) ? Key_Form::slug( $plan->values['post_name'] ) : $plan->before( 'post_name' );

		// Core takes the slug `0` for none.
		if ( '0' === $slug && isset( $plan->values['post_name'] ) ) {
			$slug = '';
		}

		return '' === $slug && ! $floats ? sanitize_title( $plan->after( 'post_title' ) ) : $slug;
	}

	private static function moves( Plan $plan ): bool {
		return null !== $plan->record && ( isset( $plan->values['post_status'] ) || isset( $plan->values['post_parent'] ) );
	}

	/**
	 * Drafts may share a slug, and a plugin for languages may let other posts do so.
	 */
	private static function kind( Plan $plan ): string {
		$may_share = Post_Record::floats( $plan->after( 'post_status' ) ) || has_filter( 'wp_unique_post_slug' );

		return $may_share ? Numbered_Name::SHARED : Numbered_Name::YIELDS;
	}

	/**
	 * Puts a slug in its plan, and says so where it is not the one that the row asks for.
	 */
	private static function set( Plan $plan, string $stem, string $slug, bool $is_key ): void {
		$asked = $plan->values['post_name'] ?? '';
		if ( null === $plan->record && '' === $asked && $slug === $stem ) {
			return;
		}

		$plan->values['post_name'] = $slug;
		$readable                  = rawurldecode( $slug );
		if ( null !== $plan->record && $slug === $plan->before( 'post_name' ) ) {
			return;
		}

		$is_new_key = $is_key && null === $plan->record;
		$is_changed = Key_Form::slug( $asked ) !== $stem || ( '' !== $slug && $slug !== $stem );
		if ( $is_new_key && $is_changed ) {
			/* translators: 1: The slug in the file, 2: The slug that would be stored. */
			$message = __( 'The slug “%1$s” is taken or reserved, and would become “%2$s”, which no import could match again. Change it, or match on another field.', 'rowferry' );
			$plan->fail( 'slug_taken', 'post_name', $message, $asked, $readable );
		} elseif ( '' !== $asked && $slug !== $plan->before( 'post_name' ) && Text::comparable( rawurldecode( $asked ) ) !== $readable ) {
			/* translators: 1: The slug in the file, 2: The slug that will be stored. */
			$plan->warn( 'slug_changed', 'post_name', __( 'WordPress will change the slug “%1$s” to “%2$s”.', 'rowferry' ), $asked, $readable );
		} elseif ( '' === $asked && '' !== $slug && $slug !== $stem ) {
			/* translators: 1: A slug, 2: The slug that will be stored. */
			$plan->warn( 'slug_changed', 'post_name', __( 'The slug “%1$s” is taken, so this one will be “%2$s”.', 'rowferry' ), rawurldecode( $stem ), $readable );
		}
	}

	private static function unique( Plan $plan, string $slug, Slug_Index $book ): string {
		$status = $plan->after( 'post_status' );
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

		$unique = wp_unique_post_slug( $free ?? $slug, $id, $status, $plan->type, $parent );

		// A post that has a number already keeps it, although a lower one may have come free.
		$has_number = ! self::moves( $plan ) && Slug_Numbers::number_of( $plan->before( 'post_name' ), $slug ) > 1;

		return $unique !== $slug && $has_number ? $plan->before( 'post_name' ) : $unique;
	}
}
