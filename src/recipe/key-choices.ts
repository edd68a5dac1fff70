import type { Schema } from '../api/types';
import { fold } from '../values/fold';
import { asCustomField, spareColumns } from './left-out';
import {
	findField,
	setField,
	SOURCE_ID,
	writtenFields,
	type Mapping,
} from './mapping';

/** A column that rows can be matched on. */
export interface KeyChoice {
	column: number;
	/** The field that is matched on. */
	field: string;
	/** Whether the column has that field, or is left out and gets it once it is chosen. */
	kind: 'mapped' | 'unmapped';
}

export function keyChoices(
	mapping: Mapping,
	schema: Schema,
	headers: string[]
): KeyChoice[] {
	const spare = new Set( spareColumns( mapping, headers ) );
	const taken = new Set( writtenFields( mapping ) );

	function takeField( header: string ): string | undefined {
		const custom = asCustomField( header );
		// A source ID changes how a row's numbers are read as authors and parents, so it is the first choice only for IDs.
		const wanted =
			fold( header ) === 'id' ? [ SOURCE_ID, custom ] : [ custom ];
		const free = wanted.find(
			( name ) => ! taken.has( name ) && findField( schema, name )?.key
		);

		if ( free ) {
			taken.add( free );
		}
		return free;
	}

	return mapping.columns.flatMap( ( { field }, column ): KeyChoice[] => {
		if ( field && findField( schema, field )?.key ) {
			return [ { column, field, kind: 'mapped' } ];
		}

		const made =
			spare.has( column ) && takeField( headers[ column ] ?? '' );

		return made ? [ { column, field: made, kind: 'unmapped' } ] : [];
	} );
}

/** Matches rows on a column, or without one on nothing. */
export function withKey(
	mapping: Mapping,
	schema: Schema,
	choice?: KeyChoice
): Mapping {
	if ( ! choice ) {
		return { ...mapping, match: '', mode: 'create' };
	}

	const { column, field, kind } = choice;
	const mode = mapping.match === '' ? 'upsert' : mapping.mode;
	const mapped =
		kind === 'unmapped'
			? setField( mapping, schema, column, field )
			: mapping;

	return { ...mapped, match: field, mode };
}
