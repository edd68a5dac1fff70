<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

use Rowferry\Api\Field;

/**
 * Finds the choice of a field that a cell names by its value, its label or a synonym, in any letter case.
 *
 * @internal
 */
final class Choices {

	private Field $field;

	/** @var array<string, string>|null The values by folded word. */
	private ?array $spellings = null;

	public function __construct( Field $field ) {
		$this->field = $field;
	}

	public function read( string $cell ): ?string {
		if ( isset( $this->field->choices[ $cell ] ) ) {
			return $cell;
		}
		// Folding drops signs and points, and -1 is not 1.
		if ( 1 === preg_match( '/^[-+.,]|\d[.,]\d/', $cell ) ) {
			return null;
		}
		$this->spellings ??= self::spellings( $this->field );

		return $this->spellings[ Words::fold( $cell ) ] ?? null;
	}

	/** @return array<string, string> A value outweighs a label, and a label a synonym. */
	private static function spellings( Field $field ): array {
		$values    = array_map( 'strval', array_keys( $field->choices ) );
		$spellings = array();
		foreach ( array( $field->synonyms, $field->choices, array_combine( $values, $values ) ) as $words ) {
			foreach ( $values as $value ) {
				foreach ( (array) ( $words[ $value ] ?? array() ) as $word ) {
					$spellings[ Words::fold( $word ) ] = $value;
				}
			}
		}
		unset( $spellings[''] );

		return $spellings;
	}
}
