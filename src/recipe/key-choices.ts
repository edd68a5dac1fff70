import type { Schema } from '../api/types';
import { fold } from '../values/fold';
import { setComputed } from './computed';
import { writePlaceholder } from './formula/write';
import { asCustomField, suitsCustomField } from './left-out';
import {
	findField,
	setField,
	SOURCE_ID,
	writtenFields,
	type Mapping,
} from './mapping';

/** Something that rows can be matched on. */
export interface KeyChoice {
	/** The field that is matched on. It may not be in the mapping until it is chosen. */
	field: string;
	/** Missing for a field that a formula fills. */
	column?: number;
}

/** Each column that is a key or can feed one, and then the keys that formulas fill. */
export function keyChoices(
	mapping: Mapping,
	schema: Schema,
	headers: string[]
): KeyChoice[] {
	const taken = new Set( writtenFields( mapping ) );
	const isKey = ( name: string ) => findField( schema, name )?.key;

	function takeField( header: string ): string | undefined {
		const custom = asCustomField( header );
		// A source ID changes how a row's numbers are read as authors and parents, so only a column of IDs becomes one.
		const wanted =
			fold( header ) === 'id' ? [ SOURCE_ID, custom ] : [ custom ];
		const free = wanted.find(
			( name ) => ! taken.has( name ) && isKey( name )
		);

		if ( free ) {
			taken.add( free );
		}
		return free;
	}

	const columns = mapping.columns.flatMap( ( { field }, column ) => {
		const header = headers[ column ] ?? '';

		if ( field && isKey( field ) ) {
			return [ { column, field } ];
		}

		const canFeed =
			suitsCustomField( header ) && ! findField( schema, field )?.secret;
		const made = canFeed && takeField( header );

		return made ? [ { column, field: made } ] : [];
	} );
	const computed = ( mapping.computed ?? [] ).flatMap( ( { field } ) =>
		isKey( field ) ? { field } : []
	);

	return [ ...columns, ...computed ];
}

/** Matches rows on a field of `keyChoices()`, or on nothing. A column that has another field keeps it, and feeds both. */
export function withKey(
	mapping: Mapping,
	schema: Schema,
	headers: string[],
	match: string
): Mapping {
	const choice = keyChoices( mapping, schema, headers ).find(
		( { field } ) => field === match
	);

	if ( ! choice ) {
		return { ...mapping, match: '', mode: 'create' };
	}

	const { column = -1 } = choice;
	const current = mapping.columns[ column ];
	const mode = mapping.match === '' ? 'upsert' : mapping.mode;
	let filled = mapping;

	if ( current && current.field === null ) {
		filled = setField( mapping, schema, column, match );
	} else if ( current && current.field !== match ) {
		const formula = writePlaceholder( column, [], headers );

		filled = setComputed( mapping, schema, { field: match, formula } );
	}
	return { ...filled, match, mode };
}
