import type { Outcome } from '../api/types';
import {
	effectsOf,
	outcomeOf,
	writes,
	type Addition,
	type Cause,
	type Line,
} from './row-state';
import type { Tally } from './tally';

export type Filter =
	| { by: 'all' }
	| { by: 'left-out' }
	| { by: 'outcome'; outcome: Outcome }
	| { by: 'effect'; effect: string; field: string }
	| { by: 'cause'; cause: Cause }
	| { by: 'change'; field: string }
	| { by: 'addition'; addition: Addition };

export const ALL: Filter = { by: 'all' };

// By what the server planned, so that a row stays in its place when it is left out or a new row's error is fixed.
const ORDER_OF_ALL: Outcome[][] = [
	[ 'update' ],
	[ 'create', 'error' ],
	[ 'skip', 'unchanged' ],
];

/** The indexes of the lines that a filter lets through, rising. Without a filter, the rows that change come first. */
export function select(
	lines: Line[],
	filter: Filter,
	tally: Tally
): Uint32Array {
	const indexes = new Uint32Array( lines.length );
	let count = 0;

	function add( test: ( line: Line ) => boolean ) {
		lines.forEach( ( line, index ) => {
			if ( test( line ) ) {
				indexes[ count++ ] = index;
			}
		} );
	}

	if ( filter.by === 'all' ) {
		for ( const outcomes of ORDER_OF_ALL ) {
			add( ( { planned } ) => outcomes.includes( planned ) );
		}
	} else {
		add( ( line ) => passes( line, filter, tally ) );
	}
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
		case 'effect':
			return effectsOf( line ).includes( filter.effect );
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
