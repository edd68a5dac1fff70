<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Unreadable;

/**
 * How the cells of a column are read.
 *
 * Respells cells in Rowferry's own format, as `convert-cell.ts` does. One that it cannot read stays as it is, for
 * the planner to refuse.
 *
 * @internal
 */
class Column {

	private const BOOLEANS = array(
		array( '0.0', '0,0', '0.00', '0,00', 'false', 'no', 'n', 'off', 'falsch', 'nein', 'faux', 'non', 'falso', 'onwaar' ),
		array( '1.0', '1,0', '1.00', '1,00', 'true', 'yes', 'y', 'on', 'x', 'wahr', 'ja', 'vrai', 'oui', 'verdadero', 'verdadeiro', 'vero', 'waar' ),
	);

	public Field $field;

	public string $header;

	/**
	 * The values of a choice, by the folded words for them.
	 *
	 * @var array<string, string>|null
	 */
	private ?array $spellings = null;

	public function __construct( Field $field, string $header ) {
		$this->field  = $field;
		$this->header = $header;
	}

	/**
	 * Looks at a cell before any is read, for what only the whole column can tell.
	 *
	 * @throws Refusal When it is written in a way that only the browser's reader knows.
	 */
	public function survey( string $cell, int $row ): void {
		if ( Field::META === $this->field->type && 1 === preg_match( '/^(?:a:\d+:\{|[OC]:\d+:")/', $cell ) ) {
			/* translators: 1: The number of a row, 2: A column's header. */
			throw Unreadable::here( sprintf( __( 'Row %1$d, “%2$s” holds serialised PHP, which is never unpacked on the server. Write it as json:[…].', 'rowferry' ), $row, $this->header ) );
		}
	}

	/**
	 * Ends the survey, and refuses a column that can be read in two ways.
	 *
	 * @return string What was settled, which a job that continues has to share.
	 */
	public function settle(): string {
		return '';
	}

	/**
	 * Respells a cell.
	 *
	 * @return string|Problem An error only where the planner could not name the cause.
	 */
	public function read( string $cell ) {
		if ( Field::TEXT === $this->field->type || Field::META === $this->field->type ) {
			return $cell;
		}

		$cell = self::trim( $cell );
		if ( Field::BOOLEAN === $this->field->type ) {
			return (string) ( key( array_filter( self::BOOLEANS, static fn( array $words ): bool => in_array( strtolower( $cell ), $words, true ) ) ) ?? $cell );
		}

		return Field::CHOICE === $this->field->type ? $this->choice( $cell ) ?? $cell : $cell;
	}

	/**
	 * The choice that a cell names by its value, its label or a synonym, in any letter case.
	 */
	public function choice( string $cell ): ?string {
		if ( isset( $this->field->choices[ $cell ] ) ) {
			return $cell;
		}
		if ( null === $this->spellings ) {
			$values          = array_map( 'strval', array_keys( $this->field->choices ) );
			$this->spellings = array();
			foreach ( array( $this->field->synonyms, $this->field->choices, array_combine( $values, $values ) ) as $words ) {
				foreach ( $values as $value ) {
					$this->spellings = array_fill_keys( array_map( array( Words::class, 'fold' ), (array) ( $words[ $value ] ?? array() ) ), $value ) + $this->spellings;
				}
			}
			unset( $this->spellings[''] );
		}

		// Folding drops signs and points, and -1 is not 1.
		return 1 === preg_match( '/^[-+.,]|\d[.,]\d/', $cell ) ? null : $this->spellings[ Words::fold( $cell ) ] ?? null;
	}

	/**
	 * As JavaScript trims: no-break spaces too. Without `(*SKIP)`, a long gap is searched again from each of its spaces.
	 */
	public static function trim( string $cell ): string {
		return preg_replace( '/^[\s\x{FEFF}]++|[\s\x{FEFF}]++(*SKIP)$/uD', '', $cell ) ?? $cell;
	}
}
