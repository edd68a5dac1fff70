import { describe, expect, it } from 'vitest';
import { openTable } from '../formats/csv';
import { addedFields, removeAdded, saveAdded } from '../recipe/added-fields';
import { checkRow } from '../recipe/check-row';
import type { Mapping } from '../recipe/mapping';
import { makeRecipe } from '../recipe/recipe';
import { secretColumns, storable } from '../recipe/storable';
import { toTemplate } from '../recipe/save-template';
import { missingHeaders } from '../recipe/template';
import { field, mappingOf, schema as posts } from '../recipe/test/schema';
import { questionsFor, Surveyor } from './survey';

const schema = {
	...posts,
	fields: [
		...posts.fields,
		field( 'post_content' ),
		field( 'post_password', { secret: true } ),
	],
};
const CSV = 'Name,Price,Body\nAl,"1.250,5",<p>x</p>\n';
const HEADERS = [ 'Name', 'Price', 'Body' ];

function withFormula(
	name: string,
	formula: string,
	first: string | null = null
): Mapping {
	return {
		...mappingOf( first, null, null ),
		computed: [ { field: name, formula } ],
	};
}

async function run( mapping: Mapping ) {
	const table = await openTable( new Blob( [ CSV ] ) );
	const surveyor = new Surveyor( questionsFor( mapping, schema ), table );
	const survey = surveyor.add( table.sample ).result();
	const recipe = makeRecipe( mapping, schema, table.columns, survey );

	return {
		recipe,
		template: toTemplate( 'Name', mapping, recipe, table ),
		values: table.sample.map( ( row ) => checkRow( row, recipe ).values ),
	};
}

describe( 'a template', () => {
	const mapping = withFormula( 'post_content', '{Body}{Price | plus: 1}' );

	it( 'keeps a formula, as version 2', async () => {
		expect( ( await run( mapping ) ).template ).toMatchObject( {
			version: 2,
			computed: mapping.computed,
		} );
	} );

	it( 'keeps what the cells have shown to the formula', async () => {
		expect( ( await run( mapping ) ).template.columns ).toMatchObject( [
			{},
			{ decimal: ',' },
			{ content: 'html' },
		] );
	} );

	it( 'needs the columns of its formulas', async () => {
		const { template } = await run( mapping );

		expect( missingHeaders( template, [ 'BODY', 'Cost' ] ) ).toEqual( [
			'Price',
		] );
	} );
} );

describe( 'a secret', () => {
	it.each( [
		'hunter2',
		'{Name}hunter2',
		'{Name | default: "hunter2"}',
		'{hunter2',
	] )( 'is not stored with the formula %s', async ( formula ) => {
		const mapping = withFormula( 'post_password', formula );
		const { recipe, template } = await run( mapping );

		expect(
			JSON.stringify( [ template, storable( mapping, recipe ) ] )
		).not.toContain( 'hunter2' );
	} );

	it( 'that was not stored fails its rows', async () => {
		const mapping = withFormula( 'post_password', '{Name}hunter2' );
		const stored = storable( mapping, ( await run( mapping ) ).recipe );

		expect( ( await run( stored ) ).values ).toEqual( [ null ] );
	} );

	it( 'is in a column that only its formula reads', async () => {
		const { recipe } = await run(
			withFormula( 'post_password', '{Name}{Price}', 'post_title' )
		);

		expect( secretColumns( recipe.steps ) ).toEqual( [ 1 ] );
	} );

	it( 'does not reach another field through a formula, not even in the preview', async () => {
		const { values } = await run(
			withFormula( 'post_title', '{Name}', 'post_password' )
		);

		expect( values ).toEqual( [ null ] );
	} );
} );

describe( 'a field that is added on the page', () => {
	const save = (
		mapping: Mapping,
		name: string,
		formula: string,
		before?: string
	) =>
		saveAdded( mapping, schema, HEADERS, { field: name, formula }, before );
	const titled = mappingOf( 'post_title', null, null );

	it( 'is a fixed value if it has no column, so that version 1 can hold it', async () => {
		const { template } = await run( save( titled, 'meta:note', '{{a}}' ) );

		expect( template ).toMatchObject( {
			version: 1,
			fixed: [ { field: 'meta:note', value: '{a}' } ],
		} );
	} );

	it( 'shows a fixed value as a formula', () => {
		const fixed = [ { field: 'meta:note', value: '{a}' } ];

		expect( addedFields( { ...titled, fixed } ) ).toEqual( [
			{ field: 'meta:note', formula: '{{a}}' },
		] );
	} );

	it( 'takes the field from its column, and stays the key', () => {
		const matched: Mapping = {
			...titled,
			match: 'post_title',
			mode: 'upsert',
		};

		expect( save( matched, 'post_title', '{Name}!' ) ).toMatchObject( {
			columns: [ { field: null }, {}, {} ],
			match: 'post_title',
			mode: 'upsert',
		} );
	} );

	it( 'stays the key when it is renamed, and is none once it is removed', () => {
		const matched: Mapping = {
			...withFormula( 'meta:a', '{Name}' ),
			match: 'meta:a',
			mode: 'update',
		};
		const renamed = save( matched, 'meta:b', '{Name}', 'meta:a' );

		expect( renamed.match ).toBe( 'meta:b' );
		expect( removeAdded( renamed, 'meta:b' ) ).toMatchObject( {
			match: '',
			mode: 'create',
		} );
	} );
} );
