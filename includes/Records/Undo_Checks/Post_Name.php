<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Records\Registered;
use Rowferry\Runtime\Text;

/**
 * Names a post in the reason that an undo gives. Such reasons are stored, and other users can read them, so only a title
 * that is public is quoted.
 *
 * @internal
 */
final class Post_Name {

	/** The columns that `of()` needs. */
	public const COLUMNS = 'ID, post_type, post_status, post_title';

	/**
	 * As in `“About us” (Page 12)`, or `Page 12`.
	 *
	 * @param array<string, string> $post Its row.
	 */
	public static function of( array $post ): string {
		$labels = get_post_type_object( $post['post_type'] )->labels ?? null;
		$type   = Registered::label( $labels->singular_name ?? null, $post['post_type'] );
		$public = is_post_type_viewable( $post['post_type'] ) || 0 === strpos( $post['post_type'], 'wp_' );
		if ( ! $public || 'publish' !== $post['post_status'] || '' === $post['post_title'] ) {
			/* translators: 1: A post type, such as “Page”, 2: An ID. */
			return sprintf( _x( '%1$s %2$d', 'post type and ID', 'rowferry' ), $type, $post['ID'] );
		}

		/* translators: 1: A title, 2: A post type, such as “Page”, 3: An ID. */
		return sprintf( __( '“%1$s” (%2$s %3$d)', 'rowferry' ), Text::brief( $post['post_title'] ), $type, $post['ID'] );
	}
}
