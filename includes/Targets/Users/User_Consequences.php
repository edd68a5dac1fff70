<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;
use Rowferry\Runtime\Text;
use Rowferry\Summary\Consequences;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Sentence;
use Rowferry\Summary\Wording;

/**
 * What a review says about users: who gets which role, who gets a mail, and whose way of logging in changes.
 *
 * @internal
 */
final class User_Consequences implements Consequences {

	/** With any of these a user runs the site, or can give themselves the rights to. */
	private const ADMIN_CAPABILITIES = array( 'manage_options', 'promote_users', 'install_plugins', 'edit_plugins', 'edit_themes' );

	private bool $sends_link;

	public function __construct( bool $sends_link ) {
		$this->sends_link = $sends_link;
	}

	public function effects( Plan $plan ): array {
		$is_new    = null === $plan->record;
		$roles     = User_Roles::of( $plan->after( 'roles' ) );
		$has_roles = $is_new || isset( $plan->values['roles'] );
		$was_admin = $has_roles && self::has_admin_role( User_Roles::of( $plan->before( 'roles' ) ) );
		$is_admin  = $has_roles && self::has_admin_role( $roles );

		$counted = array(
			'mail'     => $is_new && $this->sends_link,
			'roles'    => ! $is_new && $has_roles,
			'email'    => ! $is_new && isset( $plan->values['user_email'] ),
			'password' => ! $is_new && User_Passwords::among( array_keys( $plan->values ) ),
		);
		// An empty role stands for having none.
		$role_effect = $is_new ? 'new_role' : 'role';
		$roles       = array() === $roles ? array( '' ) : $roles;
		foreach ( $roles as $role ) {
			$counted[ "{$role_effect} {$role}" ] = $has_roles;
		}
		$named = array(
			'new_admin'     => $is_new && $is_admin,
			'promoted'      => ! $is_new && $is_admin && ! $was_admin,
			'demoted'       => $was_admin && ! $is_admin,
			'made_up_login' => $is_new && '' === trim( $plan->cells['user_login'] ?? '' ),
		);

		return array_fill_keys( array_keys( array_filter( $counted ) ), '' )
			+ array_fill_keys( array_keys( array_filter( $named ) ), $plan->after( 'user_login' ) );
	}

	public function sentences( Effect_Counts $counts ): array {
		$sentence = static function ( string $effect, string $field, string ...$details ) use ( $counts ): Sentence {
			return $counts->sentence( $effect, $field, self::formats( $counts->rows( $effect ) )[ $effect ], ...$details );
		};

		return array(
			$sentence( 'create', '', self::roles( $counts->details( 'new_role' ), $counts->rows( 'create' ) ) ),
			$sentence( 'new_admin', 'roles', $counts->names( 'new_admin' ) )->grave(),
			$sentence( 'promoted', 'roles', $counts->names( 'promoted' ) )->grave(),
			$sentence( 'mail', 'user_email' )->grave(),
			$sentence( 'roles', 'roles', self::roles( $counts->details( 'role' ), $counts->rows( 'roles' ) ) ),
			$sentence( 'demoted', 'roles', $counts->names( 'demoted' ) ),
			$sentence( 'made_up_login', 'user_login', $counts->names( 'made_up_login' ) ),
			$sentence( 'email', 'user_email' ),
			$sentence( 'password', '' ),
		);
	}

	/** @return array<string, string> The sentences for a number of rows, by effect. */
	private static function formats( int $rows ): array {
		return array(
			/* translators: 1: A number of users, 2: Their roles, such as “as Editor”. */
			'create'        => _n( '%1$s new user, %2$s.', '%1$s new users, %2$s.', $rows, 'rowferry' ),
			/* translators: 1: A number of users, 2: Some usernames. */
			'new_admin'     => _n( '%1$s new administrator: %2$s.', '%1$s new administrators: %2$s.', $rows, 'rowferry' ),
			/* translators: 1: A number of users, 2: Some usernames. */
			'promoted'      => _n( '%1$s user becomes an administrator: %2$s.', '%1$s users become administrators: %2$s.', $rows, 'rowferry' ),
			/* translators: %s: A number of users. */
			'mail'          => _n( '%s person gets a mail to set their password, which an undo cannot take back.', '%s people get a mail to set their password, which an undo cannot take back.', $rows, 'rowferry' ),
			/* translators: 1: A number of users, 2: Their new roles, such as “as Editor”. */
			'roles'         => _n( '%1$s user changes role: now %2$s.', '%1$s users change roles: now %2$s.', $rows, 'rowferry' ),
			/* translators: 1: A number of users, 2: Some usernames. */
			'demoted'       => _n( '%1$s user is no longer an administrator: %2$s.', '%1$s users are no longer administrators: %2$s.', $rows, 'rowferry' ),
			/* translators: 1: A number of users, 2: Some usernames. */
			'made_up_login' => _n( '%1$s username is made from the email: %2$s.', '%1$s usernames are made from the emails: %2$s.', $rows, 'rowferry' ),
			/* translators: %s: A number of users. */
			'email'         => _n( '%s user gets another email address.', '%s users get another email address.', $rows, 'rowferry' ),
			/* translators: %s: A number of users. */
			'password'      => _n( '%s user gets another password and is logged out.', '%s users get another password and are logged out.', $rows, 'rowferry' ),
		);
	}

	/**
	 * Says which roles some users have afterwards.
	 *
	 * @param list<array{string, int}> $roles Each with its number of users.
	 */
	private static function roles( array $roles, int $users ): string {
		$labels = User_Roles::labels();
		$word   = static function ( string $role ) use ( $labels ): string {
			if ( '' === $role ) {
				return __( 'without a role', 'rowferry' );
			}

			/* translators: %s: The name of a role. */
			return sprintf( _x( 'as %s', 'role of users', 'rowferry' ), $labels[ $role ] ?? Text::brief( $role ) );
		};

		return Wording::shares( $roles, $users, $word );
	}

	/**
	 * Whether any of some roles has an administrator's rights. Plugins add such roles under other names.
	 *
	 * @param list<string> $roles Slugs.
	 */
	private static function has_admin_role( array $roles ): bool {
		foreach ( $roles as $role ) {
			$capabilities = array_keys( array_filter( get_role( $role )->capabilities ?? array() ) );
			if ( 'administrator' === $role || array() !== array_intersect( self::ADMIN_CAPABILITIES, $capabilities ) ) {
				return true;
			}
		}

		return false;
	}
}
