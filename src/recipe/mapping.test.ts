import { describe, expect, it } from 'vitest';
import { findGaps } from './gaps';
import { setField } from './mapping';
import { makeRecipe } from './recipe';
import { NO_SURVEY as survey } from './survey-result';
import { mappingOf, schema } from './test/schema';

describe( 'changing a column', () => {
	const mapping = {
		...mappingOf( 'ID', 'post_title' ),
		match: 'ID',
		mode: 'update' as const,
	};

	it( 'takes the field from the column that had it, and the match along', () => {
		expect( setField( mapping, schema, 0, 'post_title' ) ).toMatchObject( {
			columns: [ { field: 'post_title' }, { field: null } ],
			match: 'post_title',
			mode: 'update',
		} );
	} );

	it( 'stops matching when the key is left out', () => {
		expect( setField( mapping, schema, 0, null ) ).toMatchObject( {
			match: '',
			mode: 'create',
		} );
	} );
} );

it( 'names what keeps a mapping from being reviewed', () => {
	const codes = ( mapping: Parameters< typeof findGaps >[ 0 ] ) =>
		findGaps( mapping, [ 'a', 'b' ], survey ).map( ( { code } ) => code );

	expect( codes( mappingOf( 'post_title', null ) ) ).toEqual( [] );
	expect( codes( mappingOf( null, null ) ) ).toEqual( [ 'nothing-mapped' ] );
	expect( codes( mappingOf( 'meta:x', 'meta:x' ) ) ).toEqual( [
		'mapped-twice',
	] );
	expect( codes( mappingOf( 'meta:', null ) ) ).toEqual( [ 'no-meta-key' ] );
	expect( codes( { ...mappingOf( 'ID', null ), mode: 'update' } ) ).toEqual( [
		'no-match',
	] );
} );

it( 'never splits a list on commas under our own header', () => {
	const commas = {
		...survey,
		lists: { 0: { separator: ',' as const, nested: false } },
	};
	const separator = ( header: string ) =>
		makeRecipe( mappingOf( 'tax:category' ), schema, [ header ], commas )
			.steps[ 0 ]?.separator;

	expect( separator( 'tax:category' ) ).toBe( '|' );
	expect( separator( 'Categories' ) ).toBe( ',' );
} );
