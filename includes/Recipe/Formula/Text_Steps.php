<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Rowferry\Runtime\Spaces;

/**
 * The steps that work on text, as in `formula/text-steps.ts` and `formula/person-name.ts`.
 *
 * @internal
 */
final class Text_Steps {

	/** @var array<string, string> By accented letter. */
	private static array $plain_letters = array();

	/**
	 * As in Liquid, a space stands for any run of white space, and blank pieces at the end are dropped.
	 *
	 * @return list<string>
	 */
	public static function split( string $text, string $separator ): array {
		if ( '' === $separator || ' ' === $separator ) {
			$pieces = preg_split( '' === $separator ? '//u' : '/[' . Spaces::JAVASCRIPT . ']++/u', $text, -1, PREG_SPLIT_NO_EMPTY );

			return false === $pieces ? array() : $pieces;
		}
		$pieces = explode( $separator, $text );
		while ( '' === end( $pieces ) ) {
			array_pop( $pieces );
		}

		return $pieces;
	}

	/**
	 * The ending counts towards the length.
	 */
	public static function truncate( string $text, int $length, string $ending ): string {
		$kept = max( 0, $length - mb_strlen( $ending, 'UTF-8' ) );

		return mb_strlen( $text, 'UTF-8' ) > $length ? mb_substr( $text, 0, $kept, 'UTF-8' ) . $ending : $text;
	}

	/**
	 * Latin letters lose their accents. Other scripts stay, and WordPress encodes them where a slug needs it.
	 */
	public static function slug( string $text ): string {
		if ( array() === self::$plain_letters ) {
			foreach ( Syntax::data()->map( 'accentedLetters' ) as $plain => $letters ) {
				self::$plain_letters += array_fill_keys( self::split( $letters, '' ), $plain );
			}
		}
		$text  = strtr( Letter_Case::down( $text ), self::$plain_letters );
		$marks = array( '/(?<=[a-z])[\x{300}-\x{36F}]++/u', '/[\'’\x{FE0F}]/u', '/[^\p{L}\p{M}\p{N}_]++/u' );

		return trim( (string) preg_replace( $marks, array( '', '', '-' ), $text ), '-' );
	}

	/**
	 * The first and the last name in “Maria de Souza”, “John Smith Jr.” or “Schmidt, Anna”. A single word is a first name.
	 *
	 * @return array{string, string}
	 */
	public static function split_name( string $name ): array {
		list( $before, $after ) = explode( ',', $name, 2 ) + array( 1 => '' );

		$before   = self::split( $before, ' ' );
		$after    = self::split( strtr( $after, ',', ' ' ), ' ' );
		$suffixes = array_filter( $after, array( self::class, 'is_suffix' ) );
		if ( count( $suffixes ) < count( $after ) ) {
			return array( implode( ' ', array_diff_key( $after, $suffixes ) ), implode( ' ', array_merge( $before, $suffixes ) ) );
		}

		$words = array_merge( $before, $after );
		$start = self::start_of_last_name( $words );

		return array( implode( ' ', array_slice( $words, 0, $start ) ), implode( ' ', array_slice( $words, $start ) ) );
	}

	/** @param list<string> $words A whole name's. */
	private static function start_of_last_name( array $words ): int {
		$last = count( $words ) - 1;
		while ( $last > 1 && self::is_suffix( $words[ $last ] ) ) {
			--$last;
		}
		$last      = max( 1, $last );
		$particles = Syntax::data()->texts( 'nameParticles' );
		foreach ( array_slice( $words, 0, $last ) as $at => $word ) {
			// As the first word, “Van” is a first name and “van” is not.
			if ( in_array( 0 === $at ? $word : Letter_Case::down( $word ), $particles, true ) ) {
				return $at;
			}
		}

		return $last;
	}

	private static function is_suffix( string $word ): bool {
		return in_array( Letter_Case::down( $word ), Syntax::data()->texts( 'nameSuffixes' ), true );
	}
}
