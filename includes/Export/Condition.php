<?php
/**
 * The filter on a custom field or a column.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Fields\Field;
use Rowferry\Refusal;
use Rowferry\Sql;
use Rowferry\Targets\Meta\Meta_Keys;
use Rowferry\Targets\Meta\Meta_Rows;
use Rowferry\Text;

/**
 * Made of the filters `key`, `compare` and `value`. Text is compared as the database does it, so mostly without
 * regard to letter case.
 */
final class Condition {

	/** These also hold for a record that lacks the field. */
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
	 * The three filters.
	 *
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

		$exists = 'EXISTS (SELECT 1 FROM ' . Meta_Rows::table( $keys->kind ) . " m WHERE m.{$keys->kind}_id = {$id} AND " . Sql::prepare( 'm.meta_key = %s', $this->key );

		return $this->turned( "{$exists} AND {$this->test( 'm.meta_value', false )})" );
	}

	/**
	 * The SQL for rows with such a value in a column.
	 *
	 * @param bool $numeric Whether the column holds numbers.
	 */
	public function on_column( string $column, bool $numeric = false ): string {
		return '' === $this->key ? '' : $this->turned( "({$column} IS NOT NULL AND {$this->test( $column, $numeric )})" );
	}

	private function compare(): string {
		$blank = array(
			'is'     => 'unset',
			'is_not' => 'set',
		);

		return '' === $this->value ? $blank[ $this->compare ] ?? $this->compare : $this->compare;
	}

	private function turned( string $sql ): string {
		return isset( self::OPPOSITES[ $this->compare() ] ) ? "NOT {$sql}" : $sql;
	}

	/**
	 * Compares a value that exists.
	 *
	 * @throws Refusal When a column of numbers is compared with text, which the database would read as 0.
	 */
	private function test( string $column, bool $numeric ): string {
		$compare = self::OPPOSITES[ $this->compare() ] ?? $this->compare();
		if ( 'set' === $compare ) {
			return "LENGTH({$column}) > 0";
		}
		if ( 'contains' === $compare ) {
			return $column . Sql::prepare( ' LIKE %s', '%' . Sql::db()->esc_like( $this->value ) . '%' );
		}

		$operator = self::ORDERS[ $compare ] ?? '=';
		$number   = 1 === preg_match( '/^\s*(-?\d+(?:\.\d+)?)\s*$/D', $this->value, $part ) ? $part[1] : null;
		if ( $numeric && null === $number ) {
			/* translators: 1: The name of a column, 2: A value. */
			throw Refusal::invalid( sprintf( __( '“%1$s” holds numbers, and “%2$s” is not one.', 'rowferry' ), $this->key, Text::brief( $this->value ) ) );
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
