import type { Schema } from '../api/types';
import { setComputed, withoutComputed } from './computed';
import { parseFormula } from './formula/parse';
import { isPlaceholder } from './formula/syntax';
import { writePlaceholder } from './formula/write';
import {
	findField,
	setColumn,
	type Column,
	type Computed,
	type Mapping,
} from './mapping';
import { readingNeeds } from './recipe';

/** The columns that have a day's time and zone. */
export interface DateParts {
	time?: number;
	zone?: number;
}

interface Context {
	mapping: Mapping;
	schema: Schema;
	headers: string[];
}

/** What is joined to a column's days. Null for a column that neither is a date nor starts one. */
export function partsOf( day: number, context: Context ): DateParts | null {
	const column = context.mapping.columns[ day ];

	if ( column?.field ) {
		return isDate( column, context.schema ) ? {} : null;
	}
	return findJoined( day, context )?.parts ?? null;
}

/** Moves a date from its column to a formula that joins the parts to it, or back if there are none. */
export function setParts(
	day: number,
	parts: DateParts,
	context: Context
): Mapping {
	const { mapping, schema, headers } = context;
	const column = mapping.columns[ day ] ?? { field: null };
	const joined = column.field ? undefined : findJoined( day, context )?.entry;
	const { field, dateOrder, rules, as } = joined ?? column;

	if ( ! field ) {
		return mapping;
	}

	const choices = { field, dateOrder, rules, as };

	if ( parts.time === undefined && parts.zone === undefined ) {
		return setColumn( withoutComputed( mapping, field ), day, {
			...column,
			...choices,
		} );
	}

	const formula = writeFormula( day, parts, headers );

	return setComputed( mapping, schema, { ...joined, ...choices, formula } );
}

// A missing time leaves two spaces, by which `{Day}  {Zone}` is told from `{Day} {Time}`.
function writeFormula(
	day: number,
	{ time, zone }: DateParts,
	headers: string[]
): string {
	return [ day, time, zone ]
		.map( ( column ) =>
			column === undefined ? '' : writePlaceholder( column, [], headers )
		)
		.join( ' ' )
		.trimEnd();
}

function findJoined(
	day: number,
	{ mapping, schema, headers }: Context
): { entry: Computed; parts: DateParts } | undefined {
	for ( const entry of mapping.computed ?? [] ) {
		const parsed =
			isDate( entry, schema ) &&
			parseFormula( entry.formula ?? '', headers );
		const [ , second, third ] = Array.isArray( parsed )
			? parsed.filter( isPlaceholder ).map( ( { column } ) => column )
			: [];
		const parts = [ { time: second, zone: third }, { zone: second } ].find(
			( each ) => writeFormula( day, each, headers ) === entry.formula
		);

		if ( parts && second !== undefined ) {
			return { entry, parts };
		}
	}
	return undefined;
}

function isDate( choices: Column, schema: Schema ): boolean {
	return readingNeeds( findField( schema, choices.field ), choices ).dates;
}
