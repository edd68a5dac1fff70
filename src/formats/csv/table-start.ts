import { isComment, isValue, kindOf } from './cell-kind';
import { commonest } from './dialect-trial';
import { isCommonName } from './header-names';
import { signsAt } from './header-signs';
import { isPunctuated } from './punctuated-titles';
import { isFilled } from './read-records';
import type { Row } from './table';

const MOST_TITLE_ROWS = 30;
const MOST_TITLE_CELLS = 3;
const SPACED_COMMENT = /^(?:#+|\/\/)\s/;
const PHRASE = /\S\s+\S/;

// The index of the first row that is neither a title nor a comment.
export function findTableStart( rows: Row[] ): number {
	const plain = rows.filter( ( row ) => ! isComment( row.cells[ 0 ] ?? '' ) );
	const widths = ( plain.length > 1 ? plain : rows ).map(
		( row ) => row.cells.length
	);
	const width =
		commonest( widths.filter( ( count ) => count > 1 ).reverse() ) ?? 1;
	let start = 0;

	while ( start < rows.length - 1 && isCommentRow( rows, start, width ) ) {
		start++;
	}
	const limit = Math.min( rows.length, start + MOST_TITLE_ROWS );

	for ( let index = start; index < limit; index++ ) {
		if (
			! isCaption( rows, index ) &&
			! ( width === 1 && isTitleOfList( rows, index ) ) &&
			! isSparseTitle( rows, index, limit, width )
		) {
			return index;
		}
	}
	return start;
}

// A header may itself start with #, as "#" and "# id" do, and so may data.
function isCommentRow( rows: Row[], index: number, width: number ): boolean {
	const [ first = '', second = '' ] = cellsAt( rows, index );
	const [ next = '' ] = cellsAt( rows, index + 1 );

	if ( ! isComment( first ) ) {
		return false;
	}
	if ( width === 1 ) {
		return SPACED_COMMENT.test( first );
	}
	if (
		cellsAt( rows, index ).length !== width ||
		countFilled( rows, index ) === 1
	) {
		return true;
	}
	return (
		SPACED_COMMENT.test( first ) &&
		( isComment( next ) ||
			marginAt( rows, index + 1 ) >
				Math.max( 0, marginAt( rows, index ) ) ||
			( second.startsWith( ' ' ) && countNames( rows, index ) === 0 ) )
	);
}

// A phrase, even one that its commas have cut up, right above a row of well-known names.
function isCaption( rows: Row[], index: number ): boolean {
	const cells = cellsAt( rows, index );

	return (
		countNames( rows, index ) <
			Math.min(
				countFilled( rows, index ),
				countNames( rows, index + 1 )
			) &&
		countNames( rows, index + 1 ) * 2 > countFilled( rows, index + 1 ) &&
		PHRASE.test( cells.join() ) &&
		cells
			.slice( 1 )
			.every( ( cell ) => cell === '' || cell.startsWith( ' ' ) )
	);
}

// In one column, only its punctuation and a name below it tell a title from the header.
function isTitleOfList( rows: Row[], index: number ): boolean {
	return (
		isPunctuated( cellsAt( rows, index ).join() ) &&
		countNames( rows, index ) === 0 &&
		marginAt( rows, index + 1 ) > 0
	);
}

// A title, or a line such as "Exported on, 1 May", has fewer cells than the table under it.
function isSparseTitle(
	rows: Row[],
	index: number,
	limit: number,
	width: number
): boolean {
	const cells = cellsAt( rows, index );
	const filled = countFilled( rows, index );

	if ( filled > MOST_TITLE_CELLS && cells.length === width ) {
		return false;
	}
	const least = Math.max( filled, Math.min( width / 2, filled * 2 ) );
	const fuller = rows.findIndex(
		( _, other ) =>
			other > index && other < limit && countFilled( rows, other ) > least
	);

	if ( fuller < 0 ) {
		return false;
	}
	const names = countNames( rows, index );
	const margin = marginAt( rows, fuller );

	if (
		margin > 0 &&
		( filled === 1 ||
			( names < filled && countNames( rows, fuller ) > names ) )
	) {
		return margin >= names;
	}
	if ( filled > 1 ) {
		return margin > Math.max( 0, marginAt( rows, index ), names * 2 );
	}
	// With no sign of a header below, only lone text in the first column is a title.
	const [ first = '' ] = cells;

	return (
		names === 0 &&
		( cells.length === 1 ||
			( isFilled( first ) &&
				! isValue( kindOf( first ) ) &&
				( margin === 0 || PHRASE.test( first ) ) ) )
	);
}

function marginAt( rows: Row[], index: number ): number {
	const { header, data } = signsAt( rows, index );

	return header - data;
}

function cellsAt( rows: Row[], index: number ): string[] {
	return rows[ index ]?.cells ?? [];
}

function countFilled( rows: Row[], index: number ): number {
	return cellsAt( rows, index ).filter( isFilled ).length;
}

function countNames( rows: Row[], index: number ): number {
	return cellsAt( rows, index ).filter( isCommonName ).length;
}
