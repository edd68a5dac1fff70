<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Closure;

/**
 * Sets the user, the locale and the markup filters for a step.
 *
 * A step shares its request with other code. It inherits none of these from that code, and leaves none of its own behind.
 *
 * @internal
 */
final class Step_Context {

	/** Actions around every step, in which integrations reset what other plugins keep for a request. Not for outside use. */
	public const ENTERED = 'rowferry_internal_step_entered';
	public const LEFT    = 'rowferry_internal_step_left';

	/**
	 * Acts as a user, in the site's locale, with messages in the user's language.
	 *
	 * @return Closure(): void Puts back what was there before.
	 */
	public static function enter( int $user_id ): Closure {
		$user            = get_current_user_id();
		$filtered_markup = false !== has_filter( 'content_save_pre', 'wp_filter_post_kses' );
		$defers_terms    = wp_defer_term_counting();
		$defers_comments = wp_defer_comment_counting();
		$switched_locale = is_locale_switched() ? get_locale() : null;

		restore_current_locale();
		wp_set_current_user( $user_id );
		// wp_set_current_user() calls this only when the user changes.
		kses_init();
		$language = Message_Language::use( get_user_locale() );
		do_action( self::ENTERED ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- It has the prefix.

		return static function () use ( $user, $filtered_markup, $defers_terms, $defers_comments, $switched_locale, $language ): void {
			do_action( self::LEFT ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- It has the prefix.
			$language->detach();
			wp_defer_term_counting( $defers_terms );
			wp_defer_comment_counting( $defers_comments );
			wp_set_current_user( $user );
			if ( $filtered_markup ) {
				kses_init_filters();
			} else {
				kses_remove_filters();
			}
			if ( null !== $switched_locale ) {
				switch_to_locale( $switched_locale );
			}
		};
	}
}
