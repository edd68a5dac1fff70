import type { Api } from '../api/client';
import type { Schema, Target } from '../api/types';
import type { Table } from '../csv';
import { guessMapping } from '../mapping/guess-mapping';
import {
	columnOf,
	findField,
	mappedFields,
	OWN_ID,
	setField,
	SOURCE_ID,
	type Mapping,
} from '../mapping/mapping';
import { makeRecipe } from '../mapping/recipe';
import { checkRow } from '../validation/check-row';
import { readChoice } from '../validation/choices';
import { NO_SURVEY } from '../validation/survey';
import { Control } from './control';
import { sendRows } from './send-rows';

const TYPE_FIELD = 'post_type';
// What identifies a record well enough to propose matching on it, best first. A title or a name does not.
const USUAL_KEYS = [
	SOURCE_ID,
	'post_name',
	'user_email',
	'user_login',
	'slug',
	'meta_key',
];
// A comment has no key but its IDs.
const COMMENT_SIGNS = [ 'comment_content', 'comment_date' ];
const ROWS_TO_COMPARE = 50;

export interface Proposal {
	schema: Schema;
	mapping: Mapping;
}

/** The mapping that a table's headers suggest. Without a type, it is the one that all rows name, or else the first. */
export async function propose(
	api: Api,
	table: Table,
	target: Target,
	chosenType?: string
): Promise< Proposal > {
	const type = chosenType ?? target.types[ 0 ]?.value ?? '';
	const schema = await api.schema( target.name, type );
	const mapping = guessMapping( table, schema, target.name, type );
	const named = chosenType ? undefined : typeOfRows( table, mapping, schema );

	return named && named !== type
		? propose( api, table, target, named )
		: { schema, mapping };
}

/**
 * Chooses what to match rows on. An ID from another site names something unrelated here, so it is only used as one
 * when the rows agree with those records. Otherwise it is remembered as a source ID.
 */
export async function proposeMatch(
	api: Api,
	table: Table,
	{ schema, mapping }: Proposal
): Promise< Mapping > {
	// A table's ID column is stored as it is, and so is never a source ID.
	if (
		columnOf( mapping, OWN_ID ) >= 0 &&
		findField( schema, OWN_ID )?.read_only
	) {
		const witnesses = witnessesOf( mapping, schema );

		// Rows with nothing to recognise them by can only be meant as updates.
		if ( witnesses.length === 0 ) {
			return { ...mapping, match: OWN_ID, mode: 'update' };
		}
		if ( await idsAgree( api, table, { schema, mapping }, witnesses ) ) {
			return { ...mapping, match: OWN_ID, mode: 'upsert' };
		}
		mapping = asSourceIds( mapping, schema );
	}

	const match = usualKey( table, { schema, mapping } );

	return match ? { ...mapping, match, mode: 'upsert' } : mapping;
}

function usualKey(
	table: Table,
	{ schema, mapping }: Proposal
): string | undefined {
	const keys = mappedFields( mapping, schema )
		.filter( ( { key } ) => key )
		.map( ( { name } ) => name );
	const key =
		mapping.target === 'table'
			? keys[ 0 ]
			: USUAL_KEYS.find( ( name ) => keys.includes( name ) );

	if ( key !== 'meta_key' || ! keys.includes( 'meta_value' ) ) {
		return key;
	}

	// A key that stands twice for one record is meant to have both values.
	const columns = [ `${ mapping.type }_id`, key ].map( ( field ) =>
		columnOf( mapping, field )
	);
	const entries = table.sample.map( ( { cells } ) =>
		JSON.stringify( columns.map( ( column ) => cells[ column ] ) )
	);

	return new Set( entries ).size < entries.length ? 'meta_value' : key;
}

export function asSourceIds( mapping: Mapping, schema: Schema ): Mapping {
	const ids = columnOf( mapping, OWN_ID );

	return ids >= 0 && findField( schema, SOURCE_ID )
		? setField( mapping, schema, ids, SOURCE_ID )
		: mapping;
}

function typeOfRows(
	table: Table,
	mapping: Mapping,
	schema: Schema
): string | undefined {
	const field = findField( schema, TYPE_FIELD );
	const column = columnOf( mapping, TYPE_FIELD );
	const types = new Set(
		table.sample.map(
			( { cells } ) => field && readChoice( cells[ column ] ?? '', field )
		)
	);

	return types.size === 1 ? [ ...types ][ 0 ] : undefined;
}

// The mapped fields by which a person would recognise a record.
function witnessesOf( mapping: Mapping, schema: Schema ): string[] {
	return schema.fields
		.filter(
			( { key, name } ) =>
				( key || COMMENT_SIGNS.includes( name ) ) &&
				name !== OWN_ID &&
				name !== SOURCE_ID &&
				columnOf( mapping, name ) >= 0
		)
		.map( ( { name } ) => name );
}

async function idsAgree(
	api: Api,
	table: Table,
	{ schema, mapping }: Proposal,
	witnesses: string[]
): Promise< boolean > {
	const asked = [ OWN_ID, TYPE_FIELD, ...witnesses ];
	const columns = mapping.columns.map( ( { field } ) => ( {
		field: asked.includes( field ?? '' ) ? field : null,
	} ) );
	const recipe = makeRecipe(
		{ ...mapping, columns, match: OWN_ID, mode: 'update' },
		schema,
		table.columns,
		NO_SURVEY
	);
	const { settings } = recipe;
	const has = ( cells: string[], field: string ) =>
		!! cells[ settings.fields.indexOf( field ) ]?.trim();
	const rows = table.sample
		.flatMap( ( row ) => {
			const cells = checkRow( row, recipe ).values;

			return cells && has( cells, OWN_ID )
				? { row: row.number, cells }
				: [];
		} )
		.slice( 0, ROWS_TO_COMPARE );
	let agreeing = 0;

	await sendRows( [ rows ], {
		api,
		control: new Control(),
		send: ( batch ) => api.plan( settings, batch ),
		onAnswers( answers ) {
			agreeing += answers.filter(
				( [ { cells }, { outcome, changes } ] ) =>
					outcome === 'unchanged' ||
					( outcome === 'update' &&
						witnesses.some(
							( field ) =>
								has( cells, field ) && ! changes?.[ field ]
						) )
			).length;
		},
	} );
	return agreeing > rows.length / 2;
}
