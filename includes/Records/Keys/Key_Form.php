<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Keys;

use Rowferry\Api\Plan;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * The normalised forms in which every target stores, looks up and compares keys. Padding never counts, and an entity equals
 * its character: ` A&amp;B ` is the key `A&B`.
 *
 * @internal
 */
final class Key_Form {

	/** What `trim()` takes off, then no-break, typographic, zero-width and ideographic spaces. */
	public const PADDING = " \t\n\r\0\x0B\u{A0}\u{2002}\u{2003}\u{2007}\u{2009}\u{200A}\u{200B}\u{202F}\u{3000}\u{FEFF}";

	/** The room that core has for a slug, in which a letter outside ASCII takes up to nine bytes. */
	private const SLUG_BYTES = 200;

	/** How often a text may have been encoded on its way through other systems. */
	private const ENCODINGS = 4;

	public static function trim( string $text ): string {
		// PHP's own trim also works on bytes that are not UTF-8.
		return Spaces::trim( trim( $text ), self::PADDING );
	}

	/**
	 * The form of source IDs and custom fields, in which letter case counts.
	 */
	public static function exact( string $text ): string {
		$trimmed = self::trim( $text );
		if ( false === strpos( $trimmed, '&' ) ) {
			return $trimmed;
		}

		$decoded = (string) preg_replace( '/&(?:amp;)++/', '&', $trimmed );
		for ( $round = 0; $round < self::ENCODINGS; $round++ ) {
			$decoded = html_entity_decode( $decoded, ENT_QUOTES | ENT_HTML5, 'UTF-8' );
		}
		$decoded = self::trim( $decoded );

		// Someone who wrote only `&nbsp;` did not mean a blank.
		return '' === $decoded ? $trimmed : $decoded;
	}

	/**
	 * The form of titles and names, in which letter case does not count.
	 */
	public static function name( string $text ): string {
		return Text::comparable( self::exact( $text ) );
	}

	/**
	 * The form of the slugs of posts and terms, as core would write them.
	 */
	public static function slug( string $text ): string {
		return sanitize_title( self::trim( $text ) );
	}

	/**
	 * Whether core would cut the end off a slug, so that different texts become the same.
	 */
	public static function is_cut_slug( string $text ): bool {
		if ( strlen( rawurlencode( $text ) ) <= self::SLUG_BYTES ) {
			return false;
		}

		// A plugin may transliterate slugs, so this tries it out: the slug is cut if it changes neither when the text loses
		// its last letter nor when the text grows.
		$shorter = (string) preg_replace( '/[\p{L}\p{N}][^\p{L}\p{N}]*+$/uD', '', $text );
		$filler  = str_repeat( 'x', 13 );

		return self::slug( $shorter ) === self::slug( $text ) && substr( self::slug( $text . $filler ), -13 ) !== $filler;
	}

	/**
	 * Leaves out blank cells and repeated ones.
	 *
	 * @param array<string> $cells As the file has them.
	 * @return list<string>
	 */
	public static function filled( array $cells ): array {
		return array_values( array_filter( array_unique( $cells ), static fn( string $cell ): bool => '' !== self::trim( $cell ) ) );
	}

	/**
	 * Takes the padding off one value of a plan, and drops the value if the record has it in another spelling.
	 */
	public static function apply_to( Plan $plan, string $field ): void {
		$cell = $plan->values[ $field ] ?? null;
		if ( null === $cell ) {
			return;
		}

		$plan->values[ $field ] = self::trim( $cell );
		// Writers pass the cell, not the value, to those of core's functions that filter it themselves.
		$plan->cells[ $field ] = $plan->values[ $field ];
		if ( null !== $plan->record && self::exact( $cell ) === self::exact( $plan->before( $field ) ) ) {
			unset( $plan->values[ $field ] );
		}
	}
}
