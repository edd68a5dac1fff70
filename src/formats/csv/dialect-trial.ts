import { isComment } from './cell-kind';
import type { Dialect } from './dialect';
import { MOST_CELLS_IN_ROW } from './limits';
import type { Cell } from './quoted-cell';
import { readRecord } from './read-record';

const MOST_RECORDS = 400;
const MOST_CELLS = 6000;
const FEWEST_RECORDS = 12;

/** The start of a file as one dialect reads it. */
export interface Trial {
	dialect: Dialect;
	/** Without blank lines and comments. */
	records: Cell[][];
	/** The commonest number of cells, among the records that have several. */
	width: number;
	quoted: number;
	flaws: number;
}

export function tryDialect(
	text: string,
	isWhole: boolean,
	dialect: Dialect
): Trial {
	const all: Cell[][] = [];
	let count = 0;

	for (
		let at = 0;
		at < text.length &&
		all.length < MOST_RECORDS &&
		( count < MOST_CELLS || all.length < FEWEST_RECORDS );
	) {
		// A quote left open in the first record is taken as unclosed, or there would be nothing to judge.
		const record = readRecord(
			text,
			at,
			dialect,
			isWhole || all.length === 0,
			MOST_CELLS_IN_ROW
		);

		if ( ! ( 'cells' in record ) ) {
			break;
		}
		if ( record.cells.length > 1 || record.cells[ 0 ]?.value.trim() ) {
			all.push( record.cells.slice( 0, MOST_CELLS ) );
			count += record.cells.length;
		}
		at = record.end;
	}

	const plain = all.filter(
		( [ first ] ) => ! first || first.quoted || ! isComment( first.value )
	);
	// Lines that start with # may be all the data there is: colours, hashtags.
	const records = plain.length > 1 ? plain : all;
	const cells = records.flat();

	return {
		dialect,
		records,
		width:
			commonest(
				records
					.map( ( record ) => record.length )
					.filter( ( width ) => width > 1 )
			) ?? 1,
		quoted: cells.filter( ( cell ) => cell.quoted && ! cell.flaw ).length,
		flaws: cells.filter( ( cell ) => cell.flaw ).length,
	};
}

// Of equally common values, the one that got there first.
export function commonest< Value >( values: Value[] ): Value | undefined {
	const counts = new Map< Value, number >();

	for ( const value of values ) {
		counts.set( value, ( counts.get( value ) ?? 0 ) + 1 );
	}
	return [ ...counts ].sort( ( a, b ) => b[ 1 ] - a[ 1 ] )[ 0 ]?.[ 0 ];
}

export function mean< Item >(
	items: Item[],
	measure: ( item: Item ) => number | boolean
): number {
	return (
		items.reduce( ( sum, item ) => sum + Number( measure( item ) ), 0 ) /
		Math.max( 1, items.length )
	);
}

export function joinCells( record: Cell[], { delimiter }: Dialect ): string {
	return record.map( ( cell ) => cell.value ).join( delimiter );
}
