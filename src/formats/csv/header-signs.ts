import { isValue, kindOf } from './cell-kind';
import { commonest } from './dialect-trial';
import { isCommonName } from './header-names';
import type { Row } from './table';

const JUDGED_ROWS = 40;
const JUDGED_COLUMNS = 200;
const LONGEST_NAME = 200;
const IDENTIFIER = /^[a-z]+(?:_[a-z\d]+)+$/;

/** How many cells of a row speak for its being a header, and how many for data. */
export interface Signs {
	header: number;
	data: number;
}

function readSigns( cells: string[], below: string[][] ): Signs {
	const signs = { header: 0, data: 0 };
	const rows = below
		// Files that were joined together repeat their header.
		.filter( ( row ) =>
			row.some( ( cell, index ) => cell !== cells[ index ] )
		);

	cells.slice( 0, JUDGED_COLUMNS ).forEach( ( raw, index ) => {
		const cell = raw.trim();

		if ( cell === '' ) {
			return;
		}
		if ( isYearInSeries( cells, index ) ) {
			signs.header++;
			return;
		}
		const column = rows
			.map( ( row ) => row[ index ]?.trim() ?? '' )
			.filter( Boolean );
		const sign = judgeCell( cell, column );

		signs.header += Math.max( 0, sign );
		signs.data += Math.max( 0, -sign );
	} );
	return signs;
}

// Above zero for a name, below for a value.
function judgeCell( cell: string, column: string[] ): number {
	const kind = kindOf( cell );
	const share = ( test: ( other: string ) => boolean ) =>
		column.filter( test ).length / Math.max( 1, column.length );

	if ( kind === 'email' || kind === 'url' || kind === 'markup' ) {
		return -3;
	}
	if ( isValue( kind ) ) {
		return column.length === 0 ||
			share( ( other ) => kindOf( other ) === kind ) >= 0.5
			? -1
			: 0;
	}
	const headsValues = share( ( other ) => isValue( kindOf( other ) ) ) >= 0.7;

	if ( isCommonName( cell ) || headsValues ) {
		return isCommonName( cell ) && headsValues ? 2 : 1;
	}
	if (
		IDENTIFIER.test( cell ) &&
		column.length > 0 &&
		share( ( other ) => other.includes( '_' ) ) === 0
	) {
		return 1;
	}
	const isLikeData =
		column.includes( cell ) ||
		cell.length > LONGEST_NAME ||
		( column.length === 0 && /[";\n]/.test( cell ) ) ||
		( /\d/.test( cell ) &&
			commonest( column.map( shapeOf ) ) === shapeOf( cell ) );

	return isLikeData ? -0.75 : 0;
}

// SKU-001 and SKU-17 have one shape.
function shapeOf( cell: string ): string {
	return cell.slice( 0, LONGEST_NAME ).replace( /\d+/g, '0' );
}

function isYearInSeries( cells: string[], index: number ): boolean {
	const year = Number( cells[ index ] );

	return (
		year > 1800 &&
		year < 2200 &&
		[ index - 1, index + 1 ].some(
			( other ) => Math.abs( Number( cells[ other ] ) - year ) === 1
		)
	);
}

export function signsAt( rows: Row[], index: number ): Signs {
	const [ top = [], ...below ] = rows
		.slice( index, index + JUDGED_ROWS )
		.map( ( row ) => row.cells );

	return readSigns( top, below );
}
