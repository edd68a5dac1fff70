<?php
/**
 * Authors, as cells name them.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Sql;
use Rowferry\Text;
use WP_User;

/**
 * A cell names an author by ID, email or login, tried in that order. Export writes the login, which also means
 * something on another site.
 *
 * @internal
 */
final class Post_Authors {

	/**
	 * By cell.
	 *
	 * @var array<WP_User|null>
	 */
	private array $found = array();

	/**
	 * The cells of some users.
	 *
	 * @param array<string> $ids User IDs.
	 * @return array<string> By user ID.
	 */
	public static function cells( array $ids ): array {
		$cells = array();
		foreach ( Sql::rows( 'SELECT ID, user_login, user_email FROM ' . Sql::db()->users . ' WHERE ID IN (%d)', array_unique( $ids ) ) as $user ) {
			$cells[ $user['ID'] ] = self::spell( $user['ID'], $user['user_login'], $user['user_email'] );
		}

		return $cells;
	}

	public static function cell( WP_User $user ): string {
		return self::spell( (string) $user->ID, $user->user_login, $user->user_email );
	}

	/**
	 * Finds a user of this site.
	 */
	public function find( string $cell ): ?WP_User {
		$cell = trim( $cell );
		if ( ! array_key_exists( $cell, $this->found ) ) {
			$user = Text::is_id( $cell ) ? get_user_by( 'id', $cell ) : false;
			if ( false === $user && false !== strpos( $cell, '@' ) && Sql::can_hold( Sql::db()->users, 'user_email', $cell ) ) {
				$user = get_user_by( 'email', $cell );
			}
			if ( false === $user && Sql::can_hold( Sql::db()->users, 'user_login', sanitize_user( $cell ) ) ) {
				$user = get_user_by( 'login', $cell );
			}

			$this->found[ $cell ] = false !== $user && ( is_user_member_of_blog( $user->ID ) || is_super_admin( $user->ID ) ) ? $user : null;
		}

		return $this->found[ $cell ];
	}

	/**
	 * A login that could be read as another user's ID or email gives way.
	 */
	private static function spell( string $id, string $login, string $email ): string {
		if ( ! Text::is_id( $login ) && false === strpos( $login, '@' ) ) {
			return $login;
		}

		return '' === $email ? $id : $email;
	}
}
