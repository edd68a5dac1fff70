<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

use Normalizer;
use Rowferry\Runtime\Lower_Case;

/**
 * Recognises headers, and the words for yes and no, however they are spelled.
 *
 * @internal
 */
final class Words {

	/** Marks that spell a different word, such as Thai vowels or Japanese voicing, are not among these. */
	private const ACCENTS = '/[\x{300}-\x{36F}\x{591}-\x{5C7}\x{64B}-\x{65F}\x{FE00}-\x{FE0F}]/u';

	/** @var array<string, string> `1` or `0`, by folded word. */
	private static array $booleans;

	/**
	 * The form in which words are compared: without letter case, accents, spaces and punctuation. Without the intl
	 * extension, only Latin letters lose their accents.
	 */
	public static function fold( string $text ): string {
		if ( 0 === preg_match( '/[\x80-\xff]/', $text ) ) {
			return strtolower( (string) preg_replace( '/[^A-Za-z0-9]/', '', $text ) );
		}
		$has_intl = class_exists( Normalizer::class );

		$text = Lower_Case::of( $has_intl ? (string) Normalizer::normalize( $text, Normalizer::FORM_KD ) : $text );
		$text = strtr( (string) preg_replace( self::ACCENTS, '', $text ), Data::file( 'words' )->map( 'plainLetters' ) );
		$text = (string) preg_replace( '/[^\p{L}\p{N}\p{M}]/u', '', $text );

		// The locale is named because the German one would turn ä into ae.
		return $has_intl ? (string) Normalizer::normalize( $text ) : remove_accents( $text, 'en_US' );
	}

	/**
	 * Finds a header in any spelling.
	 *
	 * @param array<int, string> $headers By column.
	 */
	public static function column_of( string $header, array $headers ): ?int {
		$column = array_search( self::fold( $header ), array_map( array( self::class, 'fold' ), $headers ), true );

		return false === $column ? null : $column;
	}

	/** @return string|null `1` for a word that means yes, and `0` for one that means no. */
	public static function boolean( string $cell ): ?string {
		if ( ! isset( self::$booleans ) ) {
			$fold_all       = static fn( string $list ) => array_map( array( self::class, 'fold' ), Data::file( 'words' )->texts( $list ) );
			self::$booleans = array_fill_keys( $fold_all( 'yes' ), '1' ) + array_fill_keys( $fold_all( 'no' ), '0' );
		}
		if ( 1 === preg_match( '/^(?:(1(?:[.,]00?)?|[✓✔☑✅])|0(?:[.,]00?)?|[✗✘☐❌])$/uD', str_replace( "\u{FE0F}", '', $cell ), $sign ) ) {
			return isset( $sign[1] ) ? '1' : '0';
		}

		return self::$booleans[ self::fold( $cell ) ] ?? null;
	}
}
