<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;

/**
 * Plans passwords. It hashes none, which would make a dry run take minutes, and no message quotes one.
 *
 * @internal
 */
final class User_Passwords {

	public const PLAIN = 'user_pass_plain';

	public const HASH = 'user_pass';

	/** The hashes of phpass, of bcrypt with or without WordPress's prefix, and of Argon2. */
	private const SALTED = '~^(\$[PH]\$[./0-9A-Za-z]{31}'
		. '|(\$wp)?\$2[abxy]\$\d\d\$[./0-9A-Za-z]{53}'
		. '|\$argon2id?\$v=\d+\$m=\d+,t=\d+,p=\d+\$[+/0-9A-Za-z]+\$[+/0-9A-Za-z]+)$~D';

	private const MD5 = '/^[0-9a-f]{32}$/D';

	/**
	 * Leaves a plan with one password or none. A blank cell never clears one.
	 *
	 * @param bool $replace Whether existing users' passwords are to be replaced.
	 */
	public static function normalise( Plan $plan, bool $replace ): void {
		// Core trims a password too, when it is set and when it is typed.
		$plain = trim( $plan->values[ self::PLAIN ] ?? '' );
		$hash  = trim( $plan->values[ self::HASH ] ?? '' );
		$field = '' === $plain ? self::HASH : self::PLAIN;
		unset( $plan->values[ self::PLAIN ], $plan->values[ self::HASH ] );
		if ( $plan->record instanceof User_Record && $plan->record->may_edit_account() && $plan->record->columns[ self::HASH ] === $hash ) {
			$hash = '';
		}

		if ( '' === $plain . $hash ) {
			return;
		}
		if ( null !== $plan->record && ! $replace ) {
			$message = __( 'This user keeps their password. To change it, choose “Replace the passwords of existing users”.', 'rowferry' );
			$plan->warn( 'password_kept', $field, $message );
		} elseif ( '' !== $plain && '' !== $hash ) {
			$message = __( 'This row has both a password and a password hash. Leave one of them blank.', 'rowferry' );
			$plan->fail( 'invalid_password', $field, $message );
		} elseif ( 1 === preg_match( self::SALTED, $plain ) ) {
			$message = __( 'This is a password hash, not a password. Map the column to “Password hash” (user_pass).', 'rowferry' );
			$plan->fail( 'invalid_password', $field, $message );
		} elseif ( '0' === $plain ) {
			$plan->fail( 'invalid_password', $field, __( 'WordPress takes this password for a blank one. Choose another.', 'rowferry' ) );
		} elseif ( '' !== $hash && 1 !== preg_match( self::SALTED, $hash ) && 1 !== preg_match( self::MD5, $hash ) ) {
			$plan->fail( 'invalid_hash', $field, __( 'This is not a password hash that WordPress knows. If it is the password itself, map the column to “Password” (user_pass_plain).', 'rowferry' ) );
		} else {
			$plan->values[ $field ] = $plain . $hash;
			if ( 1 === preg_match( '/^\$(wp|argon)/', $hash ) && ! is_wp_version_compatible( '6.8' ) ) {
				$plan->warn( 'newer_hash', $field, __( 'This hash needs WordPress 6.8. Until this site is updated, the user has to reset their password to log in.', 'rowferry' ) );
			}
		}
	}

	/** @param list<string> $fields Names. */
	public static function among( array $fields ): bool {
		return array() !== array_intersect( $fields, array( self::PLAIN, self::HASH ) );
	}
}
