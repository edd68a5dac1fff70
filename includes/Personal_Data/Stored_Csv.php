<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use Generator;
use Rowferry\Formats\Csv\Line;
use Rowferry\Runtime\Input;

/**
 * Reads and filters a file that Rowferry has written: an export, or an import's failed rows.
 *
 * Line::write() has quoted every cell, so a line break ends a row wherever an even number of quotes comes before it.
 *
 * @internal
 */
final class Stored_Csv {

	public Row_Check $check;

	/** @var list<string> The columns. */
	public array $fields;

	private Person $person;

	private string $delimiter;

	private string $decimal;

	/** @param Input $settings An export's selection, or a job's settings. */
	public function __construct( Person $person, Input $settings, bool $is_export ) {
		$this->person    = $person;
		$this->check     = new Row_Check( $person, $settings, $is_export );
		$this->fields    = $settings->texts( 'fields' );
		$this->delimiter = $settings->group( 'format' )->text( 'delimiter', ',' );
		$this->decimal   = $settings->group( 'format' )->text( 'decimal', '.' );
	}

	/**
	 * Keys a row's cells by field. Cells beyond the fields, such as the reason of a failed row, are keyed by position.
	 *
	 * @param list<string> $fields The columns.
	 * @param list<string> $cells  In their order.
	 * @return array<string>
	 */
	public static function by_field( array $fields, array $cells ): array {
		$named = array();
		foreach ( $cells as $position => $cell ) {
			$named[ $fields[ $position ] ?? "#{$position}" ] = $cell;
		}

		return $named;
	}

	public static function ends_row( string $text ): bool {
		return '' === $text || ( "\r\n" === substr( $text, -2 ) && 0 === substr_count( $text, '"' ) % 2 );
	}

	/**
	 * Splits a text of whole rows into those rows.
	 *
	 * @return Generator<int, string> Each with its line end.
	 */
	public static function lines( string $text ): Generator {
		$start  = 0;
		$quotes = 0;
		$length = strlen( $text );
		for ( $at = 0; $at < $length; $at = $end ) {
			$break   = strpos( $text, "\r\n", $at );
			$end     = false === $break ? $length : $break + 2;
			$quotes += substr_count( $text, '"', $at, $end - $at );
			if ( 0 === $quotes % 2 || $end === $length ) {
				yield substr( $text, $start, $end - $start );

				$start = $end;
			}
		}
	}

	/** @return list<string> The line's cells, without the guard against formulas. */
	public function cells( string $line ): array {
		$cells = array_map( 'strval', str_getcsv( substr( $line, 0, -2 ), $this->delimiter, '"', '' ) );

		return (array) preg_replace( '/^\'(?=\'*+[=+\-@\t\r])/', '', $cells );
	}

	/**
	 * How closely a line concerns the person, as a constant of Row_Check.
	 */
	public function level( string $line ): int {
		// Most rows of a large export of posts or of a table need not be parsed.
		if ( '' === $this->check->kind && ! $this->person->is_mentioned_in( $line ) ) {
			return Row_Check::OTHER;
		}

		return $this->check->level( self::by_field( $this->fields, $this->cells( $line ) ) );
	}

	/**
	 * Drops the person's rows, and replaces their address in the others.
	 *
	 * @param string $text       Whole rows.
	 * @param bool   $has_header Whether the first row is the header, which is never dropped.
	 * @return array{text: string, dropped: int, redacted: int}
	 */
	public function filter( string $text, bool $has_header ): array {
		$result = array(
			'text'     => '',
			'dropped'  => 0,
			'redacted' => 0,
		);

		foreach ( self::lines( $text ) as $index => $line ) {
			if ( $has_header && 0 === $index ) {
				$level = $this->person->is_mentioned_in( $line ) ? Row_Check::MENTION : Row_Check::OTHER;
			} else {
				$level = $this->level( $line );
			}

			if ( Row_Check::OTHER === $level ) {
				$result['text'] .= $line;
			} elseif ( Row_Check::MENTION === $level ) {
				$result['text'] .= $this->redact( $line );
				++$result['redacted'];
			} else {
				++$result['dropped'];
			}
		}

		return $result;
	}

	private function redact( string $line ): string {
		$bom   = 0 === strpos( $line, Line::BOM ) ? Line::BOM : '';
		$cells = array_map( array( $this->person, 'redact' ), $this->cells( substr( $line, strlen( $bom ) ) ) );

		return $bom . Line::write( $cells, $this->delimiter, $this->decimal );
	}
}
