<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use Generator;

/**
 * Finds whole email addresses in text: ann@a.example is found neither in joann@a.example nor in ann@a.example.org.
 *
 * @internal
 */
final class Addresses {

	/** Takes the place of an erased address. Mail to the top-level domain `invalid` goes nowhere. */
	public const ERASED = 'erased@rowferry.invalid';

	/** What WordPress allows before the @. */
	private const NAME_CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$%&\'*+/=?^_`{|}~.-';

	private const DOMAIN = '/\G@[a-z0-9-]++(?:\.[a-z0-9-]++){1,20}/i';

	/** Where an address can begin within a run of NAME_CHARACTERS: after `?to=` or `|`, or after an opening quote or dash. */
	private const START = '/[!#$&*\/=?^`{|}~]|(?<![a-z0-9\x80-\xBF])[\'._-]/i';

	private const MAX_BYTES = 254;

	/**
	 * The form in which addresses are compared.
	 */
	public static function normal( string $address ): string {
		return strtolower( self::decoded( trim( $address ) ) );
	}

	/**
	 * Finds the first address that passes a test, also where it is URL-encoded or written with HTML entities.
	 *
	 * @param callable(string): bool $is_wanted
	 * @return string Empty when there is none.
	 */
	public static function find( string $text, callable $is_wanted ): string {
		$addresses = self::all( self::decoded( $text ), $is_wanted );

		return $addresses->valid() ? $addresses->current() : '';
	}

	/**
	 * Replaces the addresses that pass a test, and as little else as possible.
	 *
	 * @param callable(string): bool $is_wanted
	 */
	public static function replace( string $text, callable $is_wanted, string $replacement = self::ERASED ): string {
		$has_wanted = static fn( string $part ): bool => '' !== self::find( $part, $is_wanted );
		if ( ! $has_wanted( $text ) ) {
			return $text;
		}

		$replaced = '';
		$copied   = 0;
		foreach ( self::all( $text, $is_wanted ) as $start => $address ) {
			$replaced .= substr( $text, $copied, max( 0, $start - $copied ) ) . $replacement;
			$copied    = $start + strlen( $address );
		}
		$text = $replaced . substr( $text, $copied );

		// An address that is still there is encoded, so the whole word or link that holds it is replaced.
		if ( $has_wanted( $text ) ) {
			$replace_word = static fn( array $word ): string => $has_wanted( $word[0] ) ? $replacement : $word[0];
			$text         = (string) preg_replace_callback( '/[^\s"<>,\\\\]++/', $replace_word, $text );
		}

		return $has_wanted( $text ) ? $replacement : $text;
	}

	/**
	 * Examines only a few hundred bytes around each @, so a long text does not make a match slower.
	 *
	 * @param callable(string): bool $is_wanted
	 * @return Generator<int, string> The addresses that pass the test, by offset.
	 */
	private static function all( string $text, callable $is_wanted ): Generator {
		for ( $at = strpos( $text, '@' ); false !== $at; $at = strpos( $text, '@', $at + 1 ) ) {
			if ( 1 !== preg_match( self::DOMAIN, $text, $domain, 0, $at ) ) {
				continue;
			}
			$before  = (string) substr( $text, max( 0, $at - self::MAX_BYTES ), min( $at, self::MAX_BYTES ) );
			$address = self::wanted_ending( self::name_at_end( $before ) . $domain[0], $is_wanted );
			if ( '' !== $address ) {
				yield $at + strlen( $domain[0] ) - strlen( $address ) => $address;
			}
		}
	}

	/**
	 * The longest ending of a text that can be the part of an address before the @.
	 */
	private static function name_at_end( string $text ): string {
		$start = strlen( $text ) - strspn( strrev( $text ), self::NAME_CHARACTERS );
		$name  = (string) substr( $text, $start );
		$rest  = (string) substr( $text, 0, $start );

		// After JSON's escape for a line break, `\nann@a.example` is not nann@a.example.
		if ( '\\' === substr( $rest, -1 ) ) {
			return (string) preg_replace( '/^(?:[nrt]|u[0-9a-fA-F]{4})/', '', $name );
		}

		// An accented Latin letter belongs to the name, while Japanese text has no space before an address.
		return 1 === preg_match( '/[\xC3-\xC9][\x80-\xBF]$/D', $rest, $letter ) ? $letter[0] . $name : $name;
	}

	/**
	 * The whole match or the longest of its endings that passes the test; otherwise an empty string.
	 *
	 * @param callable(string): bool $is_wanted
	 */
	private static function wanted_ending( string $match, callable $is_wanted ): string {
		if ( $is_wanted( $match ) ) {
			return $match;
		}

		preg_match_all( self::START, (string) strstr( $match, '@', true ), $starts, PREG_OFFSET_CAPTURE );
		foreach ( $starts[0] as $start ) {
			$ending = substr( $match, $start[1] + 1 );
			if ( $is_wanted( $ending ) ) {
				return $ending;
			}
		}

		return '';
	}

	/**
	 * Decodes twice, since the journal URL-encodes a custom field that may itself hold a link.
	 */
	private static function decoded( string $text ): string {
		if ( false === strpbrk( $text, '%&\\' ) ) {
			return $text;
		}

		$text = html_entity_decode( rawurldecode( rawurldecode( $text ) ), ENT_QUOTES | ENT_HTML5, 'UTF-8' );

		return str_replace( '\u0040', '@', $text );
	}
}
