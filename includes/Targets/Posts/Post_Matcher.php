<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Row_Key;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\References\Post_Access;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Finds the post that a row means. A key is looked up within the row's post type, and a slug within the row's parent too.
 *
 * @internal
 *
 * @phpstan-import-type Found from Post_Finder
 */
final class Post_Matcher {

	private Settings $settings;

	private Post_Finder $finder;

	private Post_Parents $parents;

	private Meta_Resolver $meta;

	public function __construct( Settings $settings, Post_Finder $finder, Post_Parents $parents, Meta_Resolver $meta ) {
		$this->settings = $settings;
		$this->finder   = $finder;
		$this->parents  = $parents;
		$this->meta     = $meta;
	}

	/** @param list<Plan> $plans The batch. */
	public function match( array $plans ): void {
		$types = Post_Types::usable( 'import' );
		foreach ( $plans as $plan ) {
			$type = $plan->cells['post_type'] ?? '';
			if ( 'auto-draft' === ( $plan->cells['post_status'] ?? '' ) ) {
				$message = __( 'An auto-draft is a post that was opened and never saved, so it is not imported.', 'rowferry' );
				$plan->skip( 'internal_row', 'post_status', $message );
			} elseif ( isset( $types[ $type ] ) ) {
				$plan->type = $type;
			} elseif ( in_array( $type, Post_Types::INTERNAL, true ) ) {
				/* translators: %s: A post type, such as revision. */
				$message = __( 'WordPress keeps rows of the type “%s” for itself, so they are not imported.', 'rowferry' );
				$plan->skip( 'internal_row', 'post_type', $message, $type );
			} elseif ( 'attachment' === $type ) {
				$message = __( 'A row cannot become an attachment. Put an image’s URL in the Featured image column of the post that shows it, or upload the file under Media.', 'rowferry' );
				$plan->fail( 'attachment_row', 'post_type', $message );
			} elseif ( '' !== $type ) {
				/* translators: 1: The text of a cell, 2: A list of post types. */
				$message = __( '“%1$s” is not a post type that you can import. Use one of: %2$s.', 'rowferry' );
				$plan->fail( 'unknown_type', 'post_type', $message, $type, implode( ', ', array_keys( $types ) ) );
			}
		}
		$this->parents->load( $plans );

		$field = $this->settings->match;
		$save  = function ( Plan $plan, string $cell ) use ( $field ): string {
			return 'post_title' === $field ? Post_Texts::saved( $field, $cell, 0 ) : $this->meta->saved_key( $plan, $field, $cell );
		};
		$keys  = Row_Key::of_batch( $plans, $field, array( Post_Finder::class, 'key' ), $save );
		$found = $this->finder->find( $field, Row_Key::texts( $keys ) );
		foreach ( $keys as $index => $key ) {
			$plan      = $plans[ $index ];
			$form      = $plan->key;
			$plan->key = $plan->type . ' ' . $form;
			if ( 'ID' === $field ) {
				$this->by_id( $plan, $form, $found[ $form ][0] ?? null );
			} else {
				$this->by_key( $plan, $key, $key->among( $found ) );
			}
		}
	}

	/**
	 * An ID from another site names an unrelated post here, and a wrong type is the one sure sign of that.
	 *
	 * @phpstan-param Found|null $post
	 */
	private function by_id( Plan $plan, string $id, ?array $post ): void {
		if ( ! Text::is_id( $id ) ) {
			/* translators: %s: The text of a cell. */
			$plan->fail( 'invalid_integer', 'ID', __( '“%s” is not an ID. Leave the cell blank for a new post.', 'rowferry' ), $id );
		} elseif ( null !== $post && $post['type'] !== $plan->type && ! Post_Access::may_read( (int) $id ) ) {
			/* translators: %s: The text of a cell. */
			$plan->fail( 'forbidden', 'ID', __( '“%s” matches a record that you are not allowed to edit.', 'rowferry' ), $id );
		} elseif ( null !== $post && $post['type'] !== $plan->type ) {
			/* translators: 1: An ID, 2: A post type, 3: Another post type. */
			$message = __( 'ID %1$s has the type “%2$s” here, not “%3$s”. If the file is from another site, map this column to Source ID.', 'rowferry' );
			$plan->fail( 'wrong_type', 'ID', $message, $id, $post['type'], $plan->type );
		} elseif ( null !== $post ) {
			$plan->candidates = array( $id );
		}
	}

	/** @phpstan-param array<Found> $posts Those of any type that have the row's key. */
	private function by_key( Plan $plan, Row_Key $key, array $posts ): void {
		$posts = array_filter( $posts, static fn( array $post ): bool => $post['type'] === $plan->type );
		if ( 'post_name' === $this->settings->match && is_post_type_hierarchical( $plan->type ) ) {
			$cell   = Reference::cell( $plan, 'post_parent' );
			$parent = '' === $cell ? '0' : $this->parents->id( $plan );
			$below  = array_filter( $posts, static fn( array $post ): bool => $post['parent'] === $parent );
			// A row that names no parent finds its slug on any level. A blank cell prefers the top level.
			$is_any_level = '' === $cell && ( array() === $below || ! isset( $plan->cells['post_parent'] ) );
			$posts        = $is_any_level ? $posts : $below;

			// The key has the parent's cell, not its ID: a parent that this file creates has no ID during the dry run.
			$plan->key .= ' ' . ( '0' === $cell ? '' : Key_Form::name( $cell ) );
		}
		$plan->candidates = $key->candidates( $posts );
	}
}
