import type { Field, Mode, Schema, Settings } from '../api/types';
import type { DateOrder } from '../values/dates';

export const SEPARATORS = [ '|', ',', ';' ] as const;
export type Separator = ( typeof SEPARATORS )[ number ];

/** What is not set here is taken from the survey of the file. */
export interface Column {
	/** Null leaves the column out. */
	field: string | null;
	dateOrder?: DateOrder;
	separator?: Separator;
}

/** Every choice that the user makes about a file's table. */
export interface Mapping extends Pick<
	Settings,
	'target' | 'type' | 'blanks' | 'options'
> {
	/** One for each column of the file. */
	columns: Column[];
	/** The field that rows are matched on, or an empty string. */
	match: string;
	mode: Mode;
	/** Take off the apostrophe that keeps a spreadsheet from running a cell as a formula. */
	unescape: boolean;
}

export const META_PREFIX = 'meta:';

/** The ID of a record on this site, and its ID elsewhere. */
export const OWN_ID = 'ID';
export const SOURCE_ID = 'source_id';

export function findField(
	schema: Schema,
	name: string | null
): Field | undefined {
	const listed = schema.fields.find( ( field ) => field.name === name );

	if ( listed || ! schema.has_meta || ! name?.startsWith( META_PREFIX ) ) {
		return listed;
	}
	return {
		name,
		label: name.slice( META_PREFIX.length ),
		type: 'meta',
		aliases: [],
		choices: [],
		synonyms: {},
		key: true,
		read_only: false,
		secret: false,
		optional: false,
		types: [],
		needs: '',
		help: '',
	};
}

export function columnOf( mapping: Mapping, field: string ): number {
	return mapping.columns.findIndex( ( column ) => column.field === field );
}

export function mappedFields( mapping: Mapping, schema: Schema ): Field[] {
	return mapping.columns.flatMap(
		( { field } ) => findField( schema, field ) ?? []
	);
}

// The options of the target that have something to act on.
export function relevantOptions( mapping: Mapping, schema: Schema ): Field[] {
	return schema.options.filter( ( { needs } ) =>
		mapping.columns.some( ( { field } ) => field?.startsWith( needs ) )
	);
}

// A field belongs to one column, and the match follows a column whose field changes.
export function setField(
	mapping: Mapping,
	schema: Schema,
	index: number,
	field: string | null
): Mapping {
	const before = mapping.columns[ index ]?.field;
	const columns = mapping.columns.map( ( column, at ): Column => {
		if ( at === index ) {
			return { field };
		}
		// A custom field's name passes through others' while it is typed.
		return column.field === field && ! field?.startsWith( META_PREFIX )
			? { field: null }
			: column;
	} );

	if ( before !== mapping.match ) {
		return { ...mapping, columns };
	}
	return field && findField( schema, field )?.key
		? { ...mapping, columns, match: field }
		: { ...mapping, columns, match: '', mode: 'create' };
}
