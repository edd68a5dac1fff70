<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Rowferry\Runtime\Lower_Case;

/**
 * Changes letter case as JavaScript does, on any PHP.
 *
 * @internal
 */
final class Letter_Case {

	/** The blocks of Unicode that have capitals, as first and last code point. */
	private const BLOCKS = array( array( 0x41, 0x2dff ), array( 0xa640, 0xa7ff ), array( 0xff21, 0xff3a ), array( 0x10400, 0x104ff ) );

	private static ?string $capitals = null;

	/** @var array<string, string> The capital of each small letter that has been looked up. */
	private static array $found = array(
		'ß' => 'SS',
		'ı' => 'I',
		'ﬁ' => 'FI',
		'ﬂ' => 'FL',
	);

	/**
	 * Which sigma ends a word is settled here, since releases of PHP differ about it.
	 */
	public static function down( string $text ): string {
		if ( false !== strpos( $text, 'Σ' ) ) {
			$text = str_replace( 'Σ', 'σ', (string) preg_replace( '/(\p{L})Σ(?!\p{L})/u', '$1ς', $text ) );
		}

		return Lower_Case::of( $text );
	}

	public static function up( string $text ): string {
		return function_exists( 'mb_strtoupper' ) ? mb_strtoupper( $text, 'UTF-8' ) : self::up_without_mbstring( $text );
	}

	/**
	 * PCRE knows which letters are the same without regard to case, so each small letter is looked up among the capitals.
	 */
	public static function up_without_mbstring( string $text ): string {
		$upper = static function ( array $small ): string {
			if ( ! isset( self::$found[ $small[0] ] ) ) {
				$has_capital              = 1 === preg_match( "/{$small[0]}/iu", self::capitals(), $capital );
				self::$found[ $small[0] ] = $has_capital ? $capital[0] : $small[0];
			}

			return self::$found[ $small[0] ];
		};

		return preg_replace_callback( '/[\p{Ll}\p{Lt}]/u', $upper, $text ) ?? $text;
	}

	public static function capitalize( string $text ): string {
		$first = mb_substr( $text, 0, 1, 'UTF-8' );

		return self::up( $first ) . substr( self::down( $text ), strlen( self::down( $first ) ) );
	}

	private static function capitals(): string {
		if ( null === self::$capitals ) {
			$entities = '';
			foreach ( self::BLOCKS as list( $first, $last ) ) {
				$entities .= '&#' . implode( ';&#', range( $first, $last ) ) . ';';
			}
			self::$capitals = (string) preg_replace( '/\P{Lu}/u', '', html_entity_decode( $entities, ENT_NOQUOTES, 'UTF-8' ) );
		}

		return self::$capitals;
	}
}
