<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Field;
use Rowferry\Api\Fields;

/**
 * The fields of a table.
 *
 * A field holds those of its column's limits that the browser can check. Column_Check checks the rest.
 *
 * @internal
 */
final class Table_Fields {

	public static function of( Table $table ): Fields {
		$keyed  = array_merge( ...array_column( $table->keys, 'columns' ) );
		$fields = array();
		foreach ( $table->columns as $name => $column ) {
			$members  = 'enum' === $column->type ? array_diff( $column->members, array( '' ) ) : array();
			$fields[] = new Field(
				$name,
				$column->name,
				self::type( $column ),
				array(
					'aliases'    => $name === $column->name ? array() : array( $column->name ),
					'choices'    => array_combine( $members, $members ),
					'max_length' => 'text' === $column->kind && 'char' === substr( $column->type, -4 ) ? $column->size : 0,
					'max_bytes'  => 'text' === $column->kind ? Column_Check::max_bytes( $column ) : 0,
					'key'        => isset( $keyed[ $name ] ),
					'required'   => $table->requires( $column ),
					'read_only'  => $column->read_only,
					'help'       => trim( "{$column->definition} {$column->comment}" ),
				)
			);
		}

		return new Fields( $fields );
	}

	private static function type( Column $column ): string {
		switch ( $column->kind ) {
			case 'integer':
				if ( 1 === $column->size && in_array( $column->type, array( 'tinyint', 'bit' ), true ) ) {
					return Field::BOOLEAN;
				}

				// An integer field ends at 18 digits.
				return in_array( $column->type, array( 'bigint', 'bit' ), true ) ? Field::NUMBER : Field::INTEGER;
			case 'decimal':
			case 'float':
				return Field::NUMBER;
			case 'date':
				// A date field has no fractions of a second.
				return 0 === $column->size ? Field::DATE : Field::TEXT;
			default:
				return 'enum' === $column->type ? Field::CHOICE : Field::TEXT;
		}
	}
}
