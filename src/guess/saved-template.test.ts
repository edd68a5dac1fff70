import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openTable, type ReadOptions } from '../formats/csv';
import { questionsFor, surveyRows } from './survey';
import { findUnsharedPattern } from '../recipe/gaps';
import type { Mapping } from '../recipe/mapping';
import { readTemplate } from '../recipe/read-template';
import { makeRecipe } from '../recipe/recipe';
import { toTemplate } from '../recipe/save-template';
import {
	fromTemplate,
	hasSameHeaders,
	missingHeaders,
	type Template,
} from '../recipe/template';
import { field, mappingOf, schema as posts } from '../recipe/test/schema';

const schema = {
	...posts,
	fields: [ ...posts.fields, field( 'post_password', { secret: true } ) ],
};
const json = readFileSync( 'tests/fixtures/template-1.json', 'utf8' );
const template = readTemplate( json ) as Template;
const weekly: Mapping = {
	...mappingOf(),
	match: 'post_title',
	mode: 'upsert',
	options: { new_status: 'publish' },
	columns: [
		{ field: 'post_title', rules: { required: true, maxLength: 60 } },
		{ field: 'post_date', dateOrder: 'dmy', default: '1/1/2020' },
		{ field: null },
	],
	fixed: [ { field: 'meta:origin', value: 'feed' } ],
};

// Saves a mapping as the page does, and reads the template again.
async function save( csv: string, mapping: Mapping, options?: ReadOptions ) {
	const source = new Blob( [ csv ] );
	const table = await openTable( source, options );
	const survey = surveyRows(
		questionsFor( mapping, schema ),
		table,
		table.sample
	);
	const recipe = makeRecipe( mapping, schema, table.columns, survey );

	return readTemplate(
		JSON.stringify( toTemplate( 'Weekly', mapping, recipe, table ) )
	) as Template;
}

describe( 'version 1', () => {
	it( 'has no decimal point for which the file gave no evidence', async () => {
		const saved = await save( 'A,B\n3,x\n', {
			...mappingOf(),
			columns: [ { field: 'menu_order', decimal: '.' }, { field: null } ],
		} );

		expect( saved.version ).toBe( 1 );
		expect( saved.columns[ 0 ] ).not.toHaveProperty( 'decimal' );
	} );

	it( 'is written without one row’s fixes or a secret', async () => {
		const saved = await save( 'Name,Datum,Notes\nFern,4/3/2024,x\n', {
			...weekly,
			fixes: { edits: { 2: { 0: 'Moss' } }, leftOut: [ [ 2, 2 ] ] },
			fixed: [
				...( weekly.fixed ?? [] ),
				{ field: 'post_password', value: 'hush' },
			],
		} );

		expect( saved ).toEqual( JSON.parse( json ) );
	} );

	it( 'is read again', () => {
		expect(
			fromTemplate( template, [ 'Name', 'Datum', 'Notes' ], schema )
		).toEqual( weekly );
	} );

	it( 'keeps the readings for which the file gave evidence, and no others', async () => {
		const saved = await save(
			'Date,Categories,Genres\n23/03/2024,"a, b",c\n',
			mappingOf( 'post_date', 'tax:category', 'tax:genre' )
		);

		expect( saved.version ).toBe( 1 );
		expect( saved.columns ).toEqual( [
			{ header: 'Date', field: 'post_date', dateOrder: 'dmy' },
			{ header: 'Categories', field: 'tax:category', separator: ',' },
			{ header: 'Genres', field: 'tax:genre' },
		] );
	} );

	it( 'opens whole with a pattern that could not be typed today', () => {
		const pattern = '(?<x>.)\\k<x>';
		const old = readTemplate(
			json.replace(
				'"required": true',
				`"pattern": ${ JSON.stringify( pattern ) }`
			)
		);
		const mapping = fromTemplate( old as Template, [ 'Name' ], schema );

		expect( mapping.columns[ 0 ]?.rules?.pattern ).toBe( pattern );
		expect(
			findUnsharedPattern( mapping, [ 'Name' ], [ pattern ] )
		).toBeUndefined();
		expect( findUnsharedPattern( mapping, [ 'Name' ] )?.code ).toBe(
			'unshared-pattern'
		);
	} );
} );

describe( 'version 2', () => {
	const plain = 'Title,Date\nFern,2024-03-04\n';
	const replacement = { column: 0, from: 'F', to: 'V', within: true };

	it.each< [ string, string, Partial< Mapping >, ReadOptions? ] >( [
		[
			'a title above the header',
			`Spring list of plants\n\n${ plain }`,
			{},
		],
		[
			'a header that two delimiters suit',
			'Title;Date, first\nFern;2024-03-04\n',
			{},
		],
		[ 'a reading that the user chose', plain, {}, { headerRow: 1 } ],
		[
			'a replacement',
			plain,
			{ fixes: { replacements: [ replacement ] } },
		],
		[ 'a choice about stamps', plain, { stamps: 'ignore' } ],
		[ 'a choice about conflicts', plain, { conflicts: 'file' } ],
		[
			'a choice about reformatted cells',
			plain,
			{ reformatted: 'import' },
		],
	] )( 'is written for %s', async ( _, csv, choices, options ) => {
		const saved = await save(
			csv,
			{ ...mappingOf( 'post_title', 'post_date' ), ...choices },
			options
		);

		expect( saved.version ).toBe( 2 );
		expect(
			fromTemplate(
				saved,
				saved.columns.map( ( { header } ) => header ),
				schema
			)
		).toMatchObject( choices );
	} );

	it( 'leaves open what the file gave no evidence for', async () => {
		const saved = await save( 'Date,Order,Categories\n2024-03-04,1,a\n', {
			...mappingOf( 'post_date', 'menu_order', 'tax:category' ),
			stamps: 'ignore',
		} );

		expect( saved.layout ).not.toHaveProperty( 'encoding' );
		expect( saved.columns ).toEqual( [
			{ header: 'Date', field: 'post_date' },
			{ header: 'Order', field: 'menu_order' },
			{ header: 'Categories', field: 'tax:category' },
		] );
	} );

	it( 'keeps a filter, and how it reads a column that has no field', async () => {
		const only = [ { header: 'B', operator: '<' as const, value: '5' } ];
		const saved = await save( 'A,B\nx,"1,5"\n', {
			...mappingOf(),
			columns: [ { field: 'post_title' }, { field: null } ],
			only,
		} );
		const mapping = fromTemplate( saved, [ 'B', 'A' ], schema );

		expect( saved.version ).toBe( 2 );
		expect( mapping.only ).toEqual( only );
		expect( mapping.columns[ 0 ]?.decimal ).toBe( ',' );
		expect( missingHeaders( saved, [ 'A' ] ) ).toEqual( [ 'B' ] );
	} );

	it( 'leaves open a decimal point that was only proposed', async () => {
		const saved = await save( 'A,B\n3,3.0\n', {
			...mappingOf(),
			columns: [
				{ field: 'menu_order', decimal: '.' },
				{ field: 'menu_order', decimal: '.' },
			],
			stamps: 'ignore',
		} );

		expect( saved.columns.map( ( { decimal } ) => decimal ) ).toEqual( [
			undefined,
			'.',
		] );
	} );

	it( 'keeps a pipe and an encoding that the file has shown', async () => {
		const saved = await save(
			'Categories\nrot|grün\n',
			{
				...mappingOf( 'tax:category' ),
				stamps: 'ignore',
			},
			{ delimiter: ',' }
		);

		expect( saved ).toMatchObject( {
			layout: { encoding: 'utf-8' },
			columns: [ { separator: '|' } ],
		} );
	} );

	it( 'has the code page guessed if it names no encoding', async () => {
		const { layout } = await save( plain, mappingOf( 'post_title', null ), {
			headerRow: 1,
		} );
		const next = Buffer.from(
			'Title,Date\nGrüne Äpfel für Köln,\n',
			'latin1'
		);
		const table = await openTable( new Blob( [ next ] ), { layout } );

		expect( table.sample[ 0 ]?.cells[ 0 ] ).toBe( 'Grüne Äpfel für Köln' );
	} );

	it( 'has no replacement in a secret column', async () => {
		const fixes = { replacements: [ { ...replacement, to: 'hush' } ] };
		const saved = await save( plain, {
			...mappingOf( 'post_password', null ),
			fixes,
		} );

		expect( JSON.stringify( saved ) ).not.toContain( 'hush' );
	} );
} );

it( 'fits headers in any order and letter case', () => {
	const { columns } = fromTemplate( template, [ 'Other', 'DATUM' ], schema );

	expect( hasSameHeaders( template, [ 'notes', 'DATUM', 'Name' ] ) ).toBe(
		true
	);
	expect( hasSameHeaders( template, [ 'Name', 'Datum' ] ) ).toBe( false );
	expect( columns.map( ( column ) => column.field ) ).toEqual( [
		null,
		'post_date',
	] );
	expect( missingHeaders( template, [ 'Other', 'DATUM' ] ) ).toEqual( [
		'Name',
	] );
} );

it.each( [
	[ 'title,content', { fault: 'foreign' } ],
	[ '{"version":1}', { fault: 'foreign' } ],
	[
		json.replace( '"version": 1', '"version": 3' ),
		{ fault: 'newer', version: 3 },
	],
	[
		json.replace( '"dmy"', '"soon"' ),
		{ fault: 'unknown', place: 'template[columns][1][dateOrder] = soon' },
	],
	[
		json.replace( '"default"', '"constructor"' ),
		{ fault: 'unknown', place: 'template[columns][1][constructor]' },
	],
	[
		json.replace( '60', '"60"' ),
		{ fault: 'damaged', place: 'template[columns][0][rules][maxLength]' },
	],
	[
		json.replace( '"blanks": "keep",', '' ),
		{ fault: 'damaged', place: 'template[blanks]' },
	],
] )( 'says why it cannot read case %#', ( text, fault ) => {
	expect( readTemplate( text ) ).toEqual( fault );
} );
