<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * The filter on a custom field or a column.
 *
 * Made of the filters `key`, `compare` and `value`. Text is compared as the database does it, so mostly without
 * regard to letter case.
 *
 * @since 0.1.0
 */
final class Condition {

	/** Each of these comparisons is the negation of another, so it is true of a record that lacks the field. */
	private const OPPOSITES = array(
		'is_not' => 'is',
		'lacks'  => 'contains',
		'unset'  => 'set',
	);

	private const ORDERS = array(
		'above'    => '>',
		'at_least' => '>=',
		'below'    => '<',
		'at_most'  => '<=',
	);

	public string $key;

	private string $compare;

	private string $value;

	public function __construct( Filters $filters ) {
		$this->key     = $filters->text( 'key' );
		$this->value   = $filters->text( 'value' );
		$this->compare = $filters->any_of( 'compare' )[0] ?? ( $filters->has( 'value' ) ? 'is' : 'set' );
	}

	/**
	 * @param Field|null $key Where it is not the key of a custom field.
	 * @return list<Field>
	 */
	public static function fields( ?Field $key = null ): array {
		$choices = array(
			'is'       => __( 'is', 'rowferry' ),
			'is_not'   => __( 'is not', 'rowferry' ),
			'contains' => __( 'contains', 'rowferry' ),
			'lacks'    => __( 'does not contain', 'rowferry' ),
			'above'    => __( 'is more than', 'rowferry' ),
			'at_least' => __( 'is at least', 'rowferry' ),
			'below'    => __( 'is less than', 'rowferry' ),
			'at_most'  => __( 'is at most', 'rowferry' ),
			'set'      => __( 'has a value', 'rowferry' ),
			'unset'    => __( 'is blank', 'rowferry' ),
		);

		return array(
			$key ?? new Field( 'key', __( 'Custom field', 'rowferry' ) ),
			new Field( 'compare', __( 'Comparison', 'rowferry' ), Field::CHOICE, compact( 'choices' ) ),
			new Field( 'value', __( 'Value', 'rowferry' ) ),
		);
	}

	/**
	 * The SQL for records with such a custom field.
	 *
	 * @param string $id The column of the record's ID, with its table.
	 */
	public function on_meta( Meta_Keys $keys, string $id ): string {
		if ( '' === $this->key ) {
			return '';
		}
		// A count would give away a value that may not be read.
		$keys->check_export( $this->key );

		$table = (string) _get_meta_table( $keys->kind );
		$key   = Sql::prepare( 'm.meta_key IN (%s)', Sql::searchable( $table, 'meta_key', array( $this->key ) ) );
		$value = $this->test( 'm.meta_value', false, Charset::of( $table, 'meta_value' ) );

		return $this->negated_if_opposite( "EXISTS (SELECT 1 FROM {$table} m WHERE m.{$keys->kind}_id = {$id} AND {$key} AND {$value})" );
	}

	/**
	 * The SQL for rows with such a value in a column.
	 *
	 * @param bool   $numeric Whether the column holds numbers.
	 * @param string $charset The column's, if it may lack some characters.
	 */
	public function on_column( string $column, bool $numeric = false, string $charset = 'binary' ): string {
		if ( '' === $this->key ) {
			return '';
		}

		return $this->negated_if_opposite( "({$column} IS NOT NULL AND {$this->test( $column, $numeric, $charset )})" );
	}

	/**
	 * The same for a column of dates. A year, a month or a day, as in `2020-01`, stands for all of its moments.
	 *
	 * @internal
	 *
	 * @throws Refusal When the value is no date, on which MySQL would fail and MariaDB would guess.
	 */
	public function on_date_column( string $column ): string {
		$compare = self::OPPOSITES[ $this->compare() ] ?? $this->compare();
		if ( 'set' === $compare || 'contains' === $compare ) {
			return $this->on_column( "CAST({$column} AS CHAR)", false, 'ascii' );
		}

		$value    = trim( $this->value );
		$value    = 1 === preg_match( '/^\d{4}(-(0[1-9]|1[0-2]))?$/D', $value ) ? $value : $this->date();
		$compared = strlen( $value ) > 10 ? $column : "SUBSTR(CAST({$column} AS CHAR), 1, " . strlen( $value ) . ')';
		$operator = self::ORDERS[ $compare ] ?? '=';

		return $this->negated_if_opposite( "({$column} IS NOT NULL AND {$compared} {$operator} " . Sql::quote( $value ) . ')' );
	}

	/**
	 * A copy whose value is spelled as a column keeps it. A part of a value, for `contains`, stays as it is.
	 *
	 * @internal
	 *
	 * @param callable(string): string $respell May throw a Refusal.
	 */
	public function respelled( callable $respell ): self {
		$copy = clone $this;
		if ( ! in_array( self::OPPOSITES[ $this->compare() ] ?? $this->compare(), array( 'set', 'contains' ), true ) ) {
			$copy->value = $respell( trim( $this->value ) );
		}

		return $copy;
	}

	/**
	 * The value as a day, with its time if it has one.
	 *
	 * @throws Refusal When it is none.
	 */
	private function date(): string {
		$pattern = '~^(\d{4})(?|[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))(?:[ T]((?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,6})?)?))?$~D';
		if ( 1 !== preg_match( $pattern, trim( $this->value ), $part ) || ! checkdate( (int) $part[2], (int) $part[3], (int) $part[1] ) ) {
			/* translators: 1: The name of a column, 2: A value. */
			$message = __( '“%1$s” holds dates, and “%2$s” is not one. Write it as 2025, 2025-09, 2025-09-01 or 2025-09-01 14:30:00.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $this->key, Text::brief( $this->value ) ) );
		}

		return trim( sprintf( '%s-%02d-%02d %s', $part[1], $part[2], $part[3], $part[4] ?? '' ) );
	}

	private function compare(): string {
		$blank = array(
			'is'     => 'unset',
			'is_not' => 'set',
		);

		return '' === $this->value ? $blank[ $this->compare ] ?? $this->compare : $this->compare;
	}

	private function negated_if_opposite( string $sql ): string {
		return isset( self::OPPOSITES[ $this->compare() ] ) ? "NOT {$sql}" : $sql;
	}

	/**
	 * @throws Refusal When a column of numbers is compared with text, which the database would read as 0, or a
	 *                 column is ordered against a character that it lacks.
	 */
	private function test( string $column, bool $numeric, string $charset ): string {
		$compare = self::OPPOSITES[ $this->compare() ] ?? $this->compare();
		if ( 'set' === $compare ) {
			return "LENGTH({$column}) > 0";
		}
		$missing = Charset::first_missing( $charset, $this->value );
		if ( '' !== $missing && isset( self::ORDERS[ $compare ] ) ) {
			/* translators: %s: A character. */
			$message = __( 'This site’s database does not know the character “%s”, and cannot tell what comes before or after it.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, $missing ) );
		}
		if ( '' !== $missing && ( ! $numeric || 'contains' === $compare ) ) {
			return '1 = 0';
		}
		if ( 'contains' === $compare ) {
			return $column . Sql::prepare( ' LIKE %s', '%' . Sql::db()->esc_like( $this->value ) . '%' );
		}

		$operator = self::ORDERS[ $compare ] ?? '=';
		$number   = 1 === preg_match( '/^\s*(-?\d+(?:\.\d+)?)\s*$/D', $this->value, $part ) ? $part[1] : null;
		if ( $numeric && null === $number ) {
			/* translators: 1: The name of a column, 2: A value. */
			$message = __( '“%1$s” holds numbers, and “%2$s” is not one.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, $this->key, Text::brief( $this->value ) ) );
		}
		if ( $numeric ) {
			return "{$column} {$operator} {$number}";
		}
		if ( null !== $number && '=' !== $operator ) {
			return "{$column} REGEXP '^-?[0-9]*[.]?[0-9]+$' AND {$column} + 0 {$operator} {$number}";
		}

		return "LENGTH({$column}) > 0 AND {$column}" . Sql::prepare( " {$operator} %s", $this->value );
	}
}
