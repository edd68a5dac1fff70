<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Plan;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Sql;
use Rowferry\Records\Person_Name;
use Rowferry\Records\Removed_Markup;
use Rowferry\Runtime\Text;

/**
 * Plans a comment's texts by running the cells through the filters of `wp_filter_comment()`. The writer stores the results
 * as they are.
 *
 * @internal
 */
final class Comment_Texts {

	private const FILTERS = array(
		'comment_content'      => 'pre_comment_content',
		'comment_author'       => 'pre_comment_author_name',
		'comment_author_email' => 'pre_comment_author_email',
		'comment_author_url'   => 'pre_comment_author_url',
		'comment_author_IP'    => 'pre_comment_user_ip',
		'comment_agent'        => 'pre_comment_user_agent',
	);

	/**
	 * Filters a plan's texts. As in core's editor, a visitor's markup is filtered even when an administrator saves it.
	 *
	 * @param int $user_id The comment's user, or 0.
	 */
	public static function normalise( Plan $plan, int $user_id ): void {
		$is_trusted = static fn(): bool => 0 !== $user_id && user_can( $user_id, 'unfiltered_html' );
		$needs_kses = false === has_filter( 'pre_comment_content', 'wp_filter_kses' ) && ! $is_trusted();

		foreach ( array_intersect_key( self::FILTERS, $plan->values ) as $field => $hook ) {
			$cell          = $plan->values[ $field ];
			$keeps_padding = 'comment_agent' === $field || ( 'comment_content' === $field && '' !== trim( $cell ) );

			$cell  = $keeps_padding ? $cell : trim( $cell );
			$text  = $needs_kses && 'comment_content' === $field ? wp_filter_kses( wp_slash( $cell ) ) : wp_slash( $cell );
			$saved = Text::unslashed( apply_filters( $hook, $text ) ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- Core's hooks.

			$plan->values[ $field ] = $saved;
			Person_Name::drop_if_same( $plan, $field );
			if ( $plan->before( $field ) !== $plan->after( $field ) ) {
				self::check( $plan, $field, $cell, $saved );
			} else {
				Removed_Markup::warn_if_emptied( $plan, $field, $cell, $saved );
			}
		}
	}

	private static function check( Plan $plan, string $field, string $cell, string $saved ): void {
		$unstorable = Value_Check::of_charset( $field, $saved, Sql::db()->comments, $field );
		if ( null !== $unstorable ) {
			$plan->report( $unstorable );
		} elseif ( 'comment_author_IP' === $field ) {
			if ( '' !== $saved && false === rest_is_ip_address( $saved ) ) {
				$plan->fail( 'invalid_ip', $field, __( 'This is not an IP address. Correct it, or leave the column out.', 'rowferry' ) );
			}
		} elseif ( self::plain( $cell ) === self::plain( $saved ) || Removed_Markup::warn_if_emptied( $plan, $field, $cell, $saved ) ) {
			return;
		} elseif ( 'comment_content' === $field ) {
			$plan->warn( 'filtered', $field, __( 'WordPress will change some of the markup in this cell.', 'rowferry' ) );
		} else {
			/* translators: %s: The value that will be stored. */
			$plan->warn( 'filtered', $field, __( 'WordPress will store this as “%s”.', 'rowferry' ), $saved );
		}
	}

	/**
	 * A text without the changes that are not worth a warning: entities, and the `rel` that every link gets.
	 */
	private static function plain( string $text ): string {
		return html_entity_decode( trim( (string) preg_replace( '/ rel="[^"]*"/', '', $text ) ) );
	}
}
