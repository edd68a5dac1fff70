import type { Field, Schema } from '../api/types';
import { unescapeFormula } from '../formats/csv/formula';
import { asCustomField, META_HEADER } from '../recipe/left-out';
import { META_PREFIX, type Column } from '../recipe/mapping';
import { fold } from '../values/fold';

/**
 * Maps headers to fields. Where two columns mean one field, the closer name gets it.
 */
export function guessColumns(
	headers: string[],
	schema: Schema,
	type: string
): Column[] {
	const candidates = headers.flatMap( ( header, index ) =>
		candidatesFor( header, schema, type ).map( ( found ) => ( {
			...found,
			index,
		} ) )
	);
	const columns = headers.map( (): Column => ( { field: null } ) );
	const taken = new Set< string >();

	for ( const { field, index } of candidates.sort(
		( a, b ) => a.rank - b.rank
	) ) {
		if ( columns[ index ]?.field === null && ! taken.has( field ) ) {
			columns[ index ] = { field };
			taken.add( field );
		}
	}
	return columns;
}

/** Whether the letter case of a custom field's header has plainly been changed, as in META:SKU. */
export function hasChangedCase( header = '' ): boolean {
	return /^(?:META|Meta):\S/.test( header );
}

/** To WordPress, SKU and sku are two keys. Under such a header, the site's spelling is taken if it has just one. */
export function restoreKeyCase(
	guessed: Column[],
	headers: string[],
	schema: Schema
): Column[] {
	const siteFields = ( schema.meta_keys ?? [] ).map(
		( key ) => META_PREFIX + key
	);
	const columns = [ ...guessed ];

	guessed.forEach( ( { field }, index ) => {
		const [ known, second ] = siteFields.filter(
			( name ) => name.toLowerCase() === field?.toLowerCase()
		);
		const isFree = ! columns.some( ( column ) => column.field === known );

		if (
			hasChangedCase( headers[ index ] ) &&
			known &&
			! second &&
			isFree
		) {
			columns[ index ] = { field: known };
		}
	} );
	return columns;
}

// The field that a word such as `slug` or `meta:sku` stands for.
export function guessField(
	word: string,
	schema: Schema,
	type: string
): string | null {
	return guessColumns( [ word ], schema, type )[ 0 ]?.field ?? null;
}

function candidatesFor(
	header: string,
	schema: Schema,
	type: string
): { field: string; rank: number }[] {
	// Another tool exports its plugins' protected keys unasked, and each would keep every row out.
	if (
		! header.startsWith( META_PREFIX ) &&
		META_HEADER.exec( header )?.[ 1 ]?.startsWith( '_' )
	) {
		return [];
	}
	if ( schema.has_meta && META_HEADER.test( header ) ) {
		return [
			{
				field: asCustomField( header ),
				rank: header.startsWith( META_PREFIX ) ? 0 : 1,
			},
		];
	}

	// Import WP writes a taxonomy as tax_genre.name, and better, with its paths, as tax_genre.hierarchy::name.
	const [ , taxonomy, paths ] =
		/^(tax_[\w-]+)\.(hierarchy::)?name$/.exec( header ) ?? [];
	const folded = fold( taxonomy ?? header );

	return schema.fields.flatMap( ( field ) => {
		const position = folded === '' ? -1 : names( field ).indexOf( folded );
		// "Categories" of another post type may share its label with this type's.
		const foreign =
			field.types.length > 0 && ! field.types.includes( type );

		if (
			header === field.name ||
			unescapeFormula( header ) === field.name
		) {
			return { field: field.name, rank: 0 };
		}
		return position < 0
			? []
			: {
					field: field.name,
					rank:
						( paths ? 0.5 : 1 ) + position + ( foreign ? 1000 : 0 ),
				};
	} );
}

const foldedNames = new WeakMap< Field, string[] >();

function names( field: Field ): string[] {
	const known =
		foldedNames.get( field ) ??
		[ field.name, field.label, ...field.aliases ].map( fold );

	foldedNames.set( field, known );
	return known;
}
