<?php
/**
 * One row of Rowferry's own CSV format.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Csv;

/**
 * Writes rows as RFC 4180 has them. `fputcsv` does not: it treats a backslash before a quote as an escape.
 *
 * @internal
 */
final class Line {

	public const BOM = "\xEF\xBB\xBF";

	/**
	 * Every cell is quoted, so a spreadsheet that splits on another separator cannot start a formula in mid-cell,
	 * and Excel does not take a leading `ID` for a SYLK file.
	 *
	 * @param array<string> $cells The row.
	 */
	public static function write( array $cells, string $delimiter = ',' ): string {
		$quoted = array();
		foreach ( $cells as $cell ) {
			$quoted[] = '"' . str_replace( '"', '""', self::disarm( $cell ) ) . '"';
		}

		return implode( $delimiter, $quoted ) . "\r\n";
	}

	/**
	 * Keeps a spreadsheet from running a cell as a formula, in a way that import can reverse.
	 */
	private static function disarm( string $cell ): string {
		return 1 === preg_match( '/^(?!-\d++(?:\.\d++)?$)\'*+[=+\-@\t\r]/D', $cell ) ? "'" . $cell : $cell;
	}
}
