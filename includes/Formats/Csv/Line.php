<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

/**
 * Writes rows as RFC 4180 has them. `fputcsv` does not: it treats a backslash before a quote as an escape.
 *
 * @internal
 */
final class Line {

	public const BOM = "\xEF\xBB\xBF";

	/** The first characters of the cells that may be formulas. A negative number is none. */
	private const SUSPECT = array(
		"'"  => true,
		'='  => true,
		'+'  => true,
		'-'  => true,
		'@'  => true,
		"\t" => true,
		"\r" => true,
	);

	/**
	 * Every cell is quoted, so a spreadsheet that splits on another separator cannot start a formula in mid-cell,
	 * and Excel does not take a leading `ID` for a SYLK file.
	 *
	 * @param array<string> $cells The row.
	 */
	public static function write( array $cells, string $delimiter = ',', string $decimal = '.' ): string {
		$formula = "/^(?!-\d++(?:[{$decimal}]\d++)?$)'*+[=+\-@\\t\\r]/D";
		foreach ( $cells as $position => $cell ) {
			// The `'` keeps a spreadsheet from running the cell as a formula, in a way that import can reverse.
			if ( isset( self::SUSPECT[ $cell[0] ?? '' ] ) && 1 === preg_match( $formula, $cell ) ) {
				$cells[ $position ] = "'" . $cell;
			}
		}

		return '"' . implode( '"' . $delimiter . '"', str_replace( '"', '""', $cells ) ) . "\"\r\n";
	}

	/**
	 * Takes off the apostrophe that keeps a spreadsheet from running a cell as a formula.
	 */
	public static function unguard( string $cell ): string {
		return "'" === ( $cell[0] ?? '' ) && 1 === preg_match( "/^'++[=+\-@\t\r]/", $cell ) ? substr( $cell, 1 ) : $cell;
	}
}
