import { OUTCOMES, type Counts } from '../api/types';
import type { Clash } from '../messages/clashes';
import { outcomeOf, type Line } from './row-state';

export function noCounts(): Counts {
	return Object.fromEntries(
		OUTCOMES.map( ( outcome ) => [ outcome, 0 ] )
	) as Counts;
}

/**
 * Compares the rows of a whole file, which the server sees only a batch at a time: a key may stand once, and a
 * parent has to be created by a row that goes in.
 *
 * @param lines  In the file's order.
 * @param match  The field that holds the key.
 * @param unique The fields of the lines' `uniques`.
 */
export function checkAcrossRows(
	lines: Line[],
	match: string,
	unique: string[] = []
): Counts {
	const claims = new Map< string, number >();
	const seen = unique.map( () => new Map< string, number >() );
	const providers = new Map< string, Line[] >();
	const moved = new Map< string, Line >();
	// The first row that has, or has asked for, each name that can get a number.
	const wanted = new Map< string, number >();

	function repeats( line: Line ): Clash | undefined {
		const { claim, numbered } = line;
		// On a second run, a row would find the record of the one whose title makes its slug.
		const rival = numbered?.kind === 'key' && wanted.get( numbered.name );
		const first = ( claim && claims.get( claim ) ) || rival;

		if ( first ) {
			return { code: 'duplicate_key', field: match, rows: [ first ] };
		}
		for ( const [ field, value ] of line.reserves ?? [] ) {
			const row = claims.get( value );

			if ( row ) {
				return { code: 'duplicate_key', field, rows: [ row ] };
			}
		}
		if ( line.moves && closesLoop( line, moved ) ) {
			return { code: 'parent_loop', field: line.moves[ 0 ], rows: [] };
		}
		for ( const [ index, field ] of unique.entries() ) {
			const row = seen[ index ]?.get( line.uniques?.[ index ] ?? '' );

			if ( row && line.planned !== 'skip' ) {
				return { code: 'rule_unique', field, rows: [ row ] };
			}
		}
		return undefined;
	}

	for ( const line of lines ) {
		const counted = ! line.leftOut && line.planned !== 'error';

		line.level = 0;
		line.clash = counted ? repeats( line ) : undefined;
		if ( counted && ! line.clash ) {
			if ( line.claim ) {
				claims.set( line.claim, line.row );
			}
			if ( line.claim && line.moves ) {
				moved.set( line.claim, line );
			}
			if ( line.numbered?.kind === 'yields' ) {
				for ( const name of [
					line.numbered.stem,
					line.numbered.name,
				] ) {
					wanted.set( name, wanted.get( name ) ?? line.row );
				}
			}
			line.reserves?.forEach( ( [ , value ] ) =>
				claims.set( value, line.row )
			);
			line.uniques?.forEach(
				( value, index ) =>
					value && seen[ index ]?.set( value, line.row )
			);
			line.provides?.forEach( ( name ) =>
				append( providers, name, line )
			);
		}
	}
	settleNeeds(
		lines.filter(
			( line ) => line.needs && ! line.clash && ! line.leftOut
		),
		providers
	);

	const counts = noCounts();

	lines.forEach( ( line ) => counts[ outcomeOf( line ) ]++ );
	return counts;
}

// Climbs from the new parent, and changes course at each record that an earlier row has moved. A record's claim is #ID.
function closesLoop( line: Line, moved: Map< string, Line > ): boolean {
	for (
		let from: Line | undefined = line, steps = 0;
		from && steps <= moved.size;
		steps++
	) {
		const turn: string | undefined = from.moves
			?.slice( 1 )
			.map( ( id ) => `#${ id }` )
			.find( ( claim ) => claim === line.claim || moved.has( claim ) );

		if ( turn === line.claim ) {
			return true;
		}
		from = moved.get( turn ?? '' );
	}
	return false;
}

// Every row that needs another starts as refused, and is let in when that one is. What stays is missing or a loop.
function settleNeeds( needy: Line[], providers: Map< string, Line[] > ): void {
	const dependants = new Map< Line, Line[] >();

	for ( const line of needy ) {
		const field = line.unmet?.field ?? '';
		const [ provider, second ] =
			line.needs
				?.map( ( name ) => providers.get( name ) )
				.find( Boolean ) ?? [];

		line.clash =
			provider && second
				? {
						code: 'ambiguous_parent',
						field,
						rows: [ provider.row, second.row ],
					}
				: { code: 'unmet', field, rows: [] };
		if ( provider && ! second ) {
			append( dependants, provider, line );
		}
	}

	const admitted = [ ...dependants.keys() ].filter(
		( line ) => ! line.needs
	);

	for ( const provider of admitted ) {
		for ( const line of dependants.get( provider ) ?? [] ) {
			line.clash = undefined;
			line.level = provider.level + 1;
			admitted.push( line );
		}
	}
}

function append< Key >(
	lists: Map< Key, Line[] >,
	key: Key,
	line: Line
): void {
	const list = lists.get( key );

	if ( list ) {
		list.push( line );
	} else {
		lists.set( key, [ line ] );
	}
}
