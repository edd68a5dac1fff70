import { expect, it } from 'vitest';
import { applyFixes, repairRow, restore, type Fixes } from './fixes';
import { findGaps } from './gaps';
import { setField, type Mapping } from './mapping';
import { addRows, hasRow, removeRows } from './row-ranges';
import { NO_SURVEY } from './survey-result';
import { field, mappingOf, schema } from './test/schema';

it( 'replaces in order, and lets an edit outweigh that', () => {
	const fixes: Fixes = {
		replacements: [
			{ column: 0, from: 'a.', to: '$&', within: true },
			{ column: 0, from: '$&', to: 'whole', within: false },
		],
		edits: { 3: { 0: 'mine' } },
	};
	const fixed = ( number: number, cell: string ) =>
		applyFixes( { number, cells: [ cell ] }, fixes, 1 ).cells[ 0 ];

	expect( fixed( 2, 'a.' ) ).toBe( 'whole' );
	expect( fixed( 2, 'a.aba.' ) ).toBe( '$&ab$&' );
	expect( fixed( 3, 'a.' ) ).toBe( 'mine' );
} );

it( 'repairs an uneven row, and takes that back', () => {
	const row = {
		number: 2,
		cells: [ 'a', 'b', 'c' ],
		problem: { code: 'too-many-cells' as const },
	};
	const fixes = repairRow( {}, row, [ 'a,b', 'c' ] );

	expect( applyFixes( row, fixes, 2 ) ).toEqual( {
		number: 2,
		cells: [ 'a,b', 'c' ],
	} );
	expect( applyFixes( row, restore( fixes, 2 ), 2 ) ).toEqual( row );
} );

it( 'keeps rows as runs', () => {
	const ranges = removeRows( addRows( [ [ 2, 3 ] ], [ 9, 4, 5 ] ), [ 3 ] );

	expect( ranges ).toEqual( [
		[ 2, 2 ],
		[ 4, 5 ],
		[ 9, 9 ],
	] );
	expect(
		[ 1, 2, 3, 5, 6, 9, 10 ].filter( ( row ) => hasRow( ranges, row ) )
	).toEqual( [ 2, 5, 9 ] );
} );

it( 'forgets a typed secret when its column gets another field', () => {
	const secret = {
		...schema,
		fields: [ ...schema.fields, field( 'pass', { secret: true } ) ],
	};
	const mapping = {
		...mappingOf( 'pass' ),
		fixes: { edits: { 2: { 0: 'hunter2' } } },
	};

	expect( setField( mapping, secret, 0, null ).fixes?.edits ).toEqual( {
		2: { 0: null },
	} );
} );

it( 'asks for what a new record needs', () => {
	const strict = {
		...schema,
		fields: [ ...schema.fields, { ...field( 'login' ), required: true } ],
	};
	const codes = ( mapping: Mapping, fields = schema ) =>
		findGaps( mapping, [ 'a' ], NO_SURVEY, fields ).map(
			( { code } ) => code
		);
	const meta = mappingOf( 'meta:sku' );
	const fixed = ( name: string ) => ( {
		...meta,
		fixed: [ { field: name, value: 'x' } ],
	} );

	expect( codes( meta ) ).toEqual( [ 'nothing-to-create' ] );
	expect( codes( { ...meta, mode: 'update', match: 'meta:sku' } ) ).toEqual(
		[]
	);
	expect( codes( fixed( 'post_title' ), strict ) ).toEqual( [
		'missing-field',
	] );
	expect( codes( fixed( 'login' ), strict ) ).toEqual( [] );
	expect( codes( fixed( 'meta:sku' ) ) ).toContain( 'fixed-twice' );
	expect(
		codes( { ...meta, fixed: [ { field: 'post_title', value: '' } ] } )
	).toEqual( [ 'fixed-blank' ] );
} );
