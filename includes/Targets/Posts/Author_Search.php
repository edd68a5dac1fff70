<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Records\Person_Name;
use Rowferry\Records\References\User_Lookup;
use WP_User;
use WP_User_Query;

/**
 * Finds users for a picker of authors. Core's route for users would not do: security plugins turn it off, and it gives no
 * logins to the administrator of a network's site.
 *
 * Someone who may not list users gets only the display names and IDs of those who can write such posts, and searches
 * nothing else.
 *
 * @internal
 */
final class Author_Search {

	private const LIMIT = 20;

	/** @return array<string> Labels by the cell that names each user. */
	public static function find( string $type, string $search ): array {
		$may_list = current_user_can( 'list_users' );
		$query    = array(
			'number'      => self::LIMIT,
			'orderby'     => 'display_name',
			'count_total' => false,
		);
		if ( '' !== $search ) {
			$query['search']         = "*{$search}*";
			$query['search_columns'] = $may_list ? array( 'display_name', 'user_login', 'user_email' ) : array( 'display_name' );
		}
		// Before anything is typed, the few writers are of more use than the first of 50,000 customers.
		if ( '' === $search || ! $may_list ) {
			$query['capability'] = array( Post_Types::capability( $type, 'edit_posts' ) );
		}
		if ( ! Post_Types::user_can( $type, 'edit_others_posts' ) ) {
			$query['include'] = array( get_current_user_id() );
		}

		$found = array();
		foreach ( ( new WP_User_Query( $query ) )->get_results() as $user ) {
			if ( ! $user instanceof WP_User ) {
				continue;
			}
			$name = Person_Name::cell( 'display_name', $user->display_name );
			if ( $may_list ) {
				/* translators: 1: A user's display name, 2: The user's login. */
				$found[ User_Lookup::cell( $user ) ] = sprintf( _x( '%1$s (%2$s)', 'user', 'rowferry' ), $name, $user->user_login );
			} else {
				$found[ (string) $user->ID ] = $name;
			}
		}

		return $found;
	}
}
