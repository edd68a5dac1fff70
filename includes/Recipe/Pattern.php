<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Recipe\Values\Data;
use Rowferry\Runtime\Spaces;

/**
 * Turns a user's pattern into one with which PCRE gives the answers that JavaScript gives.
 *
 * @internal
 */
final class Pattern {

	/** JavaScript's `\S`, as members of a class. */
	private const NOT_SPACES = '\x00-\x08\x0E-\x1F!-\x9F\xA1-\x{167F}\x{1681}-\x{1FFF}\x{200B}-\x{2027}\x{202A}-\x{202E}'
		. '\x{2030}-\x{205E}\x{2060}-\x{2FFF}\x{3001}-\x{FEFE}\x{FF00}-\x{10FFFF}';

	/** The grammar allows no control character, so this one can delimit any pattern. */
	private const DELIMITER = "\x01";

	/** @return string|null A pattern for the whole cell. Null if the source is not in the syntax that both engines share. */
	public static function for_pcre( string $source ): ?string {
		$token = self::DELIMITER . '\G' . self::expand( 'token' ) . self::DELIMITER . 'u';
		if ( '' !== preg_replace( $token, '', $source ) ) {
			return null;
		}
		$source = (string) preg_replace_callback( '/\[(?:\\\\.|[^\]])++\]|\\\\./', array( self::class, 'spell_spaces' ), $source );

		// Unlike the flag `u`, (*UTF) keeps \d, \w and \b to ASCII, as JavaScript does.
		$wrap  = static fn( string $body ): string => self::DELIMITER . '(*UTF)' . $body . self::DELIMITER . 'sD';
		$whole = $wrap( "^(?:{$source})$" );

		// The source is also compiled alone, since a)(b is valid once it is in a group.
		// phpcs:ignore WordPress.PHP.NoSilencedErrors -- The caller reports a pattern that does not compile.
		return false === @preg_match( $wrap( $source ), '' ) || false === @preg_match( $whole, '' ) ? null : $whole;
	}

	/**
	 * Each rule of the grammar is a regular expression, in which <name> stands for another rule.
	 */
	private static function expand( string $rule ): string {
		$source = Data::file( 'pattern-grammar' )->text( $rule );

		return '(?:' . preg_replace_callback( '/<(\w+)>/', static fn( array $name ): string => self::expand( $name[1] ), $source ) . ')';
	}

	/** @param array<string> $found A whole class, or an escape outside one. */
	private static function spell_spaces( array $found ): string {
		$members = array(
			'\\\\' => '\\\\',
			'\s'   => Spaces::JAVASCRIPT,
			'\S'   => self::NOT_SPACES,
		);

		return strtr( '\s' === strtolower( $found[0] ) ? "[{$found[0]}]" : $found[0], $members );
	}
}
