import { __, sprintf } from '@wordpress/i18n';
import {
	OUTCOMES,
	type Counts,
	type Outcome,
	type Plan,
	type Problem,
} from '../api/types';

/** What is kept in memory of each row. */
export interface Line extends Pick<
	Plan,
	'row' | 'claim' | 'provides' | 'needs' | 'unmet'
> {
	page: number;
	/** As the server planned the row on its own. */
	planned: Outcome;
	/** An error that comes from other rows. */
	clash?: Problem;
	/** Rows are imported level by level: a row that needs another is one above it. */
	level: number;
}

export function outcomeOf( line: Line ): Outcome {
	return line.clash ? 'error' : line.planned;
}

export function noCounts(): Counts {
	return Object.fromEntries(
		OUTCOMES.map( ( outcome ) => [ outcome, 0 ] )
	) as Counts;
}

/**
 * Compares the rows of a whole file, which the server sees only a batch at a time: a key may stand once, and a
 * parent has to be created by a row that goes in.
 *
 * @param lines In the file's order.
 * @param match The field that holds the key.
 */
export function settle( lines: Line[], match: string ): Counts {
	const claims = new Map< string, Line >();
	const providers = new Map< string, Line[] >();

	for ( const line of lines ) {
		const first = line.claim && claims.get( line.claim );

		line.level = 0;
		line.clash = first ? duplicate( match, first.row ) : undefined;
		if ( ! first ) {
			if ( line.claim ) {
				claims.set( line.claim, line );
			}
			line.provides?.forEach( ( name ) =>
				append( providers, name, line )
			);
		}
	}
	settleNeeds(
		lines.filter( ( line ) => line.needs && ! line.clash ),
		providers
	);

	const counts = noCounts();

	lines.forEach( ( line ) => counts[ outcomeOf( line ) ]++ );
	return counts;
}

// Every row that needs another starts as refused, and is let in when that one is. What stays is missing or a loop.
function settleNeeds( needy: Line[], providers: Map< string, Line[] > ): void {
	const dependants = new Map< Line, Line[] >();

	for ( const line of needy ) {
		const [ provider, second ] =
			line.needs
				?.map( ( name ) => providers.get( name ) )
				.find( Boolean ) ?? [];

		line.clash =
			provider && second
				? ambiguous( line, provider.row, second.row )
				: line.unmet;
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

function duplicate( field: string, row: number ): Problem {
	return {
		severity: 'error',
		code: 'duplicate_key',
		field,
		message: sprintf(
			/* translators: %d: The number of a row. */
			__(
				'Row %d has the same key. Change one of the two, or leave it out.',
				'rowferry'
			),
			row
		),
	};
}

function ambiguous( line: Line, first: number, second: number ): Problem {
	return {
		severity: 'error',
		code: 'ambiguous_parent',
		field: line.unmet?.field ?? '',
		message: sprintf(
			/* translators: 1: The number of a row, 2: The number of another row. */
			__(
				'This could mean row %1$d or row %2$d. Give those rows source IDs, and refer to one.',
				'rowferry'
			),
			first,
			second
		),
	};
}
