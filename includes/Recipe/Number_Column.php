<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Runtime\Text;

/**
 * A column of numbers.
 *
 * The decimal mark is settled for the whole column, from the cells that allow only one.
 *
 * @internal
 */
final class Number_Column extends Column {

	public const MARKS = array( '.', ',' );

	private ?string $decimal;

	/**
	 * The marks that some cell needs.
	 *
	 * @var array<string, true>
	 */
	private array $needed = array();

	/** A cell such as 1.234. */
	private ?string $doubtful = null;

	public function __construct( Field $field, string $header, ?string $decimal ) {
		parent::__construct( $field, $header );
		$this->decimal = $decimal;
	}

	public function survey( string $cell, int $row ): void {
		$readings = self::readings( self::trim( $cell ) );
		if ( 1 === count( $readings ) ) {
			$this->needed[ key( $readings ) ] = true;
		} elseif ( count( array_unique( $readings ) ) > 1 ) {
			$this->doubtful ??= $cell;
		}
	}

	public function settle(): string {
		$this->decimal ??= 1 === count( $this->needed ) ? key( $this->needed ) : null;
		if ( null === $this->decimal && null !== $this->doubtful && Field::NUMBER === $this->field->type ) {
			/* translators: 1: A column's header, 2: The text of a cell. */
			throw Unreadable::anywhere( sprintf( __( 'In “%1$s”, “%2$s” can be read as two numbers. Name the decimal mark: --decimal=. or --decimal=,', 'rowferry' ), $this->header, Text::brief( $this->doubtful ) ) );
		}

		return (string) $this->decimal;
	}

	public function read( string $cell ): string {
		$cell     = self::trim( $cell );
		$readings = self::readings( $cell );
		$readings = array_unique( null === $this->decimal ? $readings : array_intersect_key( $readings, array( $this->decimal => true ) ) );
		if ( 1 !== count( $readings ) || ( Field::INTEGER === $this->field->type && self::looks_rounded( $cell ) ) ) {
			return $cell;
		}

		return Field::INTEGER === $this->field->type ? (string) preg_replace( '/\.0+$/', '', current( $readings ) ) : current( $readings );
	}

	/**
	 * Spreadsheets show, and then save, barcodes and long IDs as 4.01E+12, without their last digits.
	 */
	public static function looks_rounded( string $cell ): bool {
		return strlen( $cell ) < 30 && 1 === preg_match( '/^\s*-?\d(?:[.,](\d+))?E\+(\d{2,3})\s*$/i', $cell, $part ) && (int) $part[2] > strlen( $part[1] );
	}

	/**
	 * Works on the digits, because a float would round them.
	 *
	 * @return array<string, string> By decimal mark.
	 */
	private static function readings( string $cell ): array {
		$readings = array();
		foreach ( self::MARKS as $index => $mark ) {
			$group = self::MARKS[ 1 - $index ];
			if ( 1 === preg_match( "/^([-+]?)(\d+|[1-9]\d{0,2}(?:[{$group}]\d{3})++(?!.*e))(?:[{$mark}](\d+))?(?:e([-+]?\d{1,3}))?$/iD", $cell, $part ) ) {
				$digits            = self::shift( str_replace( $group, '', $part[2] ), $part[3] ?? '', (int) ( $part[4] ?? 0 ) );
				$readings[ $mark ] = ( '-' === $part[1] && '' !== trim( $digits, '0.' ) ? '-' : '' ) . $digits;
			}
		}

		return $readings;
	}

	private static function shift( string $whole, string $fraction, int $places ): string {
		$point  = strlen( $whole ) + $places;
		$digits = str_repeat( '0', max( 0, 1 - $point ) ) . str_pad( $whole . $fraction, $point, '0' );

		return rtrim( (string) preg_replace( '/^0+(?=\d)/', '', substr_replace( $digits, '.', max( 1, $point ), 0 ) ), '.' );
	}
}
