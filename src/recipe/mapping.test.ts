import { describe, expect, it } from 'vitest';
import { NO_SURVEY as survey } from '../guess/survey';
import { findGaps } from './gaps';
import { guessColumns } from '../guess/guess-columns';
import { setField } from './mapping';
import { makeRecipe } from './recipe';
import { mappingOf, schema } from './test/schema';

const guess = ( headers: string[], type = 'post' ) =>
	guessColumns( headers, schema, type ).map( ( { field } ) => field );

describe( 'guessing from headers', () => {
	it.each( [
		'post_title',
		'Post Title',
		'POST-TITLE',
		' Title: ',
		'titulo',
		'TÍTULO',
	] )( 'reads %s as the title', ( header ) => {
		expect( guess( [ header ] ) ).toEqual( [ 'post_title' ] );
	} );

	it( 'gives a field to its closest header, and leaves the rest out', () => {
		expect( guess( [ 'Name', 'Title', 'Colour', '???' ] ) ).toEqual( [
			null,
			'post_title',
			null,
			null,
		] );
	} );

	it( 'tells apart fields whose names an export has guarded as formulas', () => {
		const names = [ '=total', '+total', '@' ];
		const fields = schema.fields.slice( 0, 3 ).map( ( field, index ) => ( {
			...field,
			name: names[ index ] ?? '',
		} ) );

		expect(
			guessColumns(
				[ "'@", "'+total", "'=total" ],
				{ ...schema, fields },
				'post'
			)
		).toEqual( [
			{ field: '@' },
			{ field: '+total' },
			{ field: '=total' },
		] );
	} );

	it( 'keeps the key of a custom field as written', () => {
		expect(
			guess( [
				'meta:Title',
				'meta: a',
				'Meta: b',
				'Meta\u00A0: c',
				'custom_fields.d',
			] )
		).toEqual( [ 'meta:Title', 'meta: a', 'meta:b', 'meta:c', 'meta:d' ] );
	} );

	it( 'leaves out a protected key under another tool’s prefix', () => {
		expect( guess( [ 'Meta: _hidden', 'meta:_price' ] ) ).toEqual( [
			null,
			'meta:_price',
		] );
	} );

	it( 'takes a label that two taxonomies share for the chosen type’s', () => {
		expect( [
			guess( [ 'Categories' ] ),
			guess( [ 'Categories' ], 'film' ),
			guess( [ 'tax_genre' ] ),
		] ).toEqual( [ [ 'tax:category' ], [ 'tax:genre' ], [ 'tax:genre' ] ] );
	} );
} );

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

	expect( [
		separator( 'tax:category' ),
		separator( 'Categories' ),
	] ).toEqual( [ '|', ',' ] );
} );
