<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;

/**
 * Who may do what to a user: core's capabilities, and one more rule.
 *
 * Core lets anyone who may edit users create an administrator, or take over an administrator's account. Here nobody can
 * give a right that they lack themselves, or change a user who has such a right.
 *
 * @internal
 */
final class User_Permissions {

	public static function may_edit( User_Record $user ): bool {
		return current_user_can( 'edit_user', (int) $user->id() ) && self::has_all_rights_of( $user );
	}

	public static function may_promote( User_Record $user ): bool {
		return ! self::is_self( $user ) && current_user_can( 'promote_user', (int) $user->id() ) && self::has_all_rights_of( $user );
	}

	public static function may_delete( User_Record $user ): bool {
		return ! self::is_self( $user ) && current_user_can( 'delete_user', (int) $user->id() ) && self::has_all_rights_of( $user );
	}

	public static function authorise( Plan $plan ): void {
		$user   = $plan->record;
		$fields = array_keys( $plan->values );
		$roles  = User_Roles::of( $plan->after( 'roles' ) );

		if ( ! $user instanceof User_Record ) {
			if ( ! current_user_can( 'create_users' ) ) {
				$plan->fail( 'forbidden', '', __( 'You are not allowed to create users.', 'rowferry' ) );
			} elseif ( array() !== array_diff( $roles, array( User_Roles::usual() ) ) && ! current_user_can( 'promote_users' ) ) {
				$plan->fail( 'forbidden', 'roles', __( 'You are not allowed to choose roles. Leave the cell blank for the site’s default role.', 'rowferry' ) );
			}
		} elseif ( self::is_self( $user ) && isset( $plan->values['roles'] ) ) {
			$plan->fail( 'own_account', 'roles', __( 'An import cannot change your own roles. Leave this row out, or give it the roles that you have.', 'rowferry' ) );
		} elseif ( self::is_self( $user ) && User_Passwords::among( $fields ) ) {
			$message = __( 'An import cannot change your own password, which would log you out. Leave the cell blank.', 'rowferry' );
			$field   = isset( $plan->values[ User_Passwords::HASH ] ) ? User_Passwords::HASH : User_Passwords::PLAIN;
			$plan->fail( 'own_account', $field, $message );
		} elseif ( isset( $plan->values['roles'] ) && ! self::may_promote( $user ) ) {
			/* translators: %s: A username. */
			$plan->fail( 'forbidden', 'roles', __( 'You are not allowed to change the roles of “%s”.', 'rowferry' ), $user->label() );
		} elseif ( array() !== array_diff( $fields, User_Fields::OF_SITE ) && ! $user->may_edit_account() ) {
			/* translators: %s: A username. */
			$message = __( 'You may change the roles of “%s”, but not the account. Leave the other columns out.', 'rowferry' );
			$plan->fail( 'forbidden', '', $message, $user->label() );
		}
		if ( ! $plan->is_open() ) {
			return;
		}

		foreach ( array_diff( $roles, User_Roles::of( $plan->before( 'roles' ) ) ) as $role ) {
			if ( ! self::may_grant( $role ) ) {
				/* translators: %s: A role. */
				$message = __( 'You are not allowed to give the role “%s”. Choose one whose rights you have yourself.', 'rowferry' );
				$plan->fail( 'forbidden', 'roles', $message, $role );
			}
		}
	}

	public static function may_revert( Entry $entry, User_Record $user ): bool {
		if ( Plan::CREATE === $entry->outcome ) {
			return self::may_delete( $user );
		}
		if ( in_array( 'roles', $entry->fields, true ) ) {
			$returning = array_diff( User_Roles::of( $entry->intent['grants'] ?? '' ), $user->grants() );
			$grantable = array_filter( $returning, array( self::class, 'may_grant' ) );
			if ( ! self::may_promote( $user ) || count( $grantable ) < count( $returning ) ) {
				return false;
			}
		}
		if ( self::is_self( $user ) && User_Passwords::among( $entry->fields ) ) {
			return false;
		}

		$is_site_only = array() === array_diff( $entry->fields, User_Fields::OF_SITE );

		return $user->may_edit_account() || ( $is_site_only && self::may_promote( $user ) );
	}

	/**
	 * Whether the current user may hand out a role or a single capability.
	 */
	public static function may_grant( string $grant ): bool {
		require_once ABSPATH . 'wp-admin/includes/user.php';

		$is_editable = ! wp_roles()->is_role( $grant ) || isset( get_editable_roles()[ $grant ] );

		return $is_editable && self::has_all_capabilities( array( $grant ) );
	}

	private static function has_all_rights_of( User_Record $user ): bool {
		$is_above = is_multisite() && ! is_super_admin() && is_super_admin( (int) $user->id() );

		return self::is_self( $user ) || ( ! $is_above && self::has_all_capabilities( $user->grants() ) );
	}

	/**
	 * Whether the current user has every capability of some roles or single capabilities. Whoever runs the installation
	 * counts as having all, since plugins add roles with capabilities of their own and often give those to no other role.
	 *
	 * @param list<string> $grants Roles and single capabilities.
	 */
	private static function has_all_capabilities( array $grants ): bool {
		$me = wp_get_current_user();
		if ( is_multisite() ? is_super_admin() : in_array( 'administrator', $me->roles, true ) ) {
			return true;
		}

		foreach ( $grants as $grant ) {
			// Not current_user_can(): a network denies `unfiltered_html` to the giver and the receiver alike.
			$needed  = array_filter( get_role( $grant )->capabilities ?? array( $grant => true ) );
			$lacking = array_diff_key( $needed, array_filter( $me->allcaps ) );
			if ( array() !== preg_grep( '/^level_\d+$/', array_keys( $lacking ), PREG_GREP_INVERT ) ) {
				return false;
			}
		}

		return true;
	}

	private static function is_self( User_Record $user ): bool {
		return get_current_user_id() === (int) $user->id();
	}
}
