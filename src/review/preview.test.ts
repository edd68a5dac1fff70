import { describe, expect, it } from 'vitest';
import type { Row } from '../formats/csv/table';
import { MASK } from '../recipe/check-row';
import type { Mapping } from '../recipe/mapping';
import { makeRecipe } from '../recipe/recipe';
import { NO_SURVEY } from '../recipe/survey-result';
import { field, mappingOf, schema } from '../recipe/test/schema';
import { previewRow, previewRows } from './preview';
import { previewColumn } from './preview-column';

const fields = [ ...schema.fields, field( 'pin', { secret: true } ) ];

function recipeOf( mapping: Mapping ) {
	const headers = mapping.columns.map( ( _, index ) => `c${ index }` );

	return makeRecipe( mapping, { ...schema, fields }, headers, NO_SURVEY );
}

function rowsOf( ...rows: string[][] ): Row[] {
	return rows.map( ( cells, index ) => ( { number: index + 2, cells } ) );
}

function columnOf( name: string | null, cells: string[] ) {
	const recipe = recipeOf( mappingOf( name ) );
	const rows = rowsOf( ...cells.map( ( cell ) => [ cell ] ) );

	return previewColumn( previewRows( rows, recipe ), recipe, {
		column: 0,
		step: name ? 0 : -1,
	} );
}

describe( 'the preview of a row', () => {
	it( 'has the other values of a row that is refused', () => {
		const recipe = recipeOf( mappingOf( 'post_date', 'sticky' ) );
		const row = { number: 2, cells: [ 'soon', 'yes' ] };

		expect( previewRow( row, recipe ).cells ).toMatchObject( [
			{ problem: { code: 'invalid_date' } },
			{ value: '1', problem: undefined },
		] );
	} );

	it( 'says why a row is skipped', () => {
		const recipe = recipeOf( {
			...mappingOf( 'post_title' ),
			fixes: { leftOut: [ [ 2, 2 ] ] },
		} );

		expect(
			previewRow( { number: 2, cells: [ 'A' ] }, recipe )
		).toMatchObject( {
			skipped: true,
			problems: [ { code: 'left_out' } ],
		} );
	} );

	it( 'skips what a filter skips, and flags none of its cells', () => {
		const recipe = recipeOf( {
			...mappingOf( 'post_status' ),
			only: [ { header: 'c0', operator: '!=', value: 'sold' } ],
		} );

		expect(
			previewRow( { number: 2, cells: [ 'Sold' ] }, recipe )
		).toMatchObject( {
			skipped: true,
			cells: [],
			problems: [ { code: 'filtered_out' } ],
		} );
	} );

	it( 'takes fewer rows of a wide file', () => {
		const names = Array.from(
			{ length: 2000 },
			( _, n ) => `meta:m${ n }`
		);
		const rows = rowsOf( ...Array( 200 ).fill( names.map( () => '1' ) ) );

		expect(
			previewRows( rows, recipeOf( mappingOf( ...names ) ) )
		).toHaveLength( 10 );
	} );
} );

describe( 'the preview of a column', () => {
	it.each( [
		[ 'post_status', 'Sold', 'is not a choice' ],
		[ 'post_date', 'sometime in week 1', 'is not a date' ],
		[ 'post_date', '04/03/2024', 'could be two dates' ],
		[ 'menu_order', 'first', 'is not a whole number' ],
		[ 'sticky', 'perhaps', 'neither yes nor no' ],
	] )( 'flags a %s of “%s”', ( name, cell, message ) => {
		expect( columnOf( name, [ cell ] ).trouble?.problem.message ).toContain(
			message
		);
	} );

	it( 'flags nothing that the recipe can read', () => {
		expect(
			columnOf( 'post_status', [ 'Entwurf', 'published', '' ] ).trouble
		).toBeUndefined();
	} );

	it( 'shows distinct values, without blanks', () => {
		expect( columnOf( null, [ '', 'a', 'a', 'b', 'c' ] ).samples ).toEqual(
			[ { cell: 'a' }, { cell: 'b' } ]
		);
	} );

	it( 'shows a later problem among the samples, and counts its rows', () => {
		const cells = [ 'draft', 'publish', 'draft', 'Sold', 'Let' ];

		expect( columnOf( 'post_status', cells ) ).toMatchObject( {
			samples: [ { cell: 'draft' }, { cell: 'Sold' } ],
			trouble: { row: 5, count: 2 },
			isMisfit: false,
		} );
	} );

	it( 'doubts the field when most values do not fit it', () => {
		expect(
			columnOf( 'post_status', [ 'Sold', 'Let', 'draft' ] ).isMisfit
		).toBe( true );
	} );

	it( 'names the fields whose formulas read it', () => {
		const recipe = recipeOf( {
			...mappingOf( null, null ),
			computed: [
				{ field: 'meta:first', formula: '{c0}' },
				{ field: 'meta:second', formula: '{c1}' },
			],
		} );

		expect(
			previewColumn( [], recipe, { column: 1, step: -1 } ).feeds
		).toEqual( [ 'second' ] );
	} );

	it( 'masks a secret, before and after', () => {
		expect( columnOf( 'pin', [ 'hunter2' ] ).samples ).toEqual( [
			{ cell: MASK, result: { value: MASK } },
		] );
	} );
} );
