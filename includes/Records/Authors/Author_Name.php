<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Authors;

use Rowferry\Records\Keys\Key_Form;

/**
 * What follows from the name or email of an author who has no account yet.
 *
 * @internal
 */
final class Author_Name {

	/** Leaves room for a number within the 50 characters of a slug. */
	private const LOGIN_LENGTH = 40;

	/**
	 * A cell as core would store it as a name, with single spaces.
	 */
	public static function tidy( string $cell ): string {
		return (string) preg_replace( '/[ \t\r\n]+/', ' ', Key_Form::trim( $cell ) );
	}

	/**
	 * Equal for two cells that get the same user. `José` and `Jose` do, since core finds the login `jose` for both.
	 */
	public static function key( string $name ): string {
		$as_login = strtolower( sanitize_user( $name ) );

		return self::login( $name ) === $as_login ? $as_login : Key_Form::name( $name );
	}

	/**
	 * The login before any number is added: `ann.lee` for Ann Lee, and `ann` for ann@example.com. A network takes only
	 * four or more letters and digits.
	 */
	public static function login( string $name ): string {
		$text  = is_email( $name ) ? (string) strstr( $name, '@', true ) : Key_Form::exact( $name );
		$words = strtr( strtolower( remove_accents( $text ) ), ' ', '.' );
		$plain = (string) preg_replace( is_multisite() ? '/[^a-z0-9]/' : '/[^a-z0-9._-]/', '', $words );
		$login = trim( (string) substr( (string) preg_replace( '/\.+/', '.', $plain ), 0, self::LOGIN_LENGTH ), '._-' );

		if ( 0 === preg_match( '/[a-z]/', $login ) ) {
			return 'author' . substr( md5( Key_Form::name( $name ) ), 0, 6 );
		}

		return is_multisite() && strlen( $login ) < 4 ? "user{$login}" : $login;
	}
}
