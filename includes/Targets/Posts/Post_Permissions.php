<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Settings;
use Rowferry\Records\References\User_Lookup;

/**
 * Which changes to a post are allowed. `wp_insert_post()` checks almost nothing, so these are the rules of the REST API and
 * the editor.
 *
 * @internal
 */
final class Post_Permissions {

	/** @var array<string, array<string, bool>> The user's capabilities for whole post types, by type and name. */
	private array $can = array();

	public function check( Plan $plan, Settings $settings ): void {
		$this->check_capabilities( $plan );

		if ( null === $plan->record && Post_Texts::is_blank( $plan ) ) {
			$plan->fail( 'blank_post', 'post_title', __( 'This row would create a post with no title, content or excerpt.', 'rowferry' ) );
		}
		if ( 'trash' === $plan->before( 'post_status' ) ) {
			$plan->fail( 'trashed', $settings->match, __( 'This post is in the trash. Restore it first.', 'rowferry' ) );
		}
		$changes_either = self::changes( $plan, 'sticky' ) || self::changes( $plan, 'post_password' );
		if ( $changes_either && '1' === $plan->after( 'sticky' ) && '' !== $plan->after( 'post_password' ) ) {
			$plan->fail( 'sticky_password', 'sticky', __( 'A post cannot be sticky and have a password.', 'rowferry' ) );
		}

		foreach ( array_intersect_key( $settings->fields, $plan->values ) as $name => $field ) {
			if ( ! $field->is_for( $plan->type ) && self::changes( $plan, $name ) ) {
				/* translators: 1: A post type's label, 2: A field's label. */
				$message = __( '%1$s do not have “%2$s”. Leave the cell blank.', 'rowferry' );
				$plan->fail( 'not_for_type', $name, $message, Post_Types::label( $plan->type ), $field->label );
			}
		}
		if ( null === $plan->record && 'ID' === $settings->match && '' !== $plan->key && $plan->is_open() ) {
			/* translators: %s: An ID. */
			$message = __( 'No post has the ID %s, so this one is created with a new ID.', 'rowferry' );
			$plan->warn( 'new_id', 'ID', $message, $plan->cells['ID'] );
		}
	}

	/**
	 * Putting a value back takes the same rights as setting it.
	 */
	public static function may_revert( Entry $entry, Record $record ): bool {
		if ( Plan::CREATE === $entry->outcome ) {
			return current_user_can( 'delete_post', (int) $record->id() );
		}

		$status    = $entry->intent['column:post_status'] ?? 'draft';
		$publishes = ! Post_Record::is_draft( $status ) || isset( $entry->intent['column:post_password'] );
		$reassigns = get_current_user_id() !== (int) ( $entry->intent['column:post_author'] ?? get_current_user_id() );

		return $record->is_editable()
			&& ( ! $publishes || Post_Types::user_can( $record->type(), 'publish_posts' ) )
			&& ( ! $reassigns || Post_Types::user_can( $record->type(), 'edit_others_posts' ) );
	}

	private function check_capabilities( Plan $plan ): void {
		$can = fn( string $name ): bool => $this->can[ $plan->type ][ $name ] ??= Post_Types::user_can( $plan->type, $name );

		if ( null === $plan->record && ! $can( 'create_posts' ) ) {
			/* translators: %s: A post type's label. */
			$plan->fail( 'forbidden', '', __( 'You are not allowed to create %s.', 'rowferry' ), Post_Types::label( $plan->type ) );
		}
		if ( ! Post_Record::is_draft( $plan->values['post_status'] ?? 'draft' ) && ! $can( 'publish_posts' ) ) {
			/* translators: %s: A status. */
			$message = __( 'You are not allowed to publish, which the status “%s” takes. Use draft or pending.', 'rowferry' );
			$plan->fail( 'forbidden', 'post_status', $message, $plan->values['post_status'] );
		}
		$author = $plan->values['post_author'] ?? null;
		if ( null !== $author && User_Lookup::cell( wp_get_current_user() ) !== $author && ! $can( 'edit_others_posts' ) ) {
			$plan->fail( 'forbidden', 'post_author', __( 'You are not allowed to make someone else the author.', 'rowferry' ) );
		}
		if ( self::changes( $plan, 'sticky' ) && ! $can( 'edit_others_posts' ) && ! $can( 'publish_posts' ) ) {
			$plan->fail( 'forbidden', 'sticky', __( 'You are not allowed to make posts sticky.', 'rowferry' ) );
		}
		if ( self::changes( $plan, 'post_password' ) && ! $can( 'publish_posts' ) ) {
			$plan->fail( 'forbidden', 'post_password', __( 'You are not allowed to set a post’s password.', 'rowferry' ) );
		}
	}

	/**
	 * Whether a plan changes a field. For a new post, not being sticky is no change.
	 */
	private static function changes( Plan $plan, string $field ): bool {
		return isset( $plan->values[ $field ] ) && ( null !== $plan->record || 'sticky' !== $field || '1' === $plan->values[ $field ] );
	}
}
