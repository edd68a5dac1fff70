<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Records\Intent;
use Rowferry\Records\Secret;
use Rowferry\Records\Terms\Side_Term_Finder;
use Rowferry\Records\Undo_Checks\Earlier_Links;

/**
 * What the journal keeps of a post. The keys of an intent:
 *
 * - `since`: the highest post ID before the batch. What the row makes comes after it.
 * - `guid`: of a new post, by which it is found when PHP died before its ID was journalled.
 * - `column:NAME`, `terms:TAXONOMY`, `meta:KEY`, `sticky`: the raw earlier values of an update.
 * - `new:TAXONOMY`: the paths of terms that did not exist.
 * - Those of Earlier_Links, Side_Term_Finder, Author_Accounts and the stores.
 *
 * @internal
 */
final class Post_Intent {

	/**
	 * @param array<string, string> $intent The stores' share.
	 * @return array<string, string>
	 */
	public static function of( Plan $plan, array $intent, int $since ): array {
		if ( $plan->record instanceof Post_Record ) {
			$earlier = self::earlier( $plan, $plan->record ) + $intent;
			$intent  = Earlier_Links::note_broken( self::broken_links( $plan, $plan->record ), $earlier );
		} else {
			$intent['guid'] = 'urn:uuid:' . self::uuid();
		}

		foreach ( Intent::part( $plan->additions, Post_Fields::TAX_PREFIX ) as $taxonomy => $cell ) {
			$intent[ 'new:' . $taxonomy ]      = $cell;
			$intent[ Side_Term_Finder::BY_ID ] = '1';
		}
		$format = Post_Record::FORMAT_PREFIX . ( $plan->values['post_format'] ?? '' );
		if ( Post_Record::FORMAT_PREFIX !== $format && null === term_exists( $format, 'post_format' ) ) {
			$intent['new:post_format'] = $format;
		}

		return $intent + array( 'since' => (string) $since );
	}

	/** @return list<string> The columns that an update lets core write. All others are pinned. */
	public static function columns( Plan $plan ): array {
		$columns = array( ...array_intersect( Post_Fields::COLUMNS, array_keys( $plan->values ) ), ...Post_Modified::FIELDS );
		if ( isset( $plan->values['post_status'] ) ) {
			array_push( $columns, 'post_date', 'post_date_gmt', 'post_name' );
		}
		if ( isset( $plan->values['post_parent'] ) ) {
			$columns[] = 'post_name';
		}

		return array_values( array_unique( $columns ) );
	}

	/** @return array<string, string> The values that an update will overwrite. */
	private static function earlier( Plan $plan, Post_Record $record ): array {
		$intent  = array();
		$columns = self::columns( $plan );
		foreach ( $columns as $column ) {
			$value                         = $record->columns[ $column ];
			$intent[ 'column:' . $column ] = 'post_password' === $column ? Secret::seal( $value ) : $value;
		}

		$changes_key = array(
			'_wp_old_slug'            => in_array( 'post_name', $columns, true ),
			'_wp_old_date'            => in_array( 'post_date', $columns, true ),
			Post_Record::TEMPLATE_KEY => isset( $plan->values['page_template'] ),
		);

		$intent += $record->meta->snapshots( array_keys( array_filter( $changes_key ) ) );

		$changed = array_map( array( Post_Fields::class, 'taxonomy_of' ), array_keys( $plan->values ) );
		foreach ( get_object_taxonomies( $record->type(), 'objects' ) as $taxonomy ) {
			$terms = $record->terms[ $taxonomy->name ] ?? array();
			// Any save gives a post the default term of a taxonomy in which it has none.
			$has_default = 'category' === $taxonomy->name || ! empty( $taxonomy->default_term );
			if ( in_array( $taxonomy->name, $changed, true ) || ( array() === $terms && $has_default ) ) {
				$intent[ 'terms:' . $taxonomy->name ] = implode( ',', $terms );
			}
		}

		if ( isset( $plan->values['sticky'] ) ) {
			$intent['sticky'] = $record->value( 'sticky' );
		}

		return $intent;
	}

	/** @return array<string, bool> Whether each link that an update replaces points at nothing already. */
	private static function broken_links( Plan $plan, Post_Record $record ): array {
		$author = isset( $plan->values['post_author'] ) ? (int) $record->columns['post_author'] : 0;
		$parent = isset( $plan->values['post_parent'] ) ? (int) $record->columns['post_parent'] : 0;

		return array(
			'post_parent' => $parent > 0 && null === get_post( $parent ),
			'post_author' => $author > 0 && ( '' === $record->author || ( is_multisite() && ! is_user_member_of_blog( $author ) ) ),
		);
	}

	/**
	 * Older releases of core draw `wp_generate_uuid4()` from a 32-bit seed, and so repeat themselves.
	 */
	private static function uuid(): string {
		return (string) preg_replace( '/^(.{8})(.{4}).(.{3}).(.{3})/', '$1-$2-4$3-a$4-', bin2hex( random_bytes( 16 ) ) );
	}
}
