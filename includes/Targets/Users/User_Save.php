<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Temporary_Hooks;
use WP_Error;
use WP_User;

/**
 * Saves a user's row and profile through core.
 *
 * By itself, core filters again what it was not asked to change, hashes a hash, and reports success when the database has
 * refused the row. Each filter here acts once, so a plugin that saves a user from a hook is not affected.
 *
 * @internal
 */
final class User_Save {

	/**
	 * @param array<string, string> $values By field, as they are to be stored.
	 * @param string                $mark   Finds the user again after a kill. It is stored in the row itself, and in the
	 *                                      meta before any plugin hears of the user.
	 */
	public function insert( array $values, string $mark ): int {
		$hooks = new Temporary_Hooks();
		$plain = $values[ User_Passwords::PLAIN ] ?? null;
		if ( null === $plain ) {
			// Nobody will ever know this password, and 256 random bits need no slow hash.
			$hooks->once( 'wp_hash_password_algorithm', static fn(): string => PASSWORD_BCRYPT, PHP_INT_MAX );
			$hooks->once( 'wp_hash_password_options', static fn(): array => array( 'cost' => 4 ), PHP_INT_MAX );
		}

		$columns = array_intersect_key( $values, array_flip( User_Fields::COLUMNS ) );
		$profile = array_intersect_key( $values, array_flip( User_Fields::PROFILE ) );
		$args    = array(
			'user_pass' => $plain ?? bin2hex( random_bytes( 32 ) ),
			'role'      => User_Roles::of( $values['roles'] ?? '' )[0] ?? '',
		) + $columns + $profile;
		// The slug is not pinned, so that core can number one that is taken.
		unset( $columns['user_nicename'] );

		// The mark has a hyphen, so it can never be taken for a key that resets the password.
		self::pin( $hooks, $columns + array( 'user_activation_key' => $mark ), array( User_Keys::MARK => $mark ) + $profile, true );
		$id    = self::id_from( $hooks->around( static fn() => wp_insert_user( (object) wp_slash( $args ) ) ) );
		$query = 'UPDATE ' . Sql::db()->users . " SET user_activation_key = '' WHERE ID = %d AND user_activation_key = %s";
		Sql::execute( $query, $id, $mark );
		wp_cache_delete( $id, 'users' );

		return $id;
	}

	/**
	 * Changes some columns and profile fields, and no others.
	 *
	 * @param array<string, string> $values By field or column, as they are to be stored.
	 */
	public function update( int $id, array $values ): void {
		clean_user_cache( $id );
		$stored  = self::row( $id );
		$columns = array_intersect_key( $values, $stored );
		$profile = array_intersect_key( $values, array_flip( User_Fields::PROFILE ) );
		$args    = array( 'ID' => $id ) + array_diff_key( $columns, array( 'user_pass' => true ) ) + $profile;
		$pinned  = $columns + array_diff_key( $stored, array( 'ID' => true ) );

		if ( isset( $values[ User_Passwords::PLAIN ] ) ) {
			$args['user_pass'] = $values[ User_Passwords::PLAIN ];
			unset( $pinned['user_pass'] );
		}
		// Core would add a blank row for each contact method.
		$hooks = ( new Temporary_Hooks() )->once( 'user_contactmethods', static fn(): array => array(), PHP_INT_MAX );
		self::pin( $hooks, $pinned, $profile, false );
		// Slashing the password too is right: the login form hands it to core that way.
		self::id_from( $hooks->around( static fn() => wp_update_user( wp_slash( $args ) ) ) );
	}

	/**
	 * Makes core store exactly these values, and checks that it has done so before any plugin hears of the save.
	 *
	 * @param array<string, string> $columns  Of the users table.
	 * @param array<string, string> $meta     By key.
	 * @param bool                  $defaults Whether core's other meta is written too.
	 */
	private static function pin( Temporary_Hooks $hooks, array $columns, array $meta, bool $defaults ): void {
		$pin_columns = static fn( $data ) => is_array( $data ) && array() !== $data ? array_merge( $data, $columns ) : $data;
		$pin_meta    = static function ( $given, WP_User $user ) use ( $columns, $meta, $defaults ): array {
			$missing = array_diff_assoc( $columns, self::row( $user->ID ) );
			// Core clears this key after its filter when an email changes, even back to what it was.
			if ( array( 'user_activation_key' ) === array_keys( $missing ) ) {
				$query = 'UPDATE ' . Sql::db()->users . ' SET user_activation_key = %s WHERE ID = %d';
				Sql::execute( $query, $missing['user_activation_key'], $user->ID );
			} elseif ( array() !== $missing ) {
				throw new Refusal( 'not_saved', __( 'The database did not store this user.', 'rowferry' ) );
			}

			return wp_slash( $meta ) + ( $defaults ? (array) $given : array() );
		};

		$hooks->once( 'wp_pre_insert_user_data', $pin_columns, PHP_INT_MAX );
		$hooks->once( 'insert_user_meta', $pin_meta, PHP_INT_MIN, 2 );
	}

	/**
	 * @param int|WP_Error $result What core's function returned.
	 * @throws Refusal When core has refused.
	 */
	private static function id_from( $result ): int {
		if ( $result instanceof WP_Error ) {
			throw Refusal::by_core( $result );
		}

		return $result;
	}

	/**
	 * A user's row as the database has it now.
	 *
	 * @return array<string, string>
	 */
	private static function row( int $id ): array {
		return Sql::rows( 'SELECT * FROM ' . Sql::db()->users . ' WHERE ID = %d', $id )[0] ?? array();
	}
}
