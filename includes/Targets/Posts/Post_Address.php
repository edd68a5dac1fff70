<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use WP_Rewrite;

/**
 * Whether an update changes a post's address. This reads the answer from the permalink structure, since `get_permalink()`
 * would query the database for each row.
 *
 * @internal
 */
final class Post_Address {

	/** Where each tag of a permalink stands in a date such as 2024-03-04 05:06:07, and how long it is. */
	private const DATE_TAGS = array(
		'%year%'     => array( 0, 4 ),
		'%monthnum%' => array( 5, 2 ),
		'%day%'      => array( 8, 2 ),
		'%hour%'     => array( 11, 2 ),
		'%minute%'   => array( 14, 2 ),
		'%second%'   => array( 17, 2 ),
	);

	public static function changes( Plan $plan ): bool {
		$structure = self::structure( $plan );
		$has       = static fn( string $tag ): bool => false !== strpos( $structure, $tag );
		$before    = $plan->before( 'post_date' );
		$after     = $plan->after( 'post_date' );

		foreach ( self::DATE_TAGS as $tag => list( $start, $length ) ) {
			if ( $has( $tag ) && substr( $before, $start, $length ) !== substr( $after, $start, $length ) ) {
				return true;
			}
		}
		$moves = isset( $plan->values['post_parent'] ) && is_post_type_hierarchical( $plan->type );

		return ( $has( '%postname%' ) && ( isset( $plan->values['post_name'] ) || $moves ) )
			|| ( $has( '%author%' ) && isset( $plan->values['post_author'] ) );
	}

	/**
	 * This can only say "may": an address has just one of a post's categories, and plugins choose which.
	 */
	public static function may_change_with_category( Plan $plan ): bool {
		return isset( $plan->values['tax:category'] ) && false !== strpos( self::structure( $plan ), '%category%' );
	}

	/**
	 * The tags in a post's address. Empty if it has no address, or one with only its ID.
	 */
	private static function structure( Plan $plan ): string {
		$rewrite   = $GLOBALS['wp_rewrite'];
		$structure = $rewrite instanceof WP_Rewrite ? (string) $rewrite->permalink_structure : '';
		$type      = Post_Types::get( $plan->type );
		$front_ids = 'page' === get_option( 'show_on_front' ) ? wp_parse_id_list( (array) get_option( 'page_on_front' ) ) : array();
		$is_front  = in_array( (int) $plan->before( 'ID' ), $front_ids, true );

		if ( $is_front || ! is_post_type_viewable( $type ) ) {
			return '';
		}
		if ( 'post' === $type->name ) {
			return $structure;
		}
		// A custom type has its slug in a plain address too, as in ?product=mug.
		$has_slug = ( '' !== $structure && ( 'page' === $type->name || false !== $type->rewrite ) ) || ! empty( $type->query_var );

		return $has_slug ? '%postname%' : '';
	}
}
