import { excerpt } from './problems';
import { isFilled } from './read-records';
import type { Layout, Row } from './table';

const TOTAL =
	/^(?:(?:grand |sub-?)?totals?|totale|totaal|summe|gesamt|итого|合計|合计):?$/i;

// Pads or trims the row to the table's width, and marks it if that would hide a mistake.
export function fitRow( row: Row, layout: Layout ): Row {
	const { cells } = row;
	const expected = layout.columns.length;

	if ( cells.length > expected ) {
		const count = cells.findLastIndex( isFilled ) + 1;

		if ( count > expected ) {
			row.problem ??= {
				code: 'too-many-cells',
				params: { count, expected },
			};
			return row;
		}
		cells.length = expected;
	} else if ( cells.length < expected ) {
		const params = { count: cells.length, expected };

		if ( layout.omitsTrailingBlanks ) {
			row.warning ??= { code: 'short-row', params };
		} else {
			row.problem ??= { code: 'too-few-cells', params };
		}
		while ( cells.length < expected ) {
			cells.push( '' );
		}
	}

	if ( expected > 1 && repeatsHeader( cells, layout.columns ) ) {
		row.warning ??= { code: 'repeated-header' };
	}
	if ( TOTAL.test( cells[ 0 ] ?? '' ) && cells.includes( '' ) ) {
		row.warning ??= { code: 'total-row' };
	}
	for ( const cell of cells ) {
		if ( cell.length > expected && holdsRows( cell, expected, layout ) ) {
			row.warning ??= {
				code: 'rows-in-cell',
				params: { example: excerpt( cell ) },
			};
		}
	}
	return row;
}

// Whether short rows are how the file is written, rather than accidents.
export function omitsTrailingBlanks( rows: Row[], width: number ): boolean {
	let short = 0;
	let previous = width;

	for ( const { cells } of rows ) {
		const isShort = cells.length < width;

		// Two short rows that add up to one are a row cut by an unquoted line break.
		if (
			isShort &&
			previous < width &&
			previous + cells.length === width + 1
		) {
			short--;
			previous = width;
		} else {
			// A lone cell is as likely a note or a total as a row.
			short += Number( isShort && ( cells.length > 1 || width === 2 ) );
			previous = cells.length;
		}
	}
	return (
		short >= Math.max( 2, rows.length * 0.1 ) &&
		! rows.some( ( row ) => row.cells.at( -1 ) === '' )
	);
}

function repeatsHeader( cells: string[], columns: string[] ): boolean {
	return (
		cells[ 1 ] === columns[ 1 ] &&
		cells.every( ( cell, index ) => cell.trim() === columns[ index ] )
	);
}

// Two stray quotes in one column make valid CSV of the rows between them.
function holdsRows( cell: string, width: number, layout: Layout ): boolean {
	const firstBreak = cell.indexOf( '\n' );

	if ( firstBreak < 0 || width < 2 ) {
		return false;
	}
	const { delimiter, quote } = layout;
	let count = 0;
	let lines = 0;

	for ( let start = 0; start <= cell.length; lines++ ) {
		const found = cell.indexOf( '\n', start );
		const end = found < 0 ? cell.length : found;
		const line = cell.slice( start, end );

		if ( line.includes( delimiter + ' ' ) || line.includes( quote ) ) {
			return false;
		}
		const inLine = line.split( delimiter ).length - 1;

		if ( start > 0 && found >= 0 && inLine !== width - 1 ) {
			return false;
		}
		count += inLine;
		start = end + 1;
	}
	return count === ( lines - 1 ) * ( width - 1 );
}
