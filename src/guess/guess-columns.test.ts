import { describe, expect, it } from 'vitest';
import headerCases from '../../tests/fixtures/recipes/headers.json';
import { openTable } from '../formats/csv';
import { schema } from '../recipe/test/schema';
import { guessColumns } from './guess-columns';
import { guessMapping } from './guess-mapping';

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
		expect( guess( [ 'Categories' ] ) ).toEqual( [ 'tax:category' ] );
		expect( guess( [ 'Categories' ], 'film' ) ).toEqual( [ 'tax:genre' ] );
		expect( guess( [ 'tax_genre' ] ) ).toEqual( [ 'tax:genre' ] );
	} );
} );

describe( 'headers reach the fields that they reach in WP-CLI', () => {
	it.each( headerCases )( '$name', async ( { header, siteKeys, fields } ) => {
		const table = await openTable(
			new Blob( [ `${ header }\n${ fields.map( () => 1 ) }\n` ] )
		);
		const { columns } = guessMapping(
			table,
			{ ...schema, meta_keys: siteKeys },
			'posts',
			'post'
		);

		expect( columns.map( ( { field } ) => field ) ).toEqual( fields );
	} );
} );
