<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Plan;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Cells\Date_Pair;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Row_Key;
use Rowferry\Records\References\Reference;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Stores\Stores;
use Rowferry\Runtime\Text;

/**
 * Plans rows that are comments.
 *
 * @internal
 */
final class Comment_Resolver implements Resolver {

	/** A comment must have these, so a blank cell keeps them even when blanks clear. */
	public const KEPT = array( 'comment_date', 'comment_date_gmt', 'comment_approved', 'comment_type' );

	private Settings $settings;

	private Comment_Finder $finder;

	private Comment_Posts $posts;

	private Stores $stores;

	private User_Lookup $users;

	public function __construct( Settings $settings, Comment_Posts $posts, Stores $stores ) {
		$this->settings = $settings;
		$this->finder   = new Comment_Finder();
		$this->posts    = $posts;
		$this->stores   = $stores;
		$this->users    = new User_Lookup();
	}

	public function match( array $plans ): void {
		$field = $this->settings->match;
		$save  = fn( Plan $plan, string $cell ): string => $this->stores->meta->resolver->saved_key( $plan, $field, $cell );
		$keys  = Row_Key::of_batch( $plans, $field, static fn( string $name, string $text ): string => Key_Form::exact( $text ), $save );
		$found = $this->finder->find( $field, Row_Key::texts( $keys ) );
		foreach ( $keys as $index => $key ) {
			$plans[ $index ]->candidates = $key->candidates( $key->among( $found ) );
		}

		foreach ( $plans as $plan ) {
			$type = strtolower( Reference::cell( $plan, 'comment_type' ) );
			if ( in_array( $type, Comment_Fields::INTERNAL_TYPES, true ) ) {
				/* translators: %s: A comment type. */
				$message = __( '“%s” is not a comment, but a record that WordPress or a plugin keeps for itself.', 'rowferry' );
				$plan->skip( 'internal_row', 'comment_type', $message, $type );
			} elseif ( 'ID' === $field && '' !== $plan->key && ! Text::is_id( $plan->key ) ) {
				/* translators: %s: The text of a cell. */
				$message = __( '“%s” is not an ID. Leave the cell blank for a new comment.', 'rowferry' );
				$plan->fail( 'invalid_integer', 'ID', $message, $plan->key );
			}
		}
	}

	public function normalise( array $plans ): void {
		$this->users->load( $plans, 'user_id' );
		foreach ( $plans as $plan ) {
			Key_Form::apply_to( $plan, $this->settings->match );
			$this->simple_fields( $plan );
			Date_Pair::normalise( $plan, 'comment_date' );
			Comment_Texts::normalise( $plan, $this->user( $plan ) );
		}
		$this->stores->check( $plans );
		$this->posts->normalise( $plans );
		Comment_Parents::normalise( $plans, $this->finder );
	}

	public function authorise( array $plans ): void {
		foreach ( $plans as $plan ) {
			if ( isset( $plan->values['comment_post_ID'] ) && ! Comment_Posts::may_use( $plan->values['comment_post_ID'] ) ) {
				/* translators: %s: The text of a cell. */
				$message = __( 'You are not allowed to edit the post “%s”, or to add comments to it.', 'rowferry' );
				$plan->fail( 'forbidden', 'comment_post_ID', $message, Reference::cell( $plan, 'comment_post_ID' ) );
			}
		}
		$this->stores->authorise( $plans );
		Comment_Parents::check( $plans );
	}

	private function simple_fields( Plan $plan ): void {
		foreach ( array_intersect_key( $plan->values, array_flip( self::KEPT ) ) as $field => $cell ) {
			$plan->values[ $field ] = 'comment_type' === $field ? strtolower( trim( $cell ) ) : trim( $cell );
			if ( '' === trim( $cell ) ) {
				unset( $plan->values[ $field ] );
			}
		}
		if ( null === $plan->record ) {
			$status                             = $this->settings->option( 'new_status' );
			$plan->values['comment_approved'] ??= '' === $status ? 'pending' : $status;
		}

		$type = $plan->values['comment_type'] ?? '';
		if ( sanitize_key( $type ) !== $type ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” cannot be a comment’s type. Use a word such as comment, pingback or review.', 'rowferry' );
			$plan->fail( 'unknown_type', 'comment_type', $message, $type );
		}
	}

	/**
	 * Settles the user, who lends a new comment the name and email for which the file has no column.
	 *
	 * @return int The ID of the user that the comment will have, or 0.
	 */
	private function user( Plan $plan ): int {
		$earlier = $plan->record instanceof Comment_Record ? (int) $plan->record->columns['user_id'] : 0;
		if ( ! isset( $plan->values['user_id'] ) ) {
			return $earlier;
		}

		$cell                    = Reference::cell( $plan, 'user_id' );
		$plan->values['user_id'] = '';
		if ( '' === $cell || '0' === $cell ) {
			return 0;
		}

		if ( '1' === $this->settings->option( Comments::LOCAL_IDS ) ) {
			$user = $this->users->find( $cell );
		} elseif ( Text::is_id( $cell ) && Reference::is_foreign( $plan ) ) {
			$user = $this->users->by_source_id( $cell );
		} else {
			$user = $this->users->of_row( $plan, 'user_id' );
		}
		if ( null === $user ) {
			unset( $plan->values['user_id'] );
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” is no user of this site, or is another site’s ID, so the comment will not be linked to that account. Give a login or email.', 'rowferry' );
			$plan->warn( 'unknown_user', 'user_id', $message, $cell );

			return $earlier;
		}

		$plan->values['user_id'] = User_Lookup::cell( $user );
		if ( null === $plan->record && ! isset( $plan->cells['comment_author'] ) ) {
			$plan->values['comment_author'] = $user->display_name;
		}
		// Whoever may not list users would otherwise learn their addresses.
		if ( null === $plan->record && ! isset( $plan->cells['comment_author_email'] ) && current_user_can( 'list_users' ) ) {
			$plan->values['comment_author_email'] = $user->user_email;
		}

		return $user->ID;
	}
}
