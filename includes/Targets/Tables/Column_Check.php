<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Refusal;
use Rowferry\Cells\Cell_Limits;
use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * Checks that a column can store a cell unchanged.
 *
 * WordPress turns MySQL's strict mode off, so the database would cut, round or replace what is refused here.
 *
 * @internal
 */
final class Column_Check {

	/** The least and the greatest signed value, and the greatest unsigned one. */
	private const RANGES = array(
		'tinyint'   => array( '-128', '127', '255' ),
		'smallint'  => array( '-32768', '32767', '65535' ),
		'mediumint' => array( '-8388608', '8388607', '16777215' ),
		'int'       => array( '-2147483648', '2147483647', '4294967295' ),
		'bigint'    => array( '-9223372036854775808', '9223372036854775807', '18446744073709551615' ),
	);

	private const BYTES = array(
		'tiny'   => 255,
		''       => 65535,
		'medium' => 16777215,
	);

	/**
	 * The value that a column would have for a cell that is not blank.
	 *
	 * @throws Refusal When it would not mean the same.
	 */
	public static function value( Column $column, string $cell ): string {
		switch ( $column->kind ) {
			case 'integer':
			case 'decimal':
			case 'float':
				return self::number( $column, $cell );
			case 'date':
			case 'time':
				return self::date_or_time( $column, $cell );
			case 'members':
				return self::members( $column, $cell );
			case 'bytes':
				return self::bytes( $column, $cell );
			default:
				return self::text( $column, $cell );
		}
	}

	/**
	 * How many bytes a text or blob column holds; 0 for more than any cell has.
	 */
	public static function max_bytes( Column $column ): int {
		return 1 === preg_match( '/^(\w*)(?:text|blob)$/', $column->type, $part ) ? self::BYTES[ $part[1] ] ?? 0 : 0;
	}

	private static function number( Column $column, string $cell ): string {
		/* translators: %1$s: The text of a cell. */
		self::expect( Digits::is_number( $cell ), 'invalid_number', __( '“%1$s” is not a number like -1234.5.', 'rowferry' ), $cell );

		$number = Digits::trimmed( $cell );
		$places = 'float' === $column->kind ? $column->scale : $column->scale ?? 0;
		self::expect_places( $number, $places, $cell );

		list( $least, $most ) = self::range( $column );
		$is_within            = 'year' === $column->type
			? (int) $number >= 1901 && (int) $number <= 2155
			: Digits::is_within( explode( '.', $number )[0], $least, $most );
		$fraction             = 'integer' === $column->kind || 0 === (int) $places ? '' : '.' . str_repeat( '9', (int) $places );
		if ( '0' === $least ) {
			self::expect_range( $is_within && '-' !== $number[0], $cell, '0', $most . $fraction );
		} else {
			self::expect_range( $is_within, $cell, $least . $fraction, $most . $fraction );
		}

		// SQLite keeps a decimal as a float.
		if ( 'float' === $column->kind || ( 'decimal' === $column->kind && Sql::is_sqlite() ) ) {
			$kept = Digits::of_float( (float) $number, $column->is_single() );
			/* translators: 1: The text of a cell, 2: A number. */
			$message = __( '“%1$s” has more digits than this column keeps: it would become %2$s. Round it in the file.', 'rowferry' );
			self::expect( $kept === $number, 'too_precise', $message, $cell, $kept );
		}

		return 'decimal' === $column->kind ? Digits::padded( $number, (int) $places ) : $number;
	}

	/**
	 * The limits of a number's whole part.
	 *
	 * @return array{string, string}
	 */
	private static function range( Column $column ): array {
		$unsigned = false !== stripos( $column->definition, 'unsigned' );
		if ( 'year' === $column->type ) {
			return array( '1901', '2155' );
		}
		if ( 'bit' === $column->type ) {
			$most = $column->size < 63 ? ( 1 << max( 1, $column->size ) ) - 1 : self::RANGES['bigint'][ $column->size - 62 ];

			return array( '0', (string) $most );
		}
		if ( 'integer' === $column->kind ) {
			$range = self::RANGES[ $column->type ] ?? self::RANGES['int'];
			$most  = $unsigned && ! ( 'bigint' === $column->type && Sql::is_sqlite() ) ? $range[2] : $range[1];
		} elseif ( 'float' === $column->kind && null === $column->scale ) {
			$most = $column->is_single() ? '340282' . str_repeat( '0', 33 ) : '179769' . str_repeat( '0', 303 );
		} else {
			$digits = $column->size > 0 ? $column->size : 10;
			$most   = Digits::trimmed( '0' . str_repeat( '9', max( 0, $digits - (int) $column->scale ) ) );
		}

		return array( $unsigned ? '0' : $range[0] ?? "-{$most}", $most );
	}

	private static function date_or_time( Column $column, string $cell ): string {
		if ( 'time' === $column->kind ) {
			$valid = 1 === preg_match( '/^(-?)(\d{1,3})(:[0-5]\d)(:[0-5]\d(?:\.\d+)?)?$/D', $cell, $part ) && (int) $part[2] <= 838;
			$value = $valid ? sprintf( '%s%02d%s%s', $part[1], $part[2], $part[3], $part[4] ?? ':00' ) : '';
			/* translators: %1$s: The text of a cell. */
			self::expect( $valid, 'invalid_date', __( '“%1$s” is not a time like 14:30:00.', 'rowferry' ), $cell );
		} else {
			$valid = 1 === preg_match( '/^([1-9]\d{3})-(\d\d)-(\d\d) (?:[01]\d|2[0-3])(?::[0-5]\d){2}(?:\.\d+)?$/D', $cell, $part )
				&& checkdate( (int) $part[2], (int) $part[3], (int) $part[1] );
			$value = $cell;
			/* translators: %1$s: The text of a cell. */
			$message = __( '“%1$s” is not a date like 2025-09-01 14:30:00, without a time zone.', 'rowferry' );
			self::expect( $valid, 'invalid_date', $message, $cell );
		}

		/* translators: %1$s: The text of a cell. */
		$message = __( '“%1$s” has a time of day, and this column keeps only the day. Take the time out.', 'rowferry' );
		self::expect( 'date' !== $column->type || ' 00:00:00' === substr( $value, 10 ), 'too_precise', $message, $cell );
		self::expect_places( $value, $column->size, $cell );
		if ( 'timestamp' === $column->type ) {
			$is_within = $value >= '1970-01-01 00:00:01' && $value < '2038-01-19 03:14:08';
			self::expect_range( $is_within, $cell, '1970-01-01 00:00:01', '2038-01-19 03:14:07' );
		}

		return Digits::padded( $value, $column->size );
	}

	private static function members( Column $column, string $cell ): string {
		// A set has at most 64 members, so the rest of a longer list is refused as unknown without being split.
		$chosen  = 'set' === $column->type ? array_map( 'trim', explode( ',', $cell, 100 ) ) : array( $cell );
		$unknown = array_diff( $chosen, $column->members );
		/* translators: 1: The text of a cell, 2: A list of allowed values. */
		$message = __( '“%1$s” is not allowed here. Use one of: %2$s.', 'rowferry' );
		self::expect( array() === $unknown, 'invalid_choice', $message, (string) reset( $unknown ), implode( ', ', $column->members ) );

		return implode( ',', array_intersect( $column->members, $chosen ) );
	}

	private static function bytes( Column $column, string $cell ): string {
		/* translators: %1$s: The text of a cell. */
		$message = __( '“%1$s” is not binary data like 0x00ff.', 'rowferry' );
		self::expect( 1 === preg_match( '/^0x[\da-f]++$/Di', $cell ) && 0 === strlen( $cell ) % 2, 'invalid_bytes', $message, $cell );

		$length = strlen( $cell ) / 2 - 1;
		$room   = $column->size > 0 ? $column->size : self::max_bytes( $column );
		/* translators: 1: The text of a cell, 2: A number of bytes. */
		$message = __( '“%1$s” takes more than the %2$s bytes that there is room for. Shorten it.', 'rowferry' );
		self::expect( 0 === $room || $length <= $room, 'too_long', $message, $cell, (string) $room );
		/* translators: 1: The text of a cell, 2: A number of bytes. */
		$message = __( '“%1$s” does not have the %2$s bytes that this column needs.', 'rowferry' );
		self::expect( 'binary' !== $column->type || $length >= $room, 'invalid_bytes', $message, $cell, (string) $room );

		return strtolower( $cell );
	}

	private static function text( Column $column, string $cell ): string {
		/* translators: %1$s: The text of a cell. */
		$message = __( '“%1$s” has a character that this column’s character set lacks. Take it out, or convert the table to utf8mb4.', 'rowferry' );
		self::expect( Charset::holds( $column->charset(), $cell ), 'unstorable', $message, $cell );
		/* translators: %1$s: The text of a cell. */
		$message = __( '“%1$s” ends in a space, which this column would drop. Take it out.', 'rowferry' );
		self::expect( 'char' !== $column->type || ' ' !== $cell[-1], 'unstorable', $message, $cell );
		if ( 'json' === $column->type ) {
			self::check_json( $column, $cell );
		}

		return $cell;
	}

	private static function check_json( Column $column, string $cell ): void {
		$values = Cell_Limits::json_values( $cell );
		if ( $values > Cell_Limits::JSON_VALUES ) {
			$problem = Cell_Limits::problem( 'too_many_values', '', $values, Cell_Limits::JSON_VALUES );
			throw new Refusal( $problem->code, $problem->message );
		}

		json_decode( $cell, true, 100 );
		$is_valid = JSON_ERROR_NONE === json_last_error();
		/* translators: %1$s: The text of a cell. */
		self::expect( $is_valid, 'invalid_json', __( '“%1$s” is not valid JSON.', 'rowferry' ), $cell );
		if ( $column->is_parsed_json() ) {
			// Refuses what MySQL would not keep.
			Json_Value::literal( $cell );
		}
	}

	/** @param int|null $places How many decimal places the column keeps; null for any number. */
	private static function expect_places( string $number, ?int $places, string $cell ): void {
		/* translators: 1: The text of a cell, 2: A number of digits. */
		$message = __( '“%1$s” has more than the %2$s decimal places that this column keeps. Round it in the file.', 'rowferry' );
		self::expect( null === $places || Digits::places( $number ) <= $places, 'too_precise', $message, $cell, (string) $places );
	}

	private static function expect_range( bool $holds, string $cell, string $least, string $most ): void {
		/* translators: 1: The text of a cell, 2: The least value, 3: The greatest value. */
		$message = __( '“%1$s” is outside this column’s range, from %2$s to %3$s.', 'rowferry' );
		self::expect( $holds, 'out_of_range', $message, $cell, $least, $most );
	}

	private static function expect( bool $holds, string $code, string $message, string ...$quotes ): void {
		if ( ! $holds ) {
			throw new Refusal( $code, vsprintf( $message, array_map( array( Text::class, 'brief' ), $quotes ) ) );
		}
	}
}
