<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Runtime\Text;

/**
 * Words the problems that a recipe finds in a cell, with the texts of `messages/findings.ts`.
 *
 * @internal
 */
final class Findings {

	/** Stands for a secret, whatever its length. */
	public const MASK = '••••••';

	/** @param int|float|string ...$details What the message has after the cell. */
	public static function problem( Field $field, string $cell, string $code, ...$details ): Problem {
		$shown = $field->secret ? self::MASK : Text::brief( $cell );
		if ( 'invalid_date' === $code ) {
			$zone = $field->secret ? '' : (string) $details[1];

			return Problem::error( $code, $field->name, self::date_message( $shown, (string) $details[0], $zone ) );
		}
		// That message quotes no cell.
		$words   = 'formula_size' === $code ? $details : array( $shown, ...$details );
		$message = vsprintf( self::format( $code ), $words );

		return 'rounded' === $code ? Problem::warning( $code, $field->name, $message ) : Problem::error( $code, $field->name, $message );
	}

	private static function date_message( string $cell, string $order, string $zone ): string {
		if ( '' !== $zone ) {
			/* translators: 1: The text of a cell, 2: A part of it, such as IST. */
			$message = __( '“%1$s” has the time zone “%2$s”, which is unknown or stands for several. Write an offset such as +01:00, or a place such as Europe/Berlin.', 'rowferry' );

			return sprintf( $message, $cell, $zone );
		}
		// Advice on how to write the date would puzzle someone who has written it just so.
		if ( 1 === preg_match( '/^[1-9]\d{3}-\d\d-\d\d$/D', $cell ) ) {
			/* translators: %s: The text of a cell, such as 2025-09-31. */
			return sprintf( __( '“%s” is not a date. The calendar has no such day.', 'rowferry' ), $cell );
		}
		if ( '' === $order ) {
			/* translators: 1: The text of a cell, 2: A date and time. */
			return sprintf( __( '“%1$s” is not a date. Write it like %2$s.', 'rowferry' ), $cell, '2025-09-01 14:30' );
		}
		$names = array(
			'dmy' => __( 'day/month/year', 'rowferry' ),
			'mdy' => __( 'month/day/year', 'rowferry' ),
			'ymd' => __( 'year/month/day', 'rowferry' ),
		);

		/* translators: 1: The text of a cell, 2: An order such as day/month/year. */
		return sprintf( __( '“%1$s” is not a date. This column is read as %2$s.', 'rowferry' ), $cell, $names[ $order ] );
	}

	private static function format( string $code ): string {
		$formats = array(
			/* translators: %s: The text of a cell. */
			'ambiguous_cell'    => __( '“%s” can be read in two ways, and the template sets no date order or decimal mark for this column. Choose one on the import page, or with --date-order or --decimal.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A column's header. */
			'formula_number'    => __( '“%1$s” in “%2$s” is not a number that the formula can use. Correct the cell.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A column's header. */
			'formula_zero'      => __( 'The formula would divide by “%1$s”, which is zero. Correct “%2$s”, or the formula.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A column's header. */
			'formula_digits'    => __( 'Calculating with “%1$s” in “%2$s” takes more than the limit of 100 digits. Correct the cell.', 'rowferry' ),
			/* translators: %s: A column's header. */
			'formula_size'      => __( 'With “%s”, the formula’s text is larger than the limit of 1 MB. Shorten the cell, or map the column without a formula.', 'rowferry' ),
			'php_object'        => __( 'This cell holds a serialised PHP object, which is never imported. Leave it blank, or write its data as json:{…}.', 'rowferry' ),
			/* translators: %s: The text of a cell. */
			'php_damaged'       => __( '“%s” is a serialised PHP array that is damaged, as search and replace leaves them. Export it again, or write it as json:[…].', 'rowferry' ),
			'too_many_values'   => __( 'The array in this cell has more values than the limit of 100,000. Shorten it.', 'rowferry' ),
			/* translators: %s: The text of a cell. */
			'invalid_email'     => __( '“%s” is not an email address. Write it like name@example.com.', 'rowferry' ),
			/* translators: %s: The text of a cell. */
			'invalid_number'    => __( '“%s” is not a number, which this field is stored as. Correct the cell, or translate it with a value table.', 'rowferry' ),
			/* translators: %s: The text of a cell. */
			'invalid_boolean'   => __( '“%s” is neither yes nor no, which this field is stored as. Correct the cell, or translate it with a value table.', 'rowferry' ),
			'rule_required'     => __( 'This cell is blank, and your rule requires a value. Fill it in, or give the column a default.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: Its number of characters, 3: The most that are allowed. */
			'rule_length'       => __( '“%1$s” has a length of %2$d, and your rule allows %3$d. Shorten it.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A regular expression. */
			'rule_pattern'      => __( '“%1$s” does not match your pattern %2$s.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A regular expression. */
			'rule_pattern_slow' => __( 'Checking “%1$s” against your pattern %2$s would take too long. Simplify the pattern, above all its back-references and look-arounds.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A list of values. */
			'rule_allowed'      => __( '“%1$s” is not one of the values that your rule allows: %2$s.', 'rowferry' ),
			/* translators: %s: The text of a cell. */
			'rule_number'       => __( '“%s” cannot be read as a number, which your rule requires.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A number. */
			'rule_min'          => __( '“%1$s” is below %2$s, the lowest number that your rule allows.', 'rowferry' ),
			/* translators: 1: The text of a cell, 2: A number. */
			'rule_max'          => __( '“%1$s” is above %2$s, the highest number that your rule allows.', 'rowferry' ),
			/* translators: %s: A number such as 4.01E+12. */
			'rounded'           => __( '“%s” looks like a long number that a spreadsheet has rounded. It is imported as written; format the column as text to keep every digit.', 'rowferry' ),
		);

		return $formats[ $code ];
	}
}
