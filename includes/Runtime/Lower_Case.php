<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

/**
 * Lower case for any script, on any PHP.
 *
 * WordPress runs without the mbstring extension, and has no stand-in for `mb_strtolower()`.
 *
 * @internal
 */
final class Lower_Case {

	/** The blocks of Unicode that have small letters, as first and last code point. */
	private const BLOCKS = array(
		array( 0x61, 0x58f ),
		array( 0x10d0, 0x13ff ),
		array( 0x1d00, 0x218f ),
		array( 0x2c00, 0x2d2f ),
		array( 0xa640, 0xabbf ),
		array( 0xff41, 0xff5a ),
		array( 0x10400, 0x10d8f ),
		array( 0x118a0, 0x118ff ),
		array( 0x16e40, 0x16e9f ),
		array( 0x1e900, 0x1e95f ),
	);

	/** Other forms of a small letter, such as the final sigma and the micro sign, which no capital becomes. */
	private const VARIANTS = array( 'µ', 'ſ', 'ς' );

	private static ?string $small_letters = null;

	/** @var array<string, string> The small letter of each capital that has been looked up. */
	private static array $found = array( 'İ' => "i\u{307}" );

	public static function of( string $text ): string {
		return function_exists( 'mb_strtolower' ) ? mb_strtolower( $text, 'UTF-8' ) : self::without_mbstring( $text );
	}

	/**
	 * PCRE knows which letters are the same without regard to case, so each capital is looked up among the small letters.
	 */
	public static function without_mbstring( string $text ): string {
		$lower = static function ( array $capital ): string {
			if ( ! isset( self::$found[ $capital[0] ] ) ) {
				$has_small                  = 1 === preg_match( "/{$capital[0]}/iu", self::small_letters(), $small );
				self::$found[ $capital[0] ] = $has_small ? $small[0] : $capital[0];
			}

			return self::$found[ $capital[0] ];
		};

		return preg_replace_callback( '/[\p{Lu}\p{Lt}]/u', $lower, $text ) ?? $text;
	}

	private static function small_letters(): string {
		if ( null === self::$small_letters ) {
			$entities = '';
			foreach ( self::BLOCKS as list( $first, $last ) ) {
				$entities .= '&#' . implode( ';&#', range( $first, $last ) ) . ';';
			}
			$characters = html_entity_decode( $entities, ENT_NOQUOTES, 'UTF-8' );

			self::$small_letters = str_replace( self::VARIANTS, '', (string) preg_replace( '/\P{Ll}/u', '', $characters ) );
		}

		return self::$small_letters;
	}
}
