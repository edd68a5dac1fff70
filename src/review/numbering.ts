import { writes, type RowState } from './row-state';

/**
 * Finds the rows whose slug or made-up username another row has. The server numbers those of one batch, and cannot know
 * of other batches. A made-up username never takes a name that the file gives, even in a later row.
 *
 * @param states In the file's order, after the check across rows.
 * @return The lowest number that each such row may have, by row.
 */
export function findTakenNames( states: RowState[] ): Map< number, number > {
	const raised = new Map< number, number >();
	const named = states.filter(
		( state ) => state.numbered && writes( state )
	);
	const field = named[ 0 ]?.numbered?.field;
	const taken = field ? reservedNames( states, field ) : new Set< string >();
	const highest = new Map< string, number >();

	for ( const { row, numbered } of named ) {
		if ( ! numbered ) {
			continue;
		}

		const { name, stem, number, kind } = numbered;
		const last = highest.get( stem ) ?? 0;

		// The numbers keep the file's order.
		if ( kind === 'yields' && ( taken.has( name ) || number <= last ) ) {
			const next = Math.max( last, number ) + 1;

			raised.set( row, next );
			highest.set( stem, next );
			continue;
		}
		taken.add( name );
		if ( kind === 'yields' ) {
			highest.set( stem, number );
		}
	}
	return raised;
}

function reservedNames( states: RowState[], field: string ): Set< string > {
	const names = new Set< string >();

	for ( const state of states ) {
		for ( const [ reserved, digest ] of state.reserves ?? [] ) {
			if ( reserved === field && writes( state ) ) {
				names.add( digest );
			}
		}
	}
	return names;
}
