<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * The values of MySQL’s JSON type.
 *
 * MariaDB and SQLite keep JSON as the text that it is. MySQL parses it: it sorts the keys, keeps the last of two equal
 * ones, and rounds a number that is no 64-bit integer to a float.
 *
 * @internal
 */
final class Json_Value {

	/** A text with the colon that makes it a key, a number, or punctuation. */
	private const TOKEN = '/("(?:[^"\\\\]++|\\\\.)*+")(\s*+:)?|-?\d[\d.eE+-]*+|[\[\]{},]/s';

	/**
	 * The SQL that stores a document with every digit of its numbers.
	 *
	 * @param string $json Valid JSON.
	 * @throws Refusal When MySQL cannot keep all that it says.
	 */
	public static function literal( string $json ): string {
		$sql  = 'CAST(' . Sql::literal( $json ) . ' AS JSON)';
		$long = '';
		foreach ( self::numbers( $json ) as $path => $number ) {
			if ( self::needs_decimal( $number ) ) {
				$long .= ', ' . Sql::literal( $path ) . ", {$number}";
			}
		}

		// A number in the SQL itself is a DECIMAL, which a document can hold too.
		return '' === $long ? $sql : "JSON_SET({$sql}{$long})";
	}

	/**
	 * Spells documents as the table would give them back, so that an equal one is no change.
	 *
	 * @param array<int, string> $documents Those that `literal()` takes.
	 * @return array<int, string> Under the same indexes.
	 */
	public static function as_stored( array $documents ): array {
		$terms = array();
		$bytes = 0;
		foreach ( $documents as $index => $json ) {
			$bytes += strlen( $json );
			if ( array() !== $terms && ( count( $terms ) === Key::CHUNK || $bytes > 128 * KB_IN_BYTES ) ) {
				break;
			}
			$terms[ $index ] = 'CAST(' . self::literal( $json ) . " AS CHAR) AS d{$index}";
		}
		if ( array() === $terms ) {
			return array();
		}

		$row    = Sql::verbatim_rows( 'SELECT ' . implode( ', ', $terms ) )[0];
		$stored = array();
		foreach ( array_keys( $terms ) as $index ) {
			$stored[ $index ] = (string) $row[ "d{$index}" ];
		}

		return $stored + self::as_stored( array_diff_key( $documents, $terms ) );
	}

	/**
	 * @return array<string, string> By path, such as `$."sizes"[2]`.
	 * @throws Refusal When an object has a key twice.
	 */
	private static function numbers( string $json ): array {
		preg_match_all( self::TOKEN, $json, $tokens, PREG_SET_ORDER );

		$numbers = array();
		// For each open array its position, and for each open object its current key.
		$places = array();
		$keys   = array();
		foreach ( $tokens as $token ) {
			$depth = count( $places );
			if ( '[' === $token[0] || '{' === $token[0] ) {
				$places[]           = '[' === $token[0] ? 0 : '';
				$keys[ $depth + 1 ] = array();
			} elseif ( ']' === $token[0] || '}' === $token[0] ) {
				array_pop( $places );
			} elseif ( ',' === $token[0] ) {
				$place                = array_pop( $places );
				$places[ $depth - 1 ] = is_int( $place ) ? $place + 1 : '';
			} elseif ( isset( $token[1], $token[2] ) ) {
				$key = (string) wp_json_encode( json_decode( $token[1] ), JSON_UNESCAPED_UNICODE );
				if ( isset( $keys[ $depth ][ $key ] ) ) {
					/* translators: %s: A key in JSON, with its quotation marks. */
					$message = __( 'This JSON has the key %s twice, and the database would keep only one. Take one out.', 'rowferry' );

					throw new Refusal( 'invalid_json', sprintf( $message, Text::brief( $key ) ) );
				}
				$keys[ $depth ][ $key ] = true;
				$places[ $depth - 1 ]   = $key;
			} elseif ( ! isset( $token[1] ) ) {
				$steps = array_map( static fn( $place ): string => is_int( $place ) ? "[{$place}]" : ".{$place}", $places );

				$numbers[ '$' . implode( '', $steps ) ] = $token[0];
			}
		}

		return $numbers;
	}

	/**
	 * Whether a float would lose digits of a number.
	 *
	 * @throws Refusal When a DECIMAL would too.
	 */
	private static function needs_decimal( string $number ): bool {
		$parts  = explode( 'e', strtolower( $number ) );
		$digits = strlen( trim( str_replace( array( '-', '.' ), '', $parts[0] ), '0' ) );
		$size   = abs( (float) $number );

		// A float keeps 15 digits for certain.
		$in_range = is_finite( $size ) && ( $size >= PHP_FLOAT_MIN || 0 === $digits );
		$is_short = $in_range && $digits <= 15;

		$length = strlen( str_replace( array( '-', '.' ), '', $number ) );
		if ( 1 === count( $parts ) && $length <= 65 && strlen( explode( '.', $number )[1] ?? '' ) <= 30 ) {
			return ! $is_short || $size >= 1e15;
		}
		// A float also keeps 16 or 17 digits that are the shortest way to write it, as those in MySQL's output are.
		$shortest = $in_range ? trim( str_replace( '.', '', Digits::of_float( $size, false ) ), '0' ) : '';
		if ( $is_short || ( $in_range && strlen( $shortest ) === $digits ) ) {
			return false;
		}

		/* translators: %s: A number. */
		$message = __( 'The number %s has more digits than the database keeps in JSON. Put it in quotation marks, or round it.', 'rowferry' );

		throw new Refusal( 'too_precise', sprintf( $message, Text::brief( $number ) ) );
	}
}
