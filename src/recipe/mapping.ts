import type {
	Field,
	MergeSettings,
	Mode,
	Schema,
	Settings,
} from '../api/types';
import { withhold, type Fixes } from './fixes';
import type { Template } from './template.generated';

export const SEPARATORS = [ '|', ',', ';' ] as const;
export type Separator = ( typeof SEPARATORS )[ number ];

/** A column as a template has it, but for the replacements, which are among the fixes. A reading that is undefined is taken from the survey. */
export interface Column extends Omit<
	Template[ 'columns' ][ number ],
	'header' | 'default' | 'replacements'
> {
	/** Stands in for a blank cell. Null for a secret that was not stored. */
	default?: string | null;
}

/** A field that a formula fills. Its other keys say how the result is read, as those of a column do. */
export interface Computed extends Omit<
	NonNullable< Template[ 'computed' ] >[ number ],
	'formula' | 'default'
> {
	/** Null for a secret that was not stored. */
	formula: string | null;
	default?: string | null;
}

/** One value for every row, in a field that has no column. */
export interface FixedValue {
	field: string;
	/** Null for a secret that was not stored. */
	value: string | null;
}

/** Every choice that the user makes about a file's table. */
export interface Mapping extends Pick<
	Settings,
	'target' | 'type' | 'blanks' | 'options' | 'lists' | keyof MergeSettings
> {
	/** One for each column of the file. */
	columns: Column[];
	/** The field that rows are matched on, or an empty string. */
	match: string;
	mode: Mode;
	/** Take off the apostrophe that keeps a spreadsheet from running a cell as a formula. */
	unescape: boolean;
	fixed?: FixedValue[];
	computed?: Computed[];
	only?: Template[ 'only' ];
	/** A template keeps only the replacements. The other fixes name rows of one file. */
	fixes?: Fixes;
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
		...textField( name ),
		label: name.slice( META_PREFIX.length ),
		type: 'meta',
		key: true,
	};
}

/** A field of which only the name is known. */
export function textField( name: string ): Field {
	return {
		name,
		label: name,
		type: 'text',
		aliases: [],
		choices: [],
		synonyms: {},
		key: false,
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

/** Whether a column or a formula fills a field, so that rows can differ in it. */
export function isMapped( mapping: Mapping, field: string ): boolean {
	return [ ...mapping.columns, ...( mapping.computed ?? [] ) ].some(
		( each ) => each.field === field
	);
}

export function mappedFields( mapping: Mapping, schema: Schema ): Field[] {
	return [ ...mapping.columns, ...( mapping.computed ?? [] ) ].flatMap(
		( { field } ) => findField( schema, field ) ?? []
	);
}

// The options of the target that have something to act on.
export function relevantOptions( mapping: Mapping, schema: Schema ): Field[] {
	const written = writtenFields( mapping );

	return schema.options.filter( ( { needs } ) =>
		written.some( ( field ) => field.startsWith( needs ) )
	);
}

// The fields that a column, a fixed value or a formula fills.
export function writtenFields( mapping: Mapping ): string[] {
	const { columns, fixed = [], computed = [] } = mapping;

	return [ ...columns, ...fixed, ...computed ].flatMap(
		( { field } ) => field || []
	);
}

export function setColumn(
	mapping: Mapping,
	index: number,
	column: Column
): Mapping {
	const columns = mapping.columns.map( ( other, at ) =>
		at === index ? column : other
	);

	return { ...mapping, columns };
}

// A field belongs to one column, and the match follows a column whose field changes.
export function setField(
	mapping: Mapping,
	schema: Schema,
	index: number,
	field: string | null
): Mapping {
	const before = mapping.columns[ index ]?.field;
	const isMeta = ( name: string | null ) => name?.startsWith( META_PREFIX );
	const isSecret = ( column: Column ) =>
		findField( schema, column.field )?.secret;
	const columns = mapping.columns.map( ( column, at ): Column => {
		if ( at === index ) {
			const { rules, values, as, default: blank } = column;
			const stays = field === column.field;
			const staysCustom =
				isMeta( field ) &&
				isMeta( column.field ) &&
				! isSecret( column );

			// Rules and a value table describe the column, and a default and a type the field, which a custom field stays while it is renamed.
			return {
				field,
				rules: field && ! isSecret( column ) ? rules : undefined,
				default: staysCustom ? blank : undefined,
				values: isSecret( column ) ? undefined : values,
				as: staysCustom ? as : undefined,
				content: staysCustom || stays ? column.content : undefined,
				blocks: stays ? column.blocks : undefined,
			};
		}
		// A custom field's name passes through others' while it is typed.
		return column.field === field && ! isMeta( field )
			? { field: null }
			: column;
	} );
	// Once its column has another field, nothing would tell that an edit was a password.
	const exposed = mapping.columns.flatMap( ( column, at ) =>
		column.field !== columns[ at ]?.field && isSecret( column ) ? at : []
	);
	const next = { ...mapping, columns };

	if ( mapping.fixes && exposed.length > 0 ) {
		next.fixes = withhold( mapping.fixes, exposed );
	}
	if ( before !== mapping.match ) {
		return next;
	}
	return field && findField( schema, field )?.key
		? { ...next, match: field }
		: { ...next, match: '', mode: 'create' };
}

/** Whether records of a type have the field. A field that names no types is for all. */
export function appliesTo( { types }: Field, type: string ): boolean {
	return types.length === 0 || types.includes( type );
}
