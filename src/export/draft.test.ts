import { expect, it } from 'vitest';
import type { Selection } from '../api/types';
import { field } from '../recipe/test/schema';
import { repeatedHeaders, withColumnAt } from './columns';
import {
	loadSelection,
	toPreviewSelection,
	toSelection,
	type Offer,
} from './draft';
import { activeFilters } from './filters';

const OFFER: Offer = {
	fields: [
		field( 'ID' ),
		field( 'post_title' ),
		field( 'permalink', { optional: true } ),
		field( 'post_password', { secret: true } ),
	],
	filters: [
		field( 'status' ),
		field( 'key' ),
		field( 'compare', {
			choices: [ 'is', 'set' ].map( ( value ) => ( {
				value,
				label: value,
			} ) ),
		} ),
		field( 'value' ),
	],
};

const loaded = ( parts: Partial< Selection > = {} ) =>
	loadSelection( { target: 'posts', type: 'post', ...parts }, OFFER );

it( 'starts without optional and secret columns', () => {
	expect( toSelection( loaded().draft, OFFER ).fields ).toEqual( [
		'ID',
		'post_title',
	] );
} );

it( 'keeps each header with its field, and names what is gone', () => {
	const { draft, missingFields, missingFilters } = loaded( {
		fields: [ 'meta:gone', 'post_title', 'ID', 'ID' ],
		headers: [ 'Weg', 'Titel', 'ID', 'Nr.' ],
		filters: { status: 'draft', 'tax:gone': 'x', role: '' },
	} );

	expect( toSelection( draft, OFFER ) ).toMatchObject( {
		fields: [ 'post_title', 'ID' ],
		headers: [ 'Titel', 'ID' ],
	} );
	expect( draft.filters ).toEqual( { status: 'draft' } );
	expect( missingFields ).toEqual( [ 'meta:gone' ] );
	expect( missingFilters ).toEqual( [ 'tax:gone' ] );
} );

it( 'withholds a template’s secret columns', () => {
	const { draft, withheld } = loaded( { fields: [ 'ID', 'post_password' ] } );

	expect( toSelection( draft, OFFER ).fields ).toEqual( [ 'ID' ] );
	expect( withheld ).toMatchObject( [
		{ index: 1, column: { field: { name: 'post_password' } } },
	] );
} );

it( 'takes a key that comes alone to mean that it is set', () => {
	expect( loaded( { filters: { key: 'price' } } ).draft.filters ).toEqual( {
		key: 'price',
		compare: 'set',
	} );
} );

it.each( [
	[ { status: ' ', compare: 'is', value: '1' }, {} ],
	[ { key: 'price' }, { key: 'price', compare: 'is' } ],
	[
		{ key: 'price', value: '0' },
		{ key: 'price', compare: 'is', value: '0' },
	],
	[
		{ key: 'price', compare: 'set', value: '1' },
		{ key: 'price', compare: 'set' },
	],
] )( 'sends the filters %j as %j', ( typed, sent ) => {
	expect( activeFilters( typed, OFFER.filters ) ).toEqual( sent );
} );

it( 'asks for the same preview whatever the order and the headers', () => {
	const { draft } = loaded( {
		fields: [ 'post_title', 'ID' ],
		headers: [ 'A', 'B' ],
	} );

	expect( toPreviewSelection( draft, OFFER ) ).toEqual(
		toPreviewSelection( loaded().draft, OFFER )
	);
} );

it( 'finds a header that repeats another column’s default', () => {
	const { draft } = loaded( {
		fields: [ 'ID', 'post_title' ],
		headers: [ '', ' ID ' ],
	} );

	expect( repeatedHeaders( draft.columns ) ).toEqual( [ 'ID' ] );
} );

it.each( [
	[ -1, 'post_title ID permalink' ],
	[ 2, 'ID permalink post_title' ],
	[ 9, 'ID permalink post_title' ],
] )( 'moves a column to %i', ( index, order ) => {
	const { columns } = loaded( {
		fields: [ 'ID', 'post_title', 'permalink' ],
	} ).draft;

	expect(
		withColumnAt( columns, columns[ 1 ]!, index )
			.map( ( column ) => column.field.name )
			.join( ' ' )
	).toBe( order );
} );
