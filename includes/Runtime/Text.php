<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

use Normalizer;

/**
 * The rules for comparing and quoting users' text.
 *
 * The database's collation only finds candidates. These rules decide, the same on every database.
 *
 * @internal
 */
final class Text {

	/**
	 * The form in which titles and names are compared. Letter case, the kind of space and how an accent is encoded
	 * do not count; accents do.
	 */
	public static function comparable( string $text ): string {
		if ( 0 === preg_match( '/[\x80-\xff]/', $text ) ) {
			return strtolower( trim( $text ) );
		}
		$text = trim( self::composed( str_replace( "\u{A0}", ' ', $text ) ) );

		return Lower_Case::of( $text );
	}

	/**
	 * The spellings under which a database, whatever its collation, may hold what compares equal to some texts.
	 *
	 * @param array<string> $texts From a file.
	 * @return list<string>
	 */
	public static function spellings( array $texts ): array {
		$spellings = array_values( $texts );
		foreach ( (array) preg_grep( '/[\x80-\xff]/', $texts ) as $text ) {
			$plain = trim( str_replace( "\u{A0}", ' ', (string) $text ) );
			array_push( $spellings, self::composed( $plain ), self::composed( $plain, false ) );
		}

		return $spellings;
	}

	/**
	 * Composes or decomposes accents: a Mac may write é as e and an accent. Without the intl extension the two stay different.
	 */
	private static function composed( string $text, bool $compose = true ): string {
		if ( ! class_exists( Normalizer::class ) ) {
			return $text;
		}
		$normal = Normalizer::normalize( $text, $compose ? Normalizer::FORM_C : Normalizer::FORM_D );

		return false === $normal ? $text : $normal;
	}

	/**
	 * Replaces the bytes that are not UTF-8. `wp_check_invalid_utf8()` fails at that in WordPress 6.1.
	 */
	public static function valid( string $text ): string {
		return htmlspecialchars_decode( htmlspecialchars( $text, ENT_NOQUOTES | ENT_SUBSTITUTE, 'UTF-8' ), ENT_NOQUOTES );
	}

	/**
	 * A value cut to the length that suits a message.
	 */
	public static function brief( string $text, int $length = 80 ): string {
		$text = self::valid( $text );

		return strlen( $text ) > $length && mb_strlen( $text, 'UTF-8' ) > $length
			? mb_substr( $text, 0, $length - 1, 'UTF-8' ) . '…'
			: $text;
	}

	public static function is_id( string $text ): bool {
		return 1 === preg_match( '/^[1-9]\d{0,17}$/D', $text );
	}

	/**
	 * Takes off the slashes that core's filters hand back.
	 *
	 * @param mixed $slashed A filter's result.
	 */
	public static function unslashed( $slashed ): string {
		return is_scalar( $slashed ) ? stripslashes( (string) $slashed ) : '';
	}
}
