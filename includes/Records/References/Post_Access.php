<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

/**
 * Which posts the current user may know of.
 *
 * @internal
 *
 * @phpstan-import-type Found from Post_Finder
 */
final class Post_Access {

	/**
	 * Keeps the posts that the current user may know of, so that no row finds another by its title or slug.
	 *
	 * @phpstan-param array<list<Found>> $found From Post_Finder.
	 * @phpstan-return array<list<Found>>
	 */
	public static function readable( array $found ): array {
		_prime_post_caches( wp_parse_id_list( array_column( array_merge( array(), ...array_values( $found ) ), 'id' ) ), false, false );

		$may_read = static fn( array $post ): bool => self::may_read( (int) $post['id'] );

		return array_map( static fn( array $posts ): array => array_values( array_filter( $posts, $may_read ) ), $found );
	}

	public static function may_read( int $id ): bool {
		$post = get_post( $id );
		if ( null === $post || ! post_type_exists( $post->post_type ) ) {
			return false;
		}

		// Core complains when asked about reading a status that is not registered any more.
		$has_status = null !== get_post_status_object( (string) get_post_status( $post ) );

		return current_user_can( 'edit_post', $id ) || ( $has_status && current_user_can( 'read_post', $id ) );
	}
}
