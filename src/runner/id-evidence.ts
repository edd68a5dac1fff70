import type { Plan, Schema } from '../api/types';
import type { Api } from '../client/client';
import { Control } from '../client/control';
import { sendRows } from '../client/send-rows';
import type { Table } from '../formats/csv';
import { checkRow } from '../recipe/check-row';
import { loadMarkdown } from '../recipe/content';
import { isStampHeader } from '../recipe/left-out';
import {
	columnOf,
	findField,
	isMapped,
	OWN_ID,
	SOURCE_ID,
	type Mapping,
} from '../recipe/mapping';
import { makeRecipe } from '../recipe/recipe';
import { NO_SURVEY } from '../recipe/survey-result';
import { stampOf } from '../review/reviewed-row';

// A comment has no key field apart from its IDs, so these fields identify it.
const COMMENT_IDENTIFIERS = [ 'comment_content', 'comment_date' ];
const ROWS_TO_COMPARE = 50;

/** Which site the numbers in a file's ID column belong to, as far as its first rows show. */
export type IdOrigin = 'this-site' | 'elsewhere' | 'unknown';

/** A file's table and what its columns mean. */
interface MappedTable {
	table: Table;
	mapping: Mapping;
	schema: Schema;
}

interface PlannedSample {
	/** Every cell of the row, mapped or not. */
	cells: string[];
	/** The fields that were asked about and are not blank in this row. */
	filled: string[];
	plan: Plan;
}

/**
 * Compares the first rows with the records that have their IDs here. That such a record exists is no evidence: every
 * site has a post 1.
 */
export async function findIdOrigin(
	api: Api,
	file: MappedTable
): Promise< IdOrigin > {
	const identifying = identifyingFields( file.mapping, file.schema );
	const samples = await planSamples( api, file, OWN_ID, identifying );
	const identifyingIn = ( { filled }: PlannedSample ) =>
		identifying.filter( ( field ) => filled.includes( field ) );
	const agreeing = samples.filter( ( sample ) =>
		describesRecord( sample, identifyingIn( sample ) )
	);

	if ( agreeing.length > samples.length / 2 ) {
		return 'this-site';
	}

	const comparable = samples.filter(
		( sample ) => identifyingIn( sample ).length > 0
	);
	const lacksIds = samples.length === 0 && identifying.length > 0;

	return lacksIds || comparable.length > samples.length / 2
		? 'elsewhere'
		: 'unknown';
}

/** Whether the file is a stamped export of this site, with its IDs. */
export async function hasOwnStamps(
	api: Api,
	file: MappedTable
): Promise< boolean > {
	const { table, mapping, schema } = file;
	const hasIds =
		columnOf( mapping, OWN_ID ) >= 0 && !! findField( schema, OWN_ID )?.key;

	if ( ! hasIds || ! table.columns.some( isStampHeader ) ) {
		return false;
	}

	const samples = await planSamples( api, file, OWN_ID );

	return samples.some( ( { plan } ) => isStampOfRecord( plan ) );
}

function isStampOfRecord( { id, effects }: Plan ): boolean {
	return !! id && effects?.[ 'stamp valid' ] !== undefined;
}

/** Whether any of the first rows finds a record. The mapping has the file's IDs as source IDs. */
export async function findsSourceIds(
	api: Api,
	file: MappedTable
): Promise< boolean > {
	const samples = await planSamples( api, file, SOURCE_ID );

	return samples.some( ( { plan } ) => plan.outcome !== 'skip' );
}

/** The mapped fields by which a person would recognise a record. */
export function identifyingFields(
	mapping: Mapping,
	schema: Schema
): string[] {
	return schema.fields
		.filter(
			( { key, name } ) =>
				( key || COMMENT_IDENTIFIERS.includes( name ) ) &&
				name !== OWN_ID &&
				name !== SOURCE_ID &&
				isMapped( mapping, name )
		)
		.map( ( { name } ) => name );
}

// The record's name counts in any column, since a file may keep it under a header that no field takes.
function describesRecord(
	{ cells, plan }: PlannedSample,
	identifying: string[]
): boolean {
	if ( isStampOfRecord( plan ) ) {
		return true;
	}
	if ( plan.outcome !== 'update' && plan.outcome !== 'unchanged' ) {
		return false;
	}

	const name = plan.label ?? '';
	const isNamed =
		/\D/.test( name ) && cells.some( ( cell ) => cell.trim() === name );

	return (
		isNamed || identifying.some( ( field ) => ! plan.changes?.[ field ] )
	);
}

// A dry run of the first rows that have the key, with only some of their fields.
async function planSamples(
	api: Api,
	{ table, mapping, schema }: MappedTable,
	match: string,
	fields: string[] = []
): Promise< PlannedSample[] > {
	const asked = [ match, 'post_type', ...fields ];
	const columns = mapping.columns.map( ( { field, values } ) => ( {
		field: asked.includes( field ?? '' ) ? field : null,
		values,
	} ) );
	const computed = mapping.computed?.filter( ( { field } ) =>
		asked.includes( field )
	);
	// A row that a filter skips says as much about the file's IDs as any other.
	const trial = { ...mapping, columns, computed, match, only: undefined };
	const recipe = makeRecipe(
		{ ...trial, mode: 'update', stamps: 'use' },
		schema,
		table.columns,
		NO_SURVEY
	);
	const { settings } = recipe;

	await loadMarkdown( recipe.steps );

	const rows = table.sample
		.flatMap( ( source ) => {
			const cells = checkRow( source, recipe ).values ?? [];
			const filled = settings.fields.filter( ( _, at ) =>
				cells[ at ]?.trim()
			);

			return filled.includes( match )
				? {
						row: source.number,
						cells,
						stamp: stampOf( source, recipe ),
						source,
						filled,
					}
				: [];
		} )
		.slice( 0, ROWS_TO_COMPARE );
	const samples: PlannedSample[] = [];

	await sendRows( [ rows ], {
		api,
		control: new Control(),
		send: ( batch ) => api.plan( settings, batch ),
		onAnswers( answers ) {
			for ( const [ { source, filled }, plan ] of answers ) {
				samples.push( { cells: source.cells, filled, plan } );
			}
		},
	} );
	return samples;
}
