import words from '../../data/words.json';
import type { Schema } from '../api/types';
import type { Table } from '../formats/csv/table';
import { isStampHeader } from '../recipe/left-out';
import {
	findField,
	META_PREFIX,
	writtenFields,
	type Column,
	type Mapping,
} from '../recipe/mapping';
import { fold } from '../values/fold';
import { guessColumns, restoreKeyCase } from './guess-columns';
import { guessByValues } from './guess-values';
import { withToolConventions } from './other-tools';

export function guessMapping(
	table: Table,
	schema: Schema,
	target: string,
	type: string
): Mapping {
	const columns = guessByValues(
		restoreKeyCase(
			withoutModifiedDate(
				guessColumns( table.columns, schema, type ),
				table.columns
			),
			table.columns,
			schema
		),
		table,
		schema
	);

	return withToolConventions(
		{
			target,
			type,
			columns: withDecimalPoints( columns, table, schema ),
			match: '',
			mode: 'create',
			blanks: 'keep',
			options: {},
			unescape: true,
		},
		table,
		schema
	);
}

// Most dumps have the modified date. Only a stamp tells an edit of it from a date that has gone stale.
function withoutModifiedDate( columns: Column[], headers: string[] ): Column[] {
	if ( headers.some( isStampHeader ) ) {
		return columns;
	}
	return columns.map( ( column ) =>
		words.notGuessed.includes( column.field ?? '' )
			? { field: null }
			: column
	);
}

/** Where commas separate the cells and none is in the column, 1.234 is not a thousand. */
export function withDecimalPoints(
	columns: Column[],
	table: Table,
	schema: Schema
): Column[] {
	return columns.map( ( column, index ): Column => {
		const dotted =
			column.decimal === undefined &&
			findField( schema, column.field )?.type === 'number' &&
			table.delimiter === ',' &&
			! table.sample.some( ( { cells } ) =>
				cells[ index ]?.includes( ',' )
			);

		return dotted ? { ...column, decimal: '.' } : column;
	} );
}

/** How well a target suits a file: about the number of columns that it has a field for. */
export function fitOf(
	mapping: Mapping,
	headers: string[],
	schema: Schema
): number {
	const written = writtenFields( mapping );
	const missing = schema.fields.filter(
		( { required, name } ) => required && ! written.includes( name )
	);

	return mapping.columns.reduce( ( fit, { field }, index ) => {
		if ( field === null || field.startsWith( META_PREFIX ) ) {
			return fit;
		}
		// A field's own name is better evidence than an alias.
		return (
			fit + ( fold( headers[ index ] ?? '' ) === fold( field ) ? 1.2 : 1 )
		);
	}, -1.5 * missing.length );
}
