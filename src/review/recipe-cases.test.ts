import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import templateSchema from '../../data/template.schema.json';
import unsharedPatterns from '../../tests/fixtures/recipes/unshared-patterns.json';
import { isSharedPattern } from '../recipe/pattern';
import { isObject } from '../values/shapes';
import { runRecipe, type RecipeInput } from './test/run-recipe';

interface FileCase extends RecipeInput {
	name: string;
	rows: object[];
	settings?: object;
}

interface ColumnCase {
	name: string;
	locale?: string;
	column: object;
	cells: [
		string,
		string | { value?: string; error?: string; warning?: string },
	][];
}

const FOLDER = 'tests/fixtures/recipes/cases';
// These say what a template is and is for, and do nothing to a file.
const NOT_OPERATIONS = /^\.(?:rowferry|version|name|target|type)\b/;

const cases = readdirSync( FOLDER )
	.flatMap( ( name ) =>
		JSON.parse( readFileSync( `${ FOLDER }/${ name }`, 'utf8' ) )
	)
	.map( ( each: FileCase | ColumnCase ) =>
		'column' in each ? asFileCase( each ) : each
	);

// A second column keeps a row with a blank cell from being a blank row.
function asFileCase( { column, cells, ...rest }: ColumnCase ): FileCase {
	const rows = cells.map( ( [ , result ], index ) => {
		const { value, error, warning } =
			typeof result === 'string' ? { value: result } : result;

		return {
			row: index + 2,
			cells: error ? null : [ value ],
			problems: [ error ?? warning ?? [] ].flat(),
		};
	} );
	const lines = cells.map(
		( [ cell ] ) => `"${ cell.replaceAll( '"', '""' ) }";"1"\n`
	);
	const file = `"Title";"Name"\n${ lines.join( '' ) }`;

	return {
		...rest,
		template: { columns: [ { header: 'Title', ...column } ] },
		file,
		rows,
	};
}

// Each key of a schema as a path, such as `.columns.rules.min`, and each value of an enum, as in `.mode=create`.
function operationsIn(
	schema: Record< string, unknown >,
	path = ''
): string[] {
	const {
		items,
		properties = {},
		enum: values = [],
	} = schema as {
		items?: Record< string, unknown >;
		properties?: Record< string, Record< string, unknown > >;
		enum?: unknown[];
	};

	return [
		...values.map( ( value ) => `${ path }=${ value }` ),
		...( items ? operationsIn( items, path ) : [] ),
		...Object.entries( properties ).flatMap( ( [ key, inner ] ) => [
			`${ path }.${ key }`,
			...operationsIn( inner, `${ path }.${ key }` ),
		] ),
	];
}

function operationsUsedBy( value: unknown, path = '' ): string[] {
	if ( Array.isArray( value ) ) {
		return value.flatMap( ( item ) => operationsUsedBy( item, path ) );
	}
	if ( ! isObject( value ) ) {
		return [ `${ path }=${ value }` ];
	}
	return Object.entries( value ).flatMap( ( [ key, inner ] ) => [
		`${ path }.${ key }`,
		...operationsUsedBy( inner, `${ path }.${ key }` ),
	] );
}

it.each( cases )( '$name', async ( each ) => {
	const { rows, settings } = await runRecipe( each );

	expect( rows ).toEqual( each.rows );
	expect( settings ).toMatchObject( each.settings ?? {} );
} );

it( 'has a case for every operation in the schema', () => {
	// One piece of code reads a column's cell and a formula's result, so either may have the case.
	const asColumn = ( path: string ) =>
		path.replace( /^\.computed\./, '.columns.' );
	const used = new Set(
		cases
			.flatMap( ( { template } ) => operationsUsedBy( template ) )
			.map( asColumn )
	);
	const operations = operationsIn( templateSchema )
		.map( asColumn )
		.filter( ( path ) => ! NOT_OPERATIONS.test( path ) );

	expect( operations ).toContain( '.columns.convention=woo-text' );
	expect( operations.filter( ( path ) => ! used.has( path ) ) ).toEqual( [] );
} );

it( 'lets a computed field have each key by which a column is read', () => {
	const { columns, computed } = templateSchema.properties;
	const { header, field, replacements, convention, ...readings } =
		columns.items.properties;

	expect( computed.items.properties ).toMatchObject( readings );
} );

it.each( unsharedPatterns )(
	'knows that PCRE does not share the pattern %s',
	( pattern ) => {
		expect( isSharedPattern( pattern ) ).toBe( false );
	}
);
