import { OUTCOMES, type Counts } from '../api/types';
import type { Clash } from '../messages/clashes';
import { outcomeOf, type RowState } from './row-state';

export function noCounts(): Counts {
	return Object.fromEntries(
		OUTCOMES.map( ( outcome ) => [ outcome, 0 ] )
	) as Counts;
}

/**
 * Compares the rows of a whole file, which the server sees only a batch at a time: a key may appear only once, and a
 * new parent has to come from a row that is imported.
 *
 * @param states In the file's order.
 * @param match  The field that holds the key.
 * @param unique The fields of the states' `uniques`.
 */
export function checkAcrossRows(
	states: RowState[],
	match: string,
	unique: string[] = []
): Counts {
	const claims = new Map< string, number >();
	const seen = unique.map( () => new Map< string, number >() );
	const providers = new Map< string, RowState[] >();
	const moved = new Map< string, RowState >();
	// The first row that has, or has asked for, each name that can get a number.
	const wanted = new Map< string, number >();

	function findClash( state: RowState ): Clash | undefined {
		const { claim, numbered } = state;
		// If an earlier row's title gives this row's slug, a second run would match this row to that row's record.
		const titleRow =
			numbered?.kind === 'key' && wanted.get( numbered.name );
		const first = ( claim && claims.get( claim ) ) || titleRow;

		if ( first ) {
			return { code: 'duplicate_key', field: match, rows: [ first ] };
		}
		for ( const [ field, value ] of state.reserves ?? [] ) {
			const row = claims.get( value );

			if ( row ) {
				return { code: 'duplicate_key', field, rows: [ row ] };
			}
		}
		if ( state.moves && closesLoop( state, moved ) ) {
			return { code: 'parent_loop', field: state.moves[ 0 ], rows: [] };
		}
		for ( const [ index, field ] of unique.entries() ) {
			const row = seen[ index ]?.get( state.uniques?.[ index ] ?? '' );

			if ( row && state.planned !== 'skip' ) {
				return { code: 'rule_unique', field, rows: [ row ] };
			}
		}
		return undefined;
	}

	for ( const state of states ) {
		const counted = ! state.leftOut && state.planned !== 'error';

		state.level = 0;
		state.clash = counted ? findClash( state ) : undefined;
		if ( counted && ! state.clash ) {
			if ( state.claim ) {
				claims.set( state.claim, state.row );
			}
			if ( state.claim && state.moves ) {
				moved.set( state.claim, state );
			}
			if ( state.numbered?.kind === 'yields' ) {
				const { stem, name } = state.numbered;

				wanted.set( stem, wanted.get( stem ) ?? state.row );
				wanted.set( name, wanted.get( name ) ?? state.row );
			}
			state.reserves?.forEach( ( [ , value ] ) =>
				claims.set( value, state.row )
			);
			state.uniques?.forEach(
				( value, index ) =>
					value && seen[ index ]?.set( value, state.row )
			);
			state.provides?.forEach( ( name ) =>
				append( providers, name, state )
			);
		}
	}
	resolveNeeds(
		states.filter(
			( state ) => state.needs && ! state.clash && ! state.leftOut
		),
		providers
	);

	const counts = noCounts();

	states.forEach( ( state ) => counts[ outcomeOf( state ) ]++ );
	return counts;
}

// Walks up from the new parent, following the moves of earlier rows. The claim of an existing record is `#ID`.
function closesLoop(
	state: RowState,
	moved: Map< string, RowState >
): boolean {
	for (
		let from: RowState | undefined = state, steps = 0;
		from && steps <= moved.size;
		steps++
	) {
		const next: string | undefined = from.moves
			?.slice( 1 )
			.map( ( id ) => `#${ id }` )
			.find( ( claim ) => claim === state.claim || moved.has( claim ) );

		if ( next === state.claim ) {
			return true;
		}
		from = moved.get( next ?? '' );
	}
	return false;
}

// Each child starts as refused, and is accepted once its parent's row is. The rest lack a parent, or form a loop.
function resolveNeeds(
	dependent: RowState[],
	providers: Map< string, RowState[] >
): void {
	const dependants = new Map< RowState, RowState[] >();

	for ( const state of dependent ) {
		const field = state.unmet?.field ?? '';
		const [ provider, second ] =
			state.needs
				?.map( ( name ) => providers.get( name ) )
				.find( Boolean ) ?? [];

		state.clash = { code: 'unmet', field, rows: [] };
		if ( provider && second ) {
			const rows = [ provider.row, second.row ];

			state.clash = { code: 'ambiguous_parent', field, rows };
		} else if ( provider ) {
			append( dependants, provider, state );
		}
	}

	const admitted = [ ...dependants.keys() ].filter(
		( state ) => ! state.needs
	);

	for ( const provider of admitted ) {
		for ( const state of dependants.get( provider ) ?? [] ) {
			state.clash = undefined;
			state.level = provider.level + 1;
			admitted.push( state );
		}
	}
}

function append< Key >(
	lists: Map< Key, RowState[] >,
	key: Key,
	state: RowState
): void {
	const list = lists.get( key );

	if ( list ) {
		list.push( state );
	} else {
		lists.set( key, [ state ] );
	}
}
