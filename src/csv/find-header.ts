import { isComment, isValue, kindOf } from './cell-kind';
import { commonest } from './dialect-trial';
import { isCommonName } from './header-names';
import { readSigns } from './header-signs';
import { excerpt, ReadError } from './problems';
import type { ReadProblem } from './problems';
import { isFilled } from './read-records';
import type { Row } from './table';

const MOST_TITLE_ROWS = 30;

export interface HeaderChoice {
	header: Row | null;
	firstRow: number;
	warnings: ReadProblem[];
}

export function takeHeader( rows: Row[], number: number | null ): HeaderChoice {
	if ( number === null ) {
		return { header: null, firstRow: 1, warnings: [] };
	}
	const header = rows.find( ( row ) => row.number === number );

	if ( ! header ) {
		throw new ReadError( { code: 'bad-header-row', params: { row: number } } );
	}
	return { header, firstRow: number + 1, warnings: [] };
}

export function findHeader( rows: Row[] ): HeaderChoice {
	const start = findTableStart( rows );
	const top = rows[ start ];

	if ( ! top ) {
		throw new ReadError( { code: 'empty-file' } );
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
	} else if ( header <= data * 2 ) {
		warnings.push( { code: 'header-unsure', params } );
	}
	return {
		header: isHeader ? top : null,
		firstRow: top.number + ( isHeader ? 1 : 0 ),
		warnings,
	};
}

// The index of the first row that is neither a title nor a comment.
function findTableStart( rows: Row[] ): number {
	const plain = rows.filter( ( row ) => ! isComment( row.cells[ 0 ] ?? '' ) );
	const judged = plain.length > 1 ? plain : rows;
	const width =
		commonest( judged.map( ( row ) => row.cells.length ).reverse().filter( ( count ) => count > 1 ) ) ?? 1;
	let start = 0;

	// A header may itself start with #, as "#" or "# id" does.
	while ( isCommentRow( rows, start, width ) ) {
		start++;
	}
	if ( width === 1 ) {
		const named = rows.findIndex( ( row ) => isCommonName( row.cells[ 0 ] ?? '' ) );
		const isTitle = ( row: Row ) => /\S\s+\S/.test( row.cells[ 0 ] ?? '' );

		return named > start && named < start + 3 && rows.slice( start, named ).every( isTitle )
			? named
			: start;
	}

	const limit = Math.min( rows.length, start + MOST_TITLE_ROWS );

	for ( let index = start; index < limit; index++ ) {
		if ( ! isTitleRow( rows, index, limit, width ) ) {
			return index;
		}
	}
	return start;
}

function isCommentRow( rows: Row[], index: number, width: number ): boolean {
	const cells = rows[ index ]?.cells ?? [];
	const first = cells[ 0 ] ?? '';

	if ( ! isComment( first ) || index === rows.length - 1 ) {
		return false;
	}
	if ( width === 1 ) {
		return /^(?:#+|\/\/)\s/.test( first );
	}
	return (
		cells.length !== width ||
		countFilled( cells ) === 1 ||
		( /^(?:#+|\/\/)\s/.test( first ) && marginAt( rows, index + 1 ) > marginAt( rows, index ) && marginAt( rows, index + 1 ) > 0 )
	);
}

function isTitleRow(
	rows: Row[],
	index: number,
	limit: number,
	width: number
): boolean {
	const cells = rows[ index ]?.cells ?? [];
	const filled = countFilled( cells );
	const names = cells.filter( isCommonName ).length;
	// A title is sparser than the row that it stands above.
	const fuller = rows.findIndex(
		( row, other ) =>
			other > index && other < limit && countFilled( row.cells ) > filled &&
			countFilled( row.cells ) * 2 > Math.min( width, filled * 4 )
	);

	if ( fuller < 0 ) {
		return false;
	}
	if ( cells.length === 1 && names === 0 ) {
		return true;
	}
	const margin = marginAt( rows, fuller );

	if ( margin > 0 && margin > Math.min( marginAt( rows, index ), names * 2 || Infinity ) ) {
		return filled === 1 || names < filled / 2 || margin > names * 2;
	}
	// With no sign of a header below, only a lone phrase in the first column is a title.
	const [ first = '' ] = cells;

	return (
		filled === 1 && names === 0 && isFilled( first ) && ! isValue( kindOf( first ) ) &&
		( margin >= 0 || /\S\s+\S/.test( first ) )
	);
}

function signsAt( rows: Row[], index: number ) {
	const [ top = [], ...below ] = rows.slice( index ).map( ( row ) => row.cells );

	return readSigns( top, below );
}

function marginAt( rows: Row[], index: number ): number {
	const { header, data } = signsAt( rows, index );

	return header - data;
}

function countFilled( cells: string[] ): number {
	return cells.filter( isFilled ).length;
}

function quoteRow( row: Row ): string {
	return excerpt( row.cells.filter( isFilled ).slice( 0, 10 ).join( ', ' ) );
}
