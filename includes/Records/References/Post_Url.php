<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

/**
 * Reads the address of a post of this site. `url_to_postid()` takes a query for each address, so this gives the ID and the
 * slug that an address may hold, to be looked up in sets, and then compares it with the permalinks of those posts.
 *
 * @internal
 */
final class Post_Url {

	/** The arguments under which core leads to a post by its ID, whatever the permalinks are. */
	private const ID_ARGUMENTS = array( 'p', 'page_id', 'attachment_id' );

	/**
	 * Whether a cell is an address on this site's host, or one that starts with a slash.
	 */
	public static function is_of_site( string $cell ): bool {
		$is_address = 1 === preg_match( '~^(?:https?://|/)~i', $cell );

		return $is_address && in_array( self::host( $cell ), array( '', self::host( home_url() ) ), true );
	}

	/** @return array<string, string> What the address may hold, as `ID` and `post_name`. */
	public static function keys( string $url ): array {
		$arguments = self::arguments( $url );
		$id        = self::id( $url );
		if ( null !== $id ) {
			return array( 'ID' => $id );
		}
		if ( array() !== $arguments ) {
			return array( 'post_name' => basename( current( $arguments ) ) );
		}

		$last = (string) preg_replace( '/\.(?:html?|php)$/D', '', basename( self::path( $url ) ) );
		$keys = array( 'post_name' => $last );

		// A structure with %post_id%, as in /archives/12 or /12-harvest.
		return 1 === preg_match( '/^[1-9]\d*|[1-9]\d*$/D', $last, $number ) ? $keys + array( 'ID' => $number[0] ) : $keys;
	}

	public static function leads_to( string $url, int $id ): bool {
		if ( null !== self::id( $url ) ) {
			// Another site of a network has the same host, and IDs of its own.
			return self::path( $url ) === self::path( home_url() );
		}
		if ( ! Post_Access::may_read( $id ) ) {
			return false;
		}
		$permalink = (string) get_permalink( $id );

		return self::path( $url ) === self::path( $permalink ) && self::arguments( $url ) === self::arguments( $permalink );
	}

	private static function id( string $url ): ?string {
		$ids = array_intersect_key( self::arguments( $url ), array_flip( self::ID_ARGUMENTS ) );

		return array_shift( $ids );
	}

	/** @return array<string> The arguments that name a post, without those for tracking and the like. */
	private static function arguments( string $url ): array {
		wp_parse_str( (string) wp_parse_url( $url, PHP_URL_QUERY ), $arguments );
		$of_types = array_filter( array_column( get_post_types( array(), 'objects' ), 'query_var' ), 'is_string' );
		$names    = array_merge( self::ID_ARGUMENTS, $of_types );

		return array_filter( array_intersect_key( $arguments, array_flip( $names ) ), 'is_string' );
	}

	private static function host( string $url ): string {
		return (string) preg_replace( '/^www\./', '', strtolower( (string) wp_parse_url( $url, PHP_URL_HOST ) ) );
	}

	/**
	 * `parse_url()` damages letters outside ASCII under some locales.
	 */
	private static function path( string $url ): string {
		return trim( strtolower( rawurldecode( (string) preg_replace( '~^(?:https?:)?//[^/?#]*|[?#].*~is', '', $url ) ) ), '/' );
	}
}
