import { expect, it } from 'vitest';
import type { Problem } from '../api/types';
import type { Step } from '../recipe/recipe';
import { field } from '../recipe/test/schema';
import { arrangeColumns, CHANGES, NAME, stepToCorrect } from './columns';
import type { ReviewedRow } from './reviewed-row';

const stepsOf = ( ...names: string[] ) =>
	names.map(
		( name, column ) => ( { column, field: field( name ) } ) as Step
	);

function order( names: string[], changed: string[], room: number ) {
	const steps = stepsOf( ...names );
	const widths = steps.map( () => 150 );

	return arrangeColumns( {
		target: 'posts',
		steps,
		widths,
		changed,
		room,
	} ).map( ( { step } ) => names[ step ] ?? step );
}

it( 'puts the name first, then the columns that change, then the rest', () => {
	expect( order( [ 'ID', 'a', 'post_title', 'b' ], [ 'b' ], 600 ) ).toEqual( [
		'post_title',
		'b',
		'ID',
		'a',
	] );
} );

it( 'adds a column for the name where the file has none', () => {
	expect( order( [ 'ID', 'a' ], [], 600 ) ).toEqual( [ NAME, 'ID', 'a' ] );
} );

it( 'lists the changes in one column only where theirs do not fit', () => {
	const names = [ 'post_title', 'a', 'b' ];

	expect( order( names, [ 'a', 'b' ], 450 ) ).not.toContain( CHANGES );
	expect( order( names, [ 'a', 'b' ], 449 ) ).toEqual( [
		'post_title',
		CHANGES,
		'a',
		'b',
	] );
} );

it.each( [
	[ 'the first with an error', 'title', [ 'date', 'status' ], 'date' ],
	[
		'the active one if that has an error',
		'status',
		[ 'date', 'status' ],
		'status',
	],
	[ 'the active one if only the whole row has', 'title', [ '' ], 'title' ],
] )( 'the column to correct is %s', ( _, active, faulty, expected ) => {
	const names = [ 'title', 'date', 'status' ];
	const steps = stepsOf( ...names );
	const problems = faulty.map(
		( name ) => ( { severity: 'error', field: name } ) as Problem
	);
	const row = { plan: { problems } } as ReviewedRow;
	const step = stepToCorrect(
		row,
		steps,
		steps[ names.indexOf( active ) ] as Step
	);

	expect( step.field.name ).toBe( expected );
} );
