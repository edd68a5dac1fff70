<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;
use Rowferry\Database\Sql;
use WP_Error;

/**
 * A network's rules for new accounts. They are those of `wpmu_validate_user_signup()`, which is not called because it
 * deletes old signups and takes four queries for each row.
 *
 * @internal
 */
final class User_Network {

	/** The logins that core bans while the network has no list of its own. */
	private const BANNED = array( 'www', 'web', 'root', 'admin', 'main', 'invite', 'administrator' );

	/** @var list<array<string, string>> The logins and emails of people who have signed up in the last two days. */
	private array $signups;

	/** @param list<array<string, string>> $signups In lower case. */
	private function __construct( array $signups ) {
		$this->signups = $signups;
	}

	public static function load(): self {
		$query = 'SELECT LOWER(user_login) AS login, LOWER(user_email) AS email FROM ' . Sql::db()->signups;
		$since = gmdate( 'Y-m-d H:i:s', time() - 2 * DAY_IN_SECONDS );

		return new self( Sql::rows( "{$query} WHERE active = 0 AND registered >= %s", $since ) );
	}

	/**
	 * The logins that are banned, or held for a signup.
	 *
	 * @return array<string>
	 */
	public function reserved_logins(): array {
		$banned = get_site_option( 'illegal_names' );
		$banned = is_array( $banned ) ? array_filter( $banned, 'is_string' ) : self::BANNED;

		return array_merge( $banned, array_column( $this->signups, 'login' ) );
	}

	public function check( Plan $plan ): void {
		$login = $plan->after( 'user_login' );
		$email = $plan->after( 'user_email' );

		$result = apply_filters(
			'wpmu_validate_user_signup', // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook, through which networks loosen or tighten the rules.
			array(
				'user_name'     => $login,
				'orig_username' => $login,
				'user_email'    => $email,
				'errors'        => $this->errors( $login, $email ),
			)
		);
		$errors = ( (array) $result )['errors'] ?? null;
		if ( $errors instanceof WP_Error && $errors->has_errors() ) {
			$field = 'user_email' === $errors->get_error_code() ? 'user_email' : 'user_login';
			$plan->fail( 'network_rule', $field, wp_strip_all_tags( $errors->get_error_message() ) );
		}
	}

	/** The errors have the codes `user_name` and `user_email`. */
	public function errors( string $login, string $email ): WP_Error {
		$errors  = new WP_Error();
		$domains = get_site_option( 'limited_email_domains' );
		$domains = is_array( $domains ) ? array_map( 'strtolower', array_filter( $domains, 'is_string' ) ) : array();

		if ( 1 !== preg_match( '/^(?=.*[a-z])[a-z0-9]{4,}$/D', $login ) ) {
			/* translators: %s: A username. */
			$message = __( '“%s” cannot be a username on a network, which takes four or more lower-case letters and digits. Leave the cell blank to have one made from the email.', 'rowferry' );
			$errors->add( 'user_name', sprintf( $message, $login ) );
		} elseif ( in_array( $login, $this->reserved_logins(), true ) ) {
			/* translators: %s: A username. */
			$message = __( 'This network reserves the username “%s”. Choose another, or leave the cell blank.', 'rowferry' );
			$errors->add( 'user_name', sprintf( $message, $login ) );
		}

		$domain = strtolower( explode( '@', $email )[1] ?? '' );
		if ( is_email_address_unsafe( $email ) || ( array() !== $domains && ! in_array( $domain, $domains, true ) ) ) {
			/* translators: %s: An email address. */
			$message = __( 'The network’s settings do not allow the domain of “%s”. Use another address.', 'rowferry' );
			$errors->add( 'user_email', sprintf( $message, $email ) );
		} elseif ( in_array( strtolower( $email ), array_column( $this->signups, 'email' ), true ) ) {
			/* translators: %s: An email address. */
			$message = __( '“%s” has signed up and is not activated yet. Import this row once it is, or in two days.', 'rowferry' );
			$errors->add( 'user_email', sprintf( $message, $email ) );
		}

		return $errors;
	}
}
