<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Internal\Numbered_Name;
use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Runtime\Text;

/**
 * Foresees the slug that core will give a post, so that the review can say so and a second run finds no change.
 *
 * @internal
 */
final class Post_Slugs {

	/**
	 * @param list<Plan> $plans       Their statuses and parents have been set.
	 * @param string     $match_field The field that rows are matched on.
	 */
	public static function normalise( array $plans, Post_Finder $finder, string $match_field ): void {
		$stems      = array_filter( array_map( array( self::class, 'stem' ), $plans ), 'is_string' );
		$taken      = $finder->find( 'post_name', $stems );
		$slug_index = new Slug_Index();
		$numbers    = new Slug_Numbers( $slug_index );
		array_map( array( $slug_index, 'expect' ), $stems );

		foreach ( $plans as $index => $plan ) {
			$is_key = 'post_name' === $match_field && '' !== $plan->key;
			$stem   = $stems[ $index ] ?? null;
			if ( null === $stem ) {
				if ( $is_key ) {
					$numbers->give( $plan, $plan->before( 'post_name' ), $plan->before( 'post_name' ), Numbered_Name::KEY );
				}
				continue;
			}

			// Core's check takes a query for each slug. It is skipped for a new post's ordinary slug that no post has.
			$may_be_taken = null !== $plan->record || isset( $taken[ $stem ] ) || Slug_Index::is_special( $stem );
			$slug         = $may_be_taken ? self::unique( $plan, $stem, $slug_index ) : $stem;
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
	 * The slug that a row asks for, before core makes it unique. Null if the row does not affect the slug, or if the file
	 * has no column of slugs, so that core makes a new post's from its title.
	 */
	private static function stem( Plan $plan ): ?string {
		$is_draft   = Post_Record::is_draft( $plan->after( 'post_status' ) );
		$needs_slug = null === $plan->record && isset( $plan->cells['post_name'] ) && ! $is_draft;
		if ( ! isset( $plan->values['post_name'] ) && ! self::moves( $plan ) && ! $needs_slug ) {
			return null;
		}
		$slug = isset( $plan->values['post_name'] ) ? Key_Form::slug( $plan->values['post_name'] ) : $plan->before( 'post_name' );

		// Core treats the slug `0` as blank.
		if ( '0' === $slug && isset( $plan->values['post_name'] ) ) {
			$slug = '';
		}

		return '' === $slug && ! $is_draft ? sanitize_title( $plan->after( 'post_title' ) ) : $slug;
	}

	/**
	 * Whether an update gives a post another status or parent, so that core checks its slug again.
	 */
	private static function moves( Plan $plan ): bool {
		return null !== $plan->record && ( isset( $plan->values['post_status'] ) || isset( $plan->values['post_parent'] ) );
	}

	/**
	 * Whether a slug has to be unique. Drafts may share a slug, and a multilingual plugin may let other posts do so.
	 */
	private static function kind( Plan $plan ): string {
		$may_share = Post_Record::is_draft( $plan->after( 'post_status' ) ) || has_filter( 'wp_unique_post_slug' );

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
			$message = __( 'WordPress will change the slug “%1$s” to “%2$s”.', 'rowferry' );
			$plan->warn( 'slug_changed', 'post_name', $message, $asked, $readable );
		} elseif ( '' === $asked && '' !== $slug && $slug !== $stem ) {
			/* translators: 1: A slug, 2: The slug that will be stored. */
			$message = __( 'The slug “%1$s” is taken, so this one will be “%2$s”.', 'rowferry' );
			$plan->warn( 'slug_changed', 'post_name', $message, rawurldecode( $stem ), $readable );
		}
	}

	private static function unique( Plan $plan, string $slug, Slug_Index $slug_index ): string {
		$status = $plan->after( 'post_status' );
		// A parent that another row creates has no children yet.
		if ( '' === $slug || null !== $plan->unmet ) {
			return $slug;
		}

		$id     = null === $plan->record ? 0 : (int) $plan->record->id();
		$parent = (int) $plan->after( 'post_parent' );
		$keeps  = Post_Record::is_draft( $status ) || $slug === $plan->before( 'post_name' );
		$free   = $keeps ? null : $slug_index->shortcut( $slug, $plan->type, $parent, $id );
		if ( null !== $free ) {
			$slug_index->note( $free, $plan->type, $parent );
		}

		$unique = wp_unique_post_slug( $free ?? $slug, $id, $status, $plan->type, $parent );

		// A post that has a number already keeps it, although a lower one may have come free.
		$has_number = ! self::moves( $plan ) && Slug_Numbers::number_of( $plan->before( 'post_name' ), $slug ) > 1;

		return $unique !== $slug && $has_number ? $plan->before( 'post_name' ) : $unique;
	}
}
