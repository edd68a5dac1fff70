<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Refusal;

/**
 * Sets the parts of a post that live outside its row: its terms, format, template and stickiness.
 *
 * @internal
 */
final class Post_Extras {

	/**
	 * @param array<int> $ids Term IDs.
	 * @throws Refusal When core does not.
	 */
	public static function set_terms( int $id, string $taxonomy, array $ids ): void {
		$result = wp_set_object_terms( $id, $ids, $taxonomy );
		if ( is_wp_error( $result ) ) {
			throw Refusal::by_core( $result );
		}
	}

	/** @param array<string, string> $values By field. Other fields among them are ignored. */
	public static function set( int $id, array $values ): void {
		if ( isset( $values['post_format'] ) ) {
			set_post_format( $id, $values['post_format'] );
		}

		$sticky = $values['sticky'] ?? null;
		if ( '1' === $sticky ) {
			stick_post( $id );
		} elseif ( '0' === $sticky ) {
			unstick_post( $id );
		}

		$template = $values['page_template'] ?? null;
		if ( '' === $template ) {
			delete_post_meta( $id, Post_Record::TEMPLATE_KEY );
		} elseif ( null !== $template ) {
			update_post_meta( $id, Post_Record::TEMPLATE_KEY, wp_slash( $template ) );
		}
	}
}
