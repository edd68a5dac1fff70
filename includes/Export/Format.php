<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Api\Field;
use Rowferry\Formats\Csv\Line;
use Rowferry\Runtime\Input;

/**
 * How an export spells its file: in Rowferry's own format, unless the request asks for a locale's.
 *
 * @internal
 */
final class Format {

	/** What takes the place of a date's year ($1), month and day. The time of day stays as it is. */
	private const DATES = array(
		'yyyy-mm-dd' => '',
		'dd.mm.yyyy' => '$3.$2.$1',
		'dd/mm/yyyy' => '$3/$2/$1',
		'dd-mm-yyyy' => '$3-$2-$1',
		'mm/dd/yyyy' => '$2/$3/$1',
		'yyyy/mm/dd' => '$1/$2/$3',
	);

	private string $delimiter;

	private bool $bom;

	private string $decimal;

	/** @var array<int, array{string, string}> A pattern and its replacement, by the position of each column that is respelled. */
	private array $changes = array();

	/**
	 * Reads `delimiter`, `bom`, `date` and `decimal`.
	 *
	 * @param list<Field> $fields The columns.
	 */
	public function __construct( Input $input, array $fields ) {
		$this->delimiter = $input->one_of( 'delimiter', array( ',', ';', "\t" ) );
		$this->bom       = ! $input->has( 'bom' ) || $input->flag( 'bom' );
		$this->decimal   = $input->one_of( 'decimal', array( '.', ',' ) );
		$date            = self::DATES[ $input->one_of( 'date', array_keys( self::DATES ) ) ];

		foreach ( $fields as $position => $field ) {
			if ( Field::DATE === $field->type && '' !== $date ) {
				$this->changes[ $position ] = array( '/^(\d{4})-(\d\d)-(\d\d)/', $date );
			} elseif ( in_array( $field->type, array( Field::NUMBER, Field::META ), true ) && ',' === $this->decimal ) {
				$this->changes[ $position ] = array( '/^(-?(?:0|[1-9]\d*))\.(\d+)$/D', '$1,$2' );
			}
		}
	}

	/** @param list<string> $headers */
	public function header( array $headers ): string {
		return ( $this->bom ? Line::BOM : '' ) . $this->line( $headers );
	}

	/**
	 * Respells the dates and numbers of a row.
	 *
	 * @param array<int, string> $cells In Rowferry's own format.
	 * @return array<int, string>
	 */
	public function cells( array $cells ): array {
		foreach ( $this->changes as $position => list( $pattern, $replacement ) ) {
			$cells[ $position ] = preg_replace( $pattern, $replacement, $cells[ $position ] ) ?? $cells[ $position ];
		}

		return $cells;
	}

	/** @param array<string> $cells As they are to appear. */
	public function line( array $cells ): string {
		return Line::write( $cells, $this->delimiter, $this->decimal );
	}

	/**
	 * The last line of a file that was cut off.
	 */
	public static function incomplete_notice(): string {
		return Line::write( array( __( 'THIS FILE IS INCOMPLETE. The export stopped here; run it again.', 'rowferry' ) ) );
	}
}
