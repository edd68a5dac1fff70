import type { Schema } from '../api/types';
import { readBytes, type Source } from '../formats/csv/source';
import { fold } from '../values/fold';
import { parseFormula } from './formula/parse';
import { isOwnHeader, REASON_HEADER } from './left-out';
import { findField, type Column, type Mapping } from './mapping';
import { columnFor } from './row-filter';
import type { Template } from './template.generated';

export type { Template };

export type SavedColumn = Template[ 'columns' ][ number ];

/** The template's layout, unless the file is one of failed rows, which Rowferry has written in its own format. */
export async function layoutFor(
	{ layout }: Template,
	source: Source
): Promise< Template[ 'layout' ] > {
	if ( ! layout ) {
		return undefined;
	}
	const head = await readBytes( source, 0, 1024 * 1024 );
	const [ firstLine ] = new TextDecoder().decode( head ).split( /[\r\n]/, 1 );

	return firstLine?.includes( REASON_HEADER ) ? undefined : layout;
}

export function hasSameHeaders(
	template: Template,
	headers: string[]
): boolean {
	const isData = ( header: string ) => ! isOwnHeader( header );
	const saved = template.columns.filter( ( { header } ) => isData( header ) );
	const found = findColumns( template, headers.filter( isData ) );

	return saved.length === found.length && found.every( Boolean );
}

/** The headers that a template maps or has in a formula or filter, and a file lacks. */
export function missingHeaders(
	template: Template,
	headers: string[]
): string[] {
	const found = findColumns( template, headers );
	const mapped = template.columns
		.filter( ( column ) => column.field && ! found.includes( column ) )
		.map( ( { header } ) => header );
	const named = ( template.computed ?? [] ).flatMap( ( { formula } ) => {
		const parsed = parseFormula( formula, headers );

		return 'code' in parsed && parsed.code === 'unknown-column'
			? parsed.word
			: [];
	} );

	const filtered = ( template.only ?? [] )
		.filter( ( condition ) => columnFor( condition, headers ) < 0 )
		.map( ( { header } ) => header );

	return [ ...new Set( [ ...mapped, ...named, ...filtered ] ) ];
}

/** The fields and options that a template names and the site lacks. */
export function unknownNames(
	{ columns, fixed = [], computed = [], options }: Template,
	schema: Schema
): string[] {
	const fields = [ ...columns, ...fixed, ...computed ].flatMap(
		( { field } ) => field || []
	);
	const offered = schema.options.map( ( { name } ) => name );

	return [
		...fields.filter( ( field ) => ! findField( schema, field ) ),
		...Object.keys( options ).filter(
			( name ) => ! offered.includes( name )
		),
	];
}

/** A field that this site lacks is left out, which the mapping step shows. */
export function fromTemplate(
	template: Template,
	headers: string[],
	schema: Schema
): Mapping {
	const { target, type, match, mode, blanks, options, unescape, fixed } =
		template;
	const { stamps, conflicts, reformatted } = template;
	const found = findColumns( template, headers );
	const columns = found.map( ( saved ): Column => {
		// A formula reads a column without a field, as its choices say.
		const isInput = saved?.field === null && template.version > 1;

		if ( ! saved || ! ( isInput || findField( schema, saved.field ) ) ) {
			return { field: null };
		}
		const { header, replacements, ...column } = saved;

		return column;
	} );
	// The rows of a file of failed rows have been through the replacements already.
	const replaced = headers.includes( REASON_HEADER ) ? [] : found;
	const replacements = replaced.flatMap(
		( saved, column ) =>
			saved?.replacements?.map( ( each ) => ( { column, ...each } ) ) ??
			[]
	);

	// The Node command finds a job to continue by this object as JSON, so the keys keep their order.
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
		stamps,
		conflicts,
		reformatted,
		lists: template.lists,
		fixes: replacements.length > 0 ? { replacements } : undefined,
		only: template.only,
		computed: template.computed?.filter( ( { field } ) =>
			findField( schema, field )
		),
	};
}

// For each header, the template's column. Headers that differ only in case or punctuation keep apart if they can.
function findColumns(
	{ columns }: Template,
	headers: string[]
): ( SavedColumn | undefined )[] {
	const spare = columns.filter(
		( { header } ) => ! headers.includes( header )
	);

	return headers.map( ( header ) => {
		const exact = columns.find( ( column ) => column.header === header );

		if ( exact ) {
			return exact;
		}
		const similar = spare.findIndex(
			( column ) => fold( column.header ) === fold( header )
		);

		return similar < 0 ? undefined : spare.splice( similar, 1 )[ 0 ];
	} );
}
