import type { Schema } from '../api/types';
import {
	appliesTo,
	findField,
	isMapped,
	writtenFields,
	type Column,
	type Mapping,
} from './mapping';

interface Change {
	/** The user's mapping for the type that is left. */
	own: Mapping;
	/** What was guessed for that type. Only what differs from it is the user's choice. */
	before: Mapping;
	/** The guess for the other type of the same target, and its schema. */
	after: Mapping;
	schema: Schema;
}

export function isSame( one: unknown, other: unknown ): boolean {
	return JSON.stringify( one ) === JSON.stringify( other );
}

/** The guess for another type, such as pages instead of posts, with those of the user's choices that it has fields for. */
export function carryChoices( change: Change ): Mapping {
	const { own, before, after, schema } = change;
	const fits = ( { field: name }: Pick< Column, 'field' > ) => {
		const field = findField( schema, name );

		return ! name || ( !! field && appliesTo( field, after.type ) );
	};
	const chosen = own.columns.map( ( column, at ) =>
		fits( column ) && ! isSame( column, before.columns[ at ] )
			? column
			: undefined
	);
	const fixed = own.fixed?.filter( fits );
	const computed = own.computed?.filter( fits );
	const taken = [ ...chosen, ...( fixed ?? [] ), ...( computed ?? [] ) ].map(
		( each ) => each?.field
	);
	const columns = after.columns.map(
		( guessed, at ) =>
			chosen[ at ] ??
			( taken.includes( guessed.field ) ? { field: null } : guessed )
	);
	const mapping = { ...own, type: after.type, columns, fixed, computed };
	const options = schema.options.map( ( { name } ) => name );

	return {
		...mapping,
		...carryMatch( change, mapping ),
		options: pick( own.options, options ),
		lists: own.lists && pick( own.lists, writtenFields( mapping ) ),
		// These two come from comparing rows with the records of the other type.
		fixes: own.fixes && { ...own.fixes, picks: undefined, only: undefined },
	};
}

function carryMatch(
	{ own, before, after, schema }: Change,
	mapping: Mapping
): Pick< Mapping, 'match' | 'mode' > {
	const isChosen = own.match !== before.match || own.mode !== before.mode;
	const { match, mode } = isChosen ? own : after;
	const isKey = isMapped( mapping, match ) && findField( schema, match )?.key;

	// Without its key, a mode that updates is a gap, so the user is asked before rows are created instead.
	return { match: isKey ? match : '', mode };
}

function pick< Value >( all: Record< string, Value >, keys: string[] ) {
	return Object.fromEntries(
		Object.entries( all ).filter( ( [ key ] ) => keys.includes( key ) )
	);
}
