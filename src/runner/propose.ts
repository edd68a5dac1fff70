import words from '../../data/words.json';
import type { Schema, Target } from '../api/types';
import type { Api } from '../client/client';
import type { Table } from '../formats/csv';
import { hasChangedCase } from '../guess/guess-columns';
import { guessMapping } from '../guess/guess-mapping';
import { readChoice } from '../recipe/choices';
import { leftOutColumns } from '../recipe/left-out';
import {
	columnOf,
	findField,
	mappedFields,
	OWN_ID,
	setField,
	SOURCE_ID,
	type Mapping,
} from '../recipe/mapping';
import { findIdOrigin, findsSourceIds, identifyingFields } from './id-evidence';

const TYPE_FIELD = 'post_type';
// What identifies a record well enough to propose matching on it, best first. A title or a name does not.
const USUAL_KEYS = words.usualKeys;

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
	const withMetaKeys = table.columns.some( hasChangedCase ) || undefined;
	const schema = await api.schema( target.name, type, withMetaKeys );
	const mapping = guessMapping( table, schema, target.name, type );
	const named = chosenType ? undefined : typeOfRows( table, mapping, schema );

	return named && named !== type
		? propose( api, table, target, named )
		: { schema, mapping };
}

/**
 * Chooses what to match rows on. An ID from another site names something unrelated here, so it is only used as one
 * when the rows agree with those records. If they disagree, it is remembered as a source ID. If they do not tell,
 * nothing is chosen, which is the gap `whose-ids`.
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
		const origin = await findIdOrigin( api, { table, mapping, schema } );

		if ( origin === 'unknown' ) {
			return { ...mapping, match: '', mode: 'update' };
		}
		if ( origin === 'this-site' ) {
			const mode =
				identifyingFields( mapping, schema ).length > 0
					? 'upsert'
					: 'update';

			return { ...mapping, match: OWN_ID, mode };
		}
		mapping = asSourceIds( mapping, schema );
	}

	const match = usualKey( table, { schema, mapping } );

	return match ? { ...mapping, match, mode: 'upsert' } : mapping;
}

/**
 * For a command that was told to only update. A file of nothing but IDs and values, whose IDs are no record's source
 * IDs, can then only mean this site's. A column that is left out might have said otherwise.
 */
export async function canOnlyMeanOwnIds(
	api: Api,
	table: Table,
	{ schema, mapping }: Proposal
): Promise< boolean > {
	if ( leftOutColumns( mapping, table.columns ).length > 0 ) {
		return false;
	}
	if ( ! findField( schema, SOURCE_ID ) ) {
		return true;
	}

	const foreign = { table, mapping: asSourceIds( mapping, schema ), schema };

	return ! ( await findsSourceIds( api, foreign ) );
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

	// If a record has the same meta key in two rows, both values are wanted, so rows are matched on the value.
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

/** The post type that all of the first rows name. */
export function typeOfRows(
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
