<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Internal\Numbered_Name;
use Rowferry\Api\Plan;

/**
 * The logins of new users.
 *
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

		self::make_up( $plans, $stems, $taken );

		foreach ( $plans as $plan ) {
			if ( null !== $network && $plan->is_open() ) {
				$network->check( $plan );
			}
		}
	}

	/**
	 * Numbers the logins that are made from emails: `info`, `info2`.
	 *
	 * @param array<int, Plan>   $plans Rows that create a user.
	 * @param array<int, string> $stems For those that give no login, by the same keys.
	 * @param array<string>      $taken Logins to avoid, beside those of the site's users.
	 */
	private static function make_up( array $plans, array $stems, array $taken ): void {
		// A second row with an email takes no number: it will be refused, unless the first is left out.
		$emails = array_map( static fn( Plan $plan ): string => strtolower( $plan->after( 'user_email' ) ), array_intersect_key( $plans, $stems ) );
		$firsts = array_unique( $emails );
		$from   = array_map( static fn( Plan $plan ): int => $plan->first_number, $plans );
		$logins = User_Numbers::free( 'user_login', array_intersect_key( $stems, $firsts ), $taken, $from );
		$first  = array_flip( $firsts );

		foreach ( $emails as $index => $email ) {
			$login  = $logins[ $first[ $email ] ];
			$stem   = $stems[ $first[ $email ] ];
			$number = max( 1, (int) substr( $login, strlen( $stem ) ) );

			$plans[ $index ]->values['user_login'] = $login;
			$plans[ $index ]->numbered             = new Numbered_Name( 'user_login', $login, $stem, $number, Numbered_Name::YIELDS );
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
