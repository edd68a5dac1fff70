<?php

declare( strict_types = 1 );

namespace Rowferry\Spreadsheet;

/**
 * What a spreadsheet makes of a value that nobody touches.
 *
 * Opening a file and saving it again turns `01067` into `1067` and `true` into `TRUE`. A "form" is a text that names one
 * such result, however it is spelt: `TRUE` and `WAHR` both have the form `true`. A value has the forms that a spreadsheet
 * may turn it into, and a cell has the forms that it can be read as. If the two share a form, the cell is the value
 * reformatted. So a stamp can recognise a reformatted cell from digests of the forms, without holding the value.
 *
 * The test goes one way only: `1067` may be what became of `01067`, but `01067` in place of `1067` is the user's edit.
 *
 * @internal
 */
final class Reformatting {

	/** No number, date or time is longer. */
	private const SHORT = 64;

	private const TRUE_WORDS = array( 'TRUE', 'WAHR', 'VRAI', 'VERDADERO', 'VERDADEIRO', 'VERO', 'WAAR' );

	private const FALSE_WORDS = array( 'FALSE', 'FALSCH', 'FAUX', 'FALSO', 'ONWAAR' );

	/**
	 * Whether a cell is what a spreadsheet makes of a value.
	 *
	 * @param string $order Of the dates in the cell's column, from `Date_Forms::order_of()`.
	 */
	public static function explains( string $value, string $cell, string $order = '' ): bool {
		$forms = self::forms_of_cell( $cell, $order );
		if ( Text_Forms::has_only_lost_characters( $value, $cell ) ) {
			return true;
		}
		if ( array() === $forms ) {
			return false;
		}

		return array() !== array_intersect( $forms, self::forms_of_value( $value ) ) || Number_Forms::is_exponent_of( $value, $cell );
	}

	/**
	 * The forms that a spreadsheet may give a value. Most values have none.
	 *
	 * @return list<string>
	 */
	public static function forms_of_value( string $value ): array {
		$forms = Text_Forms::of_value( $value );
		if ( strlen( $value ) > self::SHORT ) {
			return $forms;
		}

		if ( false === strpbrk( $value, '0123456789' ) ) {
			return array_merge( $forms, self::boolean_forms( strtoupper( trim( $value ) ) ) );
		}

		return array_merge( $forms, Number_Forms::of_value( $value ), Date_Forms::of_value( trim( $value ) ) );
	}

	/**
	 * @param string $order As for `explains()`.
	 * @return list<string>
	 */
	public static function forms_of_cell( string $cell, string $order = '' ): array {
		$forms = Text_Forms::of_cell( $cell );
		if ( strlen( $cell ) > self::SHORT ) {
			return $forms;
		}

		return array_merge( $forms, self::boolean_forms( $cell ), Number_Forms::of_cell( $cell ), Date_Forms::of_cell( $cell, $order ) );
	}

	/**
	 * A spreadsheet writes these words in capitals, and in its own language.
	 *
	 * @return list<string>
	 */
	private static function boolean_forms( string $word ): array {
		if ( in_array( $word, self::TRUE_WORDS, true ) ) {
			return array( 'true' );
		}

		return in_array( $word, self::FALSE_WORDS, true ) ? array( 'false' ) : array();
	}
}
