<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Cells\List_Cell;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Recipe\Values\Lists;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Spaces;
use UnexpectedValueException;

/**
 * Reads the cell of a custom field that is stored as a type, as `recipe/typed-cell.ts` does.
 *
 * @internal
 */
final class Typed_Cell {

	/** For each type, the type of field whose cells are read in the same way. */
	public const READ_LIKE = array(
		'number'  => Field::NUMBER,
		'date'    => Field::DATE,
		'boolean' => Field::BOOLEAN,
		'list'    => Field::NAMES,
		'post'    => Field::TEXT,
		'user'    => Field::TEXT,
	);

	/** The types whose cell names a record. The planner looks up its ID. */
	public const REFERENCES = array( 'post', 'user' );

	/** 00:00, 0h00, 0.00 and 12 am, and the compact 20240301T0000. */
	private const MIDNIGHT = '/\d ?[:h] ?00| 0?0\.00|12 ?a\.? ?m|^\d{8}T?0000/i';

	private const JSON_FLAGS = JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_LINE_TERMINATORS;

	/**
	 * The type that a field is stored as. Null if none is asked for, or a plugin has given the field that very type.
	 *
	 * @throws Refusal When the field does not take any text.
	 */
	public static function type_for( Field $field, ?string $asked ): ?string {
		if ( null === $asked || Field::META === $field->type ) {
			return $asked;
		}
		$suits = $asked === $field->type || ( Field::INTEGER === $field->type && in_array( $asked, self::REFERENCES, true ) );
		if ( '' === $field->name || ( $suits && Mapping::is_meta( $field->name ) ) ) {
			return null;
		}

		/* translators: %s: The name of a field. */
		$message = __( '%s has a type of its own. Only a plain custom field can be stored as another.', 'rowferry' );

		throw Refusal::invalid( sprintf( $message, $field->name ) );
	}

	/**
	 * Respells a cell that is trimmed and not blank.
	 *
	 * @throws UnexpectedValueException With a problem's code, if it is not of the type. The planner would take any text.
	 */
	public static function convert( string $cell, Step $step, Dates $dates ): string {
		switch ( $step->stored_as ) {
			case 'number':
				$value = Numbers::read( $cell, $step->decimal );
				break;
			case 'boolean':
				$value = Words::boolean( $cell );
				break;
			case 'date':
				$value = $dates->read( $cell, $step->date_order );
				$value = null === $value || self::has_time( $cell, $value ) ? $value : (string) substr( $value, 0, 10 );
				break;
			case 'list':
				return self::to_array( $cell, $step->separator );
			default:
				return $cell;
		}
		if ( null === $value ) {
			throw new UnexpectedValueException( "invalid_{$step->stored_as}" );
		}

		return $value;
	}

	/**
	 * Whether a cell names a time of day. A day alone is read as its midnight, so the date cannot tell.
	 *
	 * @param string $date What `Dates::read()` has made of the cell.
	 */
	public static function has_time( string $cell, string $date ): bool {
		return ' 00:00:00' !== substr( $date, -9 ) || 1 === preg_match( self::MIDNIGHT, $cell );
	}

	private static function to_array( string $cell, string $separator ): string {
		if ( Lists::is_array( $cell ) ) {
			return '[' === $cell[0] ? "json:{$cell}" : $cell;
		}
		$names = array_column( List_Cell::read( Lists::to_own( $cell, $separator ), false ), 0 );
		$names = array_values( array_diff( array_map( array( Spaces::class, 'trim' ), $names ), array( '' ) ) );

		return array() === $names ? '' : 'json:' . wp_json_encode( $names, self::JSON_FLAGS );
	}
}
