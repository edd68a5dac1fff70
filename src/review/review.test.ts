import { toSend } from './to-send';
import { expect, it } from 'vitest';
import type { Api } from '../client/client';
import type { BatchRow, FieldType, Plan } from '../api/types';
import type { Mapping } from '../recipe/mapping';
import { makeRecipe, type Recipe } from '../recipe/recipe';
import { field, mappingOf, schema } from '../recipe/test/schema';
import { checkRow } from '../recipe/check-row';
import { NO_SURVEY } from '../recipe/survey-result';
import { Control } from '../client/control';
import { Review } from './review';
import type { OpenedFile } from './opened-file';
import { blobPageStore } from './page-store';

const FIELDS = {
	...schema,
	fields: [
		...schema.fields,
		field( 'pass', { secret: true } ),
		field( 'mail', { type: 'email' as FieldType } ),
	],
};

// Creates every row that has cells, under its first cell as the key, and fails on a batch with “boom”.
const api = {
	async plan( _: unknown, rows: BatchRow[] ): Promise< Plan[] > {
		if ( rows.some( ( { cells } ) => cells?.includes( 'boom' ) ) ) {
			throw new Error( 'boom' );
		}
		return rows.map( ( { row, cells, problems } ) => ( {
			row,
			problems,
			outcome: cells ? 'create' : 'error',
			claim: cells?.[ 0 ],
		} ) );
	},
} as unknown as Api;

async function reviewOf( mapping: Mapping, table: string[][] ) {
	const columns = mapping.columns.map( ( _, at ) => `c${ at }` );
	const file = {
		table: { columns },
		async *check( recipe: Recipe ) {
			yield table.map( ( cells, at ) =>
				checkRow( { number: at + 2, cells }, recipe )
			);
		},
	} as unknown as OpenedFile;
	const review = new Review(
		file,
		mapping,
		makeRecipe( mapping, FIELDS, columns, NO_SURVEY ),
		blobPageStore()
	);

	await review.run( api, new Control(), () => {} );
	return review;
}

// The cells of each row that goes in, and the code of each that does not.
async function sent( review: Review ) {
	const all = [];

	for await ( const rows of review.rows() ) {
		all.push( ...rows.map( ( row ) => toSend( row, review.recipe ) ) );
	}
	return all.map(
		( { cells, problems } ) => cells?.join() ?? problems?.[ 0 ]?.code
	);
}

it( 'plans only the rows that a fix changes, and its mapping gives the same review again', async () => {
	const table = [ [ 'a' ], [ 'a' ], [ 'b' ], [ 'c' ], [ 'c' ] ];
	const review = await reviewOf( mappingOf( 'post_title' ), table );
	const fixes = {
		edits: { 3: { 0: 'z' } },
		replacements: [ { column: 0, from: 'b', to: 'bb', within: true } ],
		leftOut: [ [ 5, 5 ] as [ number, number ] ],
	};
	const expected = [ 'a', 'z', 'bb', 'left_out', 'c' ];

	expect( await review.amend( { fixes }, api, new Control() ) ).toBe( 2 );
	expect( await sent( review ) ).toEqual( expected );
	expect(
		await sent(
			await reviewOf(
				JSON.parse( JSON.stringify( review.mapping ) ),
				table
			)
		)
	).toEqual( expected );
} );

it( 'stays as it was when planning a fix fails halfway', async () => {
	const table = Array.from( { length: 900 }, ( _, n ) => [
		n === 899 ? 'x' : `x${ n }`,
	] );
	const review = await reviewOf(
		{
			...mappingOf( 'post_title' ),
			columns: [
				{ field: 'post_title', rules: { pattern: 'x\\d*|boom' } },
			],
		},
		table
	);
	const before = await sent( review );
	const fixes = {
		replacements: [ { column: 0, from: 'x', to: 'boom', within: true } ],
	};

	await expect(
		review.amend( { fixes }, api, new Control() )
	).rejects.toThrow( 'boom' );
	expect( await sent( review ) ).toEqual( before );

	// The rows that were planned by then broke the pattern, and must not come in with the next fix.
	await review.amend( { fixes: {} }, api, new Control() );
	expect( ( await review.rowAt( 0 ) )?.plan.problems ).toBeUndefined();
} );

it( 'stores no secret, and refuses the rows that relied on one until it is typed again', async () => {
	const table = [
		[ 'a', 'old' ],
		[ 'b', '' ],
		[ 'c', 'own' ],
	];
	const { storable } = await reviewOf(
		{
			...mappingOf(),
			columns: [
				{ field: 'post_title' },
				{ field: 'pass', default: 'hunter1' },
			],
			fixes: { edits: { 2: { 0: 'A', 1: 'hunter2' } } },
		},
		table
	);
	const resumed = await reviewOf(
		JSON.parse( JSON.stringify( storable ) ),
		table
	);

	expect( JSON.stringify( storable ) ).not.toContain( 'hunter' );
	expect( await sent( resumed ) ).toEqual( [
		'secret_withheld',
		'secret_withheld',
		'c,own',
	] );

	await resumed.amend(
		{ fixes: { edits: { 2: { 0: 'A', 1: 'new' } } } },
		api,
		new Control()
	);
	expect( ( await sent( resumed ) )[ 0 ] ).toBe( 'A,new' );
} );

it.each< Partial< Mapping > >( [
	{
		columns: [ { field: 'post_title' } ],
		fixed: [ { field: 'pass', value: 'hunter2' } ],
	},
	{
		fixes: {
			replacements: [
				{ column: 0, from: 'hunter1', to: 'hunter2', within: false },
			],
		},
	},
] )(
	'refuses every row once a secret for all of them is dropped: %j',
	async ( choices ) => {
		const { storable } = await reviewOf(
			{ ...mappingOf( 'pass' ), ...choices },
			[ [ 'hunter1' ] ]
		);

		expect( JSON.stringify( storable ) ).not.toContain( 'hunter' );
		expect(
			await sent( await reviewOf( storable, [ [ 'hunter1' ] ] ) )
		).toEqual( [ 'secret_withheld' ] );
	}
);

it( 'quotes nothing from a broken row that may hold a secret', () => {
	const recipe = makeRecipe(
		mappingOf( 'pass' ),
		FIELDS,
		[ 'c' ],
		NO_SURVEY
	);
	const problem = {
		code: 'bad-bytes' as const,
		params: { example: 'hunter2' },
	};

	expect(
		checkRow( { number: 2, cells: [ 'hunter2' ], problem }, recipe )
			.findings
	).toMatchObject( [ { problem: { params: { example: '••••••' } } } ] );
} );

it( 'checks email addresses, and keeps a secret out of its problems', async () => {
	const review = await reviewOf(
		{
			...mappingOf(),
			columns: [
				{ field: 'mail' },
				{ field: 'pass', rules: { maxLength: 3 } },
			],
		},
		[
			[ ' jo@example.com ', 'x' ],
			[ 'jo@example', 'x' ],
			[ '', 'hunter2' ],
		]
	);

	expect( await sent( review ) ).toEqual( [
		'jo@example.com,x',
		'invalid_email',
		'rule_length',
	] );
	expect(
		( await review.rowAt( 2 ) )?.plan.problems?.[ 0 ]?.message
	).toMatch( /^“••••••” has/ );
} );
