<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Internal\Numbered_Name;
use Rowferry\Api\Plan;

/**
 * Plans the logins of new users: checks those that the file gives, and derives the others from the emails.
 *
 * @internal
 */
final class User_Logins {

	/** The longest start of a derived login. It leaves room for a number within the 50 characters of a slug. */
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
				$message = __( 'This site reserves the username “%s”. Choose another, or leave the cell blank.', 'rowferry' );
				$plan->fail( 'invalid_login', 'user_login', $message, $plan->after( 'user_login' ) );
			}
		}

		self::derive( $plans, $stems, $taken );

		foreach ( $plans as $plan ) {
			if ( null !== $network && $plan->is_open() ) {
				$network->check( $plan );
			}
		}
	}

	/**
	 * Gives out the logins that are derived from emails, with a number where one is taken: `info`, `info2`.
	 *
	 * @param array<int, Plan>   $plans Rows that create a user.
	 * @param array<int, string> $stems The logins without a number, for the rows that give none, under the keys of their plans.
	 * @param array<string>      $taken Logins to avoid, beside those of the site's users.
	 */
	private static function derive( array $plans, array $stems, array $taken ): void {
		// A second row with the same email takes no number of its own: it will be refused, unless the first is left out.
		$email_of  = static fn( Plan $plan ): string => strtolower( $plan->after( 'user_email' ) );
		$emails    = array_map( $email_of, array_intersect_key( $plans, $stems ) );
		$distinct  = array_unique( $emails );
		$first_row = array_flip( $distinct );
		$lowest    = array_map( static fn( Plan $plan ): int => $plan->first_number, $plans );
		$logins    = User_Numbers::free( 'user_login', array_intersect_key( $stems, $distinct ), $taken, $lowest );

		foreach ( $emails as $index => $email ) {
			$login  = $logins[ $first_row[ $email ] ];
			$stem   = $stems[ $first_row[ $email ] ];
			$number = max( 1, (int) substr( $login, strlen( $stem ) ) );

			$plans[ $index ]->values['user_login'] = $login;
			$plans[ $index ]->numbered             = new Numbered_Name( 'user_login', $login, $stem, $number, Numbered_Name::YIELDS );
		}
	}

	/**
	 * The logins that no new user may get. Super admins are only a list of logins, so whoever took a listed login that has
	 * no account would become one.
	 *
	 * @return array<string> In lower case.
	 */
	public static function reserved(): array {
		$illegal = (array) apply_filters( 'illegal_user_logins', array() ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.
		$supers  = is_multisite() ? get_super_admins() : array();

		return array_map( 'strtolower', array_filter( array_merge( $illegal, $supers ), 'is_string' ) );
	}

	/**
	 * The part of the email before the @, in the characters that the site allows.
	 */
	private static function stem( Plan $plan ): string {
		$local = strtolower( (string) strstr( $plan->cells['user_email'], '@', true ) );
		$plain = (string) preg_replace( is_multisite() ? '/[^a-z0-9]/' : '/[^a-z0-9._-]/', '', $local );
		$stem  = trim( (string) substr( $plain, 0, self::STEM_LENGTH ), '._-' );

		$is_usable = 1 === preg_match( '/[a-z]/', $stem ) && ( ! is_multisite() || strlen( $stem ) >= 4 );

		return $is_usable ? $stem : 'user' . $stem;
	}
}
