<?php

declare( strict_types = 1 );

namespace Rowferry\Spreadsheet;

/**
 * What a spreadsheet makes of free text.
 *
 * A spreadsheet may change the kind of line break. Excel cuts a cell at 32,767 characters, and its plain “CSV” has a
 * question mark for each character that the computer's code page lacks. Reformatting explains what a "form" is.
 *
 * @internal
 */
final class Text_Forms {

	private const EXCEL_CHARACTERS = 32767;

	/** Some releases of Excel cut a few characters sooner, and the user may have taken out a sentence. */
	private const LOOKS_CUT_FROM = 32000;

	/** @return list<string> */
	public static function of_value( string $value ): array {
		return self::forms( $value, self::is_too_long( $value ) );
	}

	/** @return list<string> */
	public static function of_cell( string $cell ): array {
		return self::forms( $cell, self::looks_cut( $cell ) );
	}

	/**
	 * Whether Excel would cut a text.
	 */
	public static function is_too_long( string $text ): bool {
		return strlen( $text ) > self::EXCEL_CHARACTERS && self::length( $text ) > self::EXCEL_CHARACTERS;
	}

	/**
	 * Whether a cell is about as long as one that Excel has cut.
	 */
	public static function looks_cut( string $cell ): bool {
		return strlen( $cell ) >= self::LOOKS_CUT_FROM && self::length( $cell ) >= self::LOOKS_CUT_FROM && ! self::is_too_long( $cell );
	}

	/**
	 * The characters of a value that seem to have become question marks in a cell.
	 *
	 * @return list<string>
	 */
	public static function lost_characters( string $value, string $cell ): array {
		if ( substr_count( $cell, '?' ) <= substr_count( $value, '?' ) || ! preg_match_all( '/[^\x00-\x7f]/u', $value, $found ) ) {
			return array();
		}
		$is_lost = static fn( string $character ): bool => false === strpos( $cell, $character );

		return array_values( array_filter( array_unique( $found[0] ), $is_lost ) );
	}

	/**
	 * Whether lost characters are all that a cell and a value differ in. This has no form, since it depends on the code page.
	 */
	public static function has_only_lost_characters( string $value, string $cell ): bool {
		$lost = self::lost_characters( $value, $cell );
		if ( array() === $lost ) {
			return false;
		}

		// An emoji may become two question marks.
		$damaged = str_replace( $lost, '?', self::with_plain_breaks( $value ) );

		return preg_replace( '/\?+/', '?', $damaged ) === preg_replace( '/\?+/', '?', self::with_plain_breaks( $cell ) );
	}

	private static function with_plain_breaks( string $text ): string {
		return str_replace( array( "\r\n", "\r" ), "\n", $text );
	}

	/**
	 * One form that ignores the kind of line break, and for a long text another that ignores the end too.
	 *
	 * @return list<string>
	 */
	private static function forms( string $text, bool $is_long ): array {
		$forms = array();
		$lines = self::with_plain_breaks( $text );
		if ( false !== strpos( $lines, "\n" ) ) {
			$forms[] = 'lines ' . md5( $lines );
		}
		if ( $is_long ) {
			// An emoji counts as two characters.
			$counted = (string) preg_replace( '/[\xf0-\xf4][\x80-\xbf]{3}/', '$0 ', $lines );
			$forms[] = 'start ' . md5( mb_substr( $counted, 0, self::LOOKS_CUT_FROM, 'UTF-8' ) );
		}

		return $forms;
	}

	/**
	 * Excel counts in UTF-16, where an emoji is two characters.
	 */
	private static function length( string $text ): int {
		$continuation_bytes = (int) preg_match_all( '/[\x80-\xbf]/', $text );

		return strlen( $text ) - $continuation_bytes + (int) preg_match_all( '/[\xf0-\xf4]/', $text );
	}
}
