import { MODES, type Schema } from '../api/types';
import { fold } from '../values/fold';
import {
	flag,
	isObject,
	listOf,
	mapOf,
	nullOr,
	number,
	oneOf,
	shape,
	text,
} from '../values/shapes';
import { CONVENTIONS } from './conventions';
import { isOwnHeader } from './left-out';
import { findField, SEPARATORS, type Column, type Mapping } from './mapping';

export const TEMPLATE_VERSION = 1;

/** A mapping that fits any file with these headers, in any order. */
export interface Template extends Omit< Mapping, 'columns' | 'fixes' > {
	rowferry: 'template';
	version: typeof TEMPLATE_VERSION;
	name: string;
	columns: ( Column & { header: string } )[];
}

/** The caller has taken secrets out with `storable()`. */
export function toTemplate(
	name: string,
	{ fixes, stamps, conflicts, reformatted, ...mapping }: Mapping,
	headers: string[]
): Template {
	return {
		rowferry: 'template',
		version: TEMPLATE_VERSION,
		name,
		...mapping,
		columns: mapping.columns.map( ( column, index ) => ( {
			header: headers[ index ] ?? '',
			...column,
			default: column.default ?? undefined,
		} ) ),
		fixed: mapping.fixed?.filter( ( { value } ) => value !== null ),
	};
}

export function hasSameHeaders(
	template: Template,
	headers: string[]
): boolean {
	const isData = ( header: string ) => ! isOwnHeader( header );
	const saved = template.columns.filter( ( { header } ) => isData( header ) );
	const places = placesOf( template, headers.filter( isData ) );

	return (
		saved.length === places.length &&
		places.every( ( place ) => place >= 0 )
	);
}

/** The headers that a template maps and a file lacks. */
export function missingHeaders(
	template: Template,
	headers: string[]
): string[] {
	const places = placesOf( template, headers );

	return template.columns
		.filter(
			( { field }, index ) => field !== null && ! places.includes( index )
		)
		.map( ( { header } ) => header );
}

/** A field that this site lacks is left out, which the mapping step shows. */
export function fromTemplate(
	template: Template,
	headers: string[],
	schema: Schema
): Mapping {
	const { target, type, match, mode, blanks, options, unescape, fixed } =
		template;
	const columns = placesOf( template, headers ).map( ( place ): Column => {
		const { header, ...column } = template.columns[ place ] ?? {
			header: '',
			field: null,
		};

		return findField( schema, column.field ) ? column : { field: null };
	} );

	return {
		target,
		type,
		match,
		mode,
		blanks,
		options,
		unescape,
		fixed,
		columns,
	};
}

// For each header, the template's column. Headers that differ only in case or punctuation keep apart if they can.
function placesOf( { columns }: Template, headers: string[] ): number[] {
	return headers.map( ( header ) => {
		const exact = columns.findIndex(
			( column ) => column.header === header
		);

		return exact >= 0
			? exact
			: columns.findIndex(
					( column ) =>
						fold( column.header ) === fold( header ) &&
						! headers.includes( column.header )
				);
	} );
}

const isColumn = shape(
	{ header: text, field: nullOr( text ) },
	{
		dateOrder: oneOf( [ 'dmy', 'mdy', 'ymd' ] ),
		separator: oneOf( SEPARATORS ),
		decimal: oneOf( [ '.', ',' ] ),
		convention: oneOf( Object.keys( CONVENTIONS ) ),
		default: text,
		rules: shape(
			{},
			{
				required: flag,
				unique: flag,
				maxLength: number,
				pattern: text,
				allowed: listOf( text ),
				min: number,
				max: number,
			}
		),
	}
);

const isTemplate = shape(
	{
		version: oneOf( [ TEMPLATE_VERSION ] ),
		name: text,
		target: text,
		type: text,
		match: text,
		mode: oneOf( MODES ),
		blanks: oneOf( [ 'keep', 'clear' ] ),
		unescape: flag,
		options: mapOf( text ),
		columns: listOf( isColumn ),
	},
	{ fixed: listOf( shape( { field: text, value: text } ) ) }
);

export function readTemplate(
	json: string
): Template | 'foreign' | 'newer' | 'damaged' {
	let data: unknown;

	try {
		data = JSON.parse( json.replace( /^\uFEFF/, '' ) );
	} catch {
		return 'foreign';
	}
	if ( ! isObject( data ) || data.rowferry !== 'template' ) {
		return 'foreign';
	}
	if ( Number( data.version ) > TEMPLATE_VERSION ) {
		return 'newer';
	}
	return isTemplate( data ) ? ( data as unknown as Template ) : 'damaged';
}
