<?php
/**
 * The logins of new users.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Import\Plan;

/**
 * Checks those that a file gives, and derives the others from the email.
 *
 * @internal
 */
final class User_Logins {

	/** Leaves room for a number within the 50 characters of a slug. */
	private const STEM_LENGTH = 40;

	/**
	 * Gives each plan a login that is free and allowed, or refuses it.
	 *
	 * @param array<int, Plan> $plans Rows that create a user and have an email.
	 */
	public static function settle( array $plans ): void {
		$network  = is_multisite() && array() !== $plans ? User_Network::load() : null;
		$reserved = self::reserved();
		$stems    = array();
		$taken    = array_merge( $reserved, null === $network ? array() : $network->reserved_logins() );
		foreach ( $plans as $index => $plan ) {
			$login   = strtolower( $plan->after( 'user_login' ) );
			$taken[] = $login;
			if ( '' === $login ) {
				$stems[ $index ] = self::stem( $plan );
			} elseif ( in_array( $login, $reserved, true ) ) {
				/* translators: %s: A username. */
				$plan->fail( 'invalid_login', 'user_login', __( 'This site reserves the username “%s”. Choose another, or leave the cell blank.', 'rowferry' ), $plan->after( 'user_login' ) );
			}
		}

		foreach ( User_Numbers::free( 'user_login', $stems, $taken ) as $index => $login ) {
			$plans[ $index ]->values['user_login'] = $login;
		}

		foreach ( $plans as $plan ) {
			if ( null !== $network && $plan->is_open() ) {
				$network->check( $plan );
			}
		}
	}

	/**
	 * Super admins are a list of logins, so whoever takes one that has no account becomes one.
	 *
	 * @return array<string> In lower case.
	 */
	private static function reserved(): array {
		$illegal = (array) apply_filters( 'illegal_user_logins', array() ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.

		return array_map( 'strtolower', array_filter( array_merge( $illegal, is_multisite() ? get_super_admins() : array() ), 'is_string' ) );
	}

	/**
	 * The part of the email before the @, in the characters that the site allows.
	 */
	private static function stem( Plan $plan ): string {
		$local = strtolower( (string) strstr( $plan->cells['user_email'], '@', true ) );
		$stem  = trim( (string) substr( (string) preg_replace( is_multisite() ? '/[^a-z0-9]/' : '/[^a-z0-9._-]/', '', $local ), 0, self::STEM_LENGTH ), '._-' );

		return 1 === preg_match( '/[a-z]/', $stem ) && ( ! is_multisite() || strlen( $stem ) >= 4 ) ? $stem : 'user' . $stem;
	}
}
