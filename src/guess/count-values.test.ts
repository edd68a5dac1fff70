import { expect, it } from 'vitest';
import { computedColumn } from '../recipe/computed';
import type { Mapping } from '../recipe/mapping';
import { makeRecipe } from '../recipe/recipe';
import { NO_SURVEY } from '../recipe/survey-result';
import { mappingOf, schema } from '../recipe/test/schema';
import { MOST_VALUES, ValueCounter, valueQuestion } from './count-values';

function count( choices: Partial< Mapping >, lines: string[][], column = 0 ) {
	const mapping = { ...mappingOf( 'post_title', 'post_name' ), ...choices };
	const recipe = makeRecipe( mapping, schema, [ 'A', 'B' ], NO_SURVEY );
	const rows = lines.map( ( cells, index ) => ( {
		number: index + 2,
		cells,
	} ) );

	return new ValueCounter( valueQuestion( recipe, column ) )
		.add( rows )
		.result();
}

it( 'counts spellings together, over the rows that pass the filters', () => {
	const only = [ { header: 'B', operator: '!=' as const, value: 'old' } ];
	const lines = [
		[ 'Tin' ],
		[ 'Gold ' ],
		[ 'GOLD' ],
		[ 'Lead', 'old' ],
		[ ' ' ],
	];

	expect( count( { only }, lines ) ).toEqual( {
		values: [
			{ value: 'Gold', rows: 2 },
			{ value: 'Tin', rows: 1 },
		],
		blanks: 1,
		isPartial: false,
	} );
} );

it( 'counts a list name by name, and a row once for each', () => {
	const columns = [ { field: 'tax:category', separator: ',' as const } ];

	expect( count( { columns }, [ [ 'a, b>c, a' ], [ 'a' ] ] ).values ).toEqual(
		[
			{ value: 'a', rows: 2 },
			{ value: 'b > c', rows: 1 },
		]
	);
} );

it( 'counts what a formula gives, before its own table', () => {
	const computed = [
		{ field: 'meta:c', formula: '{A}{B}', values: { ab: 'x' } },
	];
	const { values } = count(
		{ computed },
		[ [ 'a', 'b' ] ],
		computedColumn( 0 )
	);

	expect( values ).toEqual( [ { value: 'ab', rows: 1 } ] );
} );

it( 'stops taking new values at its limit, and says so', () => {
	const lines = [ ...Array( MOST_VALUES + 1 ).keys() ].map( ( n ) => [
		`${ n }`,
	] );
	const { values, isPartial } = count( {}, lines );

	expect( values ).toHaveLength( MOST_VALUES );
	expect( isPartial ).toBe( true );
} );
