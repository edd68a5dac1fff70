import { isCommonName } from './header-names';
import { signsAt } from './header-signs';
import { excerpt, ReadError, type ReadProblem } from './problems';
import { isFilled } from './read-records';
import type { Row, SavedLayout } from './table';
import { findTableStart } from './table-start';

export interface HeaderChoice {
	header: Row | null;
	firstRow: number;
	warnings: ReadProblem[];
}

export function takeHeader(
	rows: Row[],
	number: number | null,
	saved?: SavedLayout
): HeaderChoice {
	if ( number === null ) {
		const firstRow = saved?.headerRow === null ? saved.firstRow : 1;

		return { header: null, firstRow, warnings: [] };
	}
	const header = rows.find( ( row ) => row.number === number );

	if ( ! header ) {
		throw new ReadError( 'bad-header-row', { row: number } );
	}
	return { header, firstRow: number + 1, warnings: [] };
}

export function findHeader( rows: Row[] ): HeaderChoice {
	const start = findTableStart( rows );
	const top = rows[ start ];

	if ( ! top ) {
		throw new ReadError( 'empty-file' );
	}
	const { header, data } = signsAt( rows, start );
	const isHeader = header >= data;
	const warnings: ReadProblem[] = [];
	const params = { row: top.number, example: quoteRow( top ) };

	if ( start > 0 ) {
		warnings.push( {
			code: 'rows-skipped',
			params: { row: top.number, example: quoteRow( rows[ 0 ] ?? top ) },
		} );
	}
	if ( ! isHeader ) {
		warnings.push( { code: 'no-header', params } );
	} else if ( header <= data * 2 || mayBeTitle( top, rows[ start + 1 ] ) ) {
		warnings.push( { code: 'header-unsure', params } );
	}
	return {
		header: isHeader ? top : null,
		firstRow: top.number + ( isHeader ? 1 : 0 ),
		warnings,
	};
}

// "Report: sales, March" has as many cells as a table of two columns.
function mayBeTitle( row: Row, next: Row | undefined ): boolean {
	const isSpaced = ( cells: string[] = [] ) =>
		cells.length > 1 &&
		cells.slice( 1 ).every( ( cell ) => cell.startsWith( ' ' ) );

	return (
		isSpaced( row.cells ) &&
		! isSpaced( next?.cells ) &&
		! row.cells.every( isCommonName )
	);
}

function quoteRow( row: Row ): string {
	return excerpt( row.cells.filter( isFilled ).slice( 0, 10 ).join( ', ' ) );
}
