import type { Outcome } from '../api/types';
import {
	outcomeOf,
	writes,
	type Addition,
	type Cause,
	type Line,
} from './line';
import type { Tally } from './tally';

export type Filter =
	| { by: 'all' }
	| { by: 'left-out' }
	| { by: 'outcome'; outcome: Outcome }
	| { by: 'cause'; cause: Cause }
	| { by: 'change'; field: string }
	| { by: 'addition'; addition: Addition };

export const ALL: Filter = { by: 'all' };

/** The indexes of the lines that a filter lets through. */
export function select(
	lines: Line[],
	filter: Filter,
	tally: Tally
): Uint32Array {
	const indexes = new Uint32Array( lines.length );
	let count = 0;

	lines.forEach( ( line, index ) => {
		if ( passes( line, filter, tally ) ) {
			indexes[ count++ ] = index;
		}
	} );
	return indexes.slice( 0, count );
}

function passes( line: Line, filter: Filter, tally: Tally ): boolean {
	switch ( filter.by ) {
		case 'all':
			return true;
		case 'left-out':
			return !! line.leftOut;
		case 'outcome':
			return outcomeOf( line ) === filter.outcome;
		case 'cause':
			return tally.causesOf( line ).includes( filter.cause );
		case 'change':
			return writes( line ) && !! line.changes?.includes( filter.field );
		case 'addition':
			return (
				writes( line ) && !! line.additions?.includes( filter.addition )
			);
	}
}

/** Where a value stands in a rising list: at the first that is not below it, or else at the last. */
export function positionOf(
	rising: ArrayLike< number >,
	value: number
): number {
	let low = 0;
	let high = rising.length - 1;

	while ( low < high ) {
		const middle = Math.floor( ( low + high ) / 2 );

		if ( ( rising[ middle ] ?? 0 ) < value ) {
			low = middle + 1;
		} else {
			high = middle;
		}
	}
	return low;
}
