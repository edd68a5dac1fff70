<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Closure;
use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use WP_Error;
use WP_User;

/**
 * Saves a user's row and profile through core.
 *
 * Left alone, core filters again what it was not asked to change, hashes a hash, and reports success when the database
 * has refused the row. Each filter here acts once, so a plugin that saves a user from a hook is not affected.
 *
 * @internal
 */
final class User_Save {

	/**
	 * The hooks that are waiting, each with its callback and priority.
	 *
	 * @var list<array{string, Closure, int}>
	 */
	private array $hooks = array();

	/**
	 * Creates a user.
	 *
	 * @param array<string, string> $values By field, as they are to be stored.
	 * @param string                $mark   Stored with the row itself, and with its meta before any plugin hears of it.
	 */
	public function insert( array $values, string $mark ): int {
		$plain = $values[ User_Passwords::PLAIN ] ?? null;
		if ( null === $plain ) {
			// Nobody will ever know this password, and 256 random bits need no slow hash.
			$this->once( 'wp_hash_password_algorithm', PHP_INT_MAX, static fn(): string => PASSWORD_BCRYPT );
			$this->once( 'wp_hash_password_options', PHP_INT_MAX, static fn(): array => array( 'cost' => 4 ) );
		}

		$columns = array_intersect_key( $values, array_flip( User_Fields::COLUMNS ) );
		$profile = array_intersect_key( $values, array_flip( User_Fields::PROFILE ) );
		$args    = array(
			'user_pass' => $plain ?? bin2hex( random_bytes( 32 ) ),
			'role'      => User_Roles::of( $values['roles'] ?? '' )[0] ?? '',
		) + $columns + $profile;
		// Core has the last word on whether a slug is free.
		unset( $columns['user_nicename'] );

		// With a hyphen, the mark can never be taken for a key that resets the password.
		$this->pin( $columns + array( 'user_activation_key' => $mark ), array( User_Keys::MARK => $mark ) + $profile, true );
		$id = $this->run( static fn() => wp_insert_user( (object) wp_slash( $args ) ) );
		Sql::execute( 'UPDATE ' . Sql::db()->users . " SET user_activation_key = '' WHERE ID = %d AND user_activation_key = %s", $id, $mark );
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
		$this->once( 'user_contactmethods', PHP_INT_MAX, static fn(): array => array() );
		$this->pin( $pinned, $profile, false );
		// Slashing the password too is right: the login form hands it to core that way.
		$this->run( static fn() => wp_update_user( wp_slash( $args ) ) );
	}

	/**
	 * Makes core store exactly these values, and checks that it has before any plugin is told so.
	 *
	 * @param array<string, string> $columns  Of the users table.
	 * @param array<string, string> $meta     By key.
	 * @param bool                  $defaults Whether core's other meta is written too.
	 */
	private function pin( array $columns, array $meta, bool $defaults ): void {
		$this->once( 'wp_pre_insert_user_data', PHP_INT_MAX, static fn( $data ) => is_array( $data ) && array() !== $data ? array_merge( $data, $columns ) : $data );
		$this->once(
			'insert_user_meta',
			PHP_INT_MIN,
			static function ( $given, WP_User $user ) use ( $columns, $meta, $defaults ): array {
				$missing = array_diff_assoc( $columns, self::row( $user->ID ) );
				// Core clears this key after its filter when an email changes, even back to what it was.
				if ( array( 'user_activation_key' ) === array_keys( $missing ) ) {
					Sql::execute( 'UPDATE ' . Sql::db()->users . ' SET user_activation_key = %s WHERE ID = %d', $missing['user_activation_key'], $user->ID );
				} elseif ( array() !== $missing ) {
					throw new Refusal( 'not_saved', __( 'The database did not store this user.', 'rowferry' ) );
				}

				return wp_slash( $meta ) + ( $defaults ? (array) $given : array() );
			}
		);
	}

	private function once( string $hook, int $priority, Closure $filter ): void {
		$used          = false;
		$callback      = static function ( $value, $second = null ) use ( &$used, $filter ) {
			$first = ! $used;
			$used  = true;

			return $first ? $filter( $value, $second ) : $value;
		};
		$this->hooks[] = array( $hook, $callback, $priority );
		add_filter( $hook, $callback, $priority, 2 );
	}

	/**
	 * Calls core, and takes the filters off again.
	 *
	 * @param Closure(): (int|WP_Error) $save The call.
	 * @throws Refusal When core refuses.
	 */
	private function run( Closure $save ): int {
		try {
			$result = $save();
		} finally {
			foreach ( $this->hooks as list( $hook, $callback, $priority ) ) {
				remove_filter( $hook, $callback, $priority );
			}
			$this->hooks = array();
		}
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
