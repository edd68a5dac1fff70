import type { Outcome } from '../api/types';
import {
	effectsOf,
	outcomeOf,
	writes,
	type Addition,
	type Cause,
	type RowState,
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

export function isSameFilter( a: Filter, b: Filter ): boolean {
	// An effect's field only places the cursor, and may change with a fix.
	if ( a.by === 'effect' && b.by === 'effect' ) {
		return a.effect === b.effect;
	}
	return Object.entries( a ).every(
		( [ key, value ] ) => b[ key as keyof Filter ] === value
	);
}

// Ordered by the planned outcome, so that a row keeps its place when it is left out or a new row's error is fixed.
const ORDER_OF_ALL: Outcome[][] = [
	[ 'update' ],
	[ 'create', 'error' ],
	[ 'skip', 'unchanged' ],
];

/** The indexes of the rows that pass a filter, ascending. Without a filter, the rows that change come first. */
export function select(
	states: RowState[],
	filter: Filter,
	tally: Tally
): Uint32Array {
	const indexes = new Uint32Array( states.length );
	let count = 0;

	function add( test: ( state: RowState ) => boolean ) {
		states.forEach( ( state, index ) => {
			if ( test( state ) ) {
				indexes[ count++ ] = index;
			}
		} );
	}

	if ( filter.by === 'all' ) {
		for ( const outcomes of ORDER_OF_ALL ) {
			add( ( { planned } ) => outcomes.includes( planned ) );
		}
	} else {
		add( ( state ) => passes( state, filter, tally ) );
	}
	return indexes.slice( 0, count );
}

function passes( state: RowState, filter: Filter, tally: Tally ): boolean {
	switch ( filter.by ) {
		case 'all':
			return true;
		case 'left-out':
			return !! state.leftOut;
		case 'outcome':
			return outcomeOf( state ) === filter.outcome;
		case 'effect':
			return effectsOf( state ).includes( filter.effect );
		case 'cause':
			return tally.causesOf( state ).includes( filter.cause );
		case 'change':
			return (
				writes( state ) && !! state.changes?.includes( filter.field )
			);
		case 'addition':
			return (
				writes( state ) &&
				!! state.additions?.includes( filter.addition )
			);
	}
}

/**
 * A binary search in an ascending list: the position of the first item that is not below the value, or else the last.
 */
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
