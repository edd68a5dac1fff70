import { toSend } from './to-send';
import { expect, it } from 'vitest';
import type { Api } from '../client/client';
import type { BatchRow, Plan } from '../api/types';
import { makeRecipe, type Recipe } from '../recipe/recipe';
import { mappingOf, schema } from '../recipe/test/schema';
import { checkRow } from '../recipe/check-row';
import { NO_SURVEY } from '../recipe/survey-result';
import { Control } from '../client/control';
import { Review } from './review';
import type { OpenedFile } from './opened-file';
import { blobPageStore } from './page-store';

const ON_THE_SITE = [ 'info3' ];

// Numbers the first cell as the server does a username: within one batch, and past those that the site has.
const api = {
	async plan( _: unknown, rows: BatchRow[] ): Promise< Plan[] > {
		const taken = new Set( ON_THE_SITE );

		return rows.map( ( { row, cells, number = 1 } ) => {
			const stem = cells?.[ 0 ] ?? '';
			const spell = () =>
				number === 1 ? stem : `${ stem }${ number }`;

			while ( taken.has( spell() ) ) {
				number++;
			}
			taken.add( spell() );
			return {
				row,
				outcome: 'create',
				numbered: {
					field: 'login',
					name: spell(),
					stem,
					number,
					kind: 'yields',
				},
			};
		} );
	},
} as unknown as Api;

async function reviewOf( stems: string[] ) {
	const mapping = mappingOf( 'post_title', 'post_author' );
	const columns = [ 'stem', 'note' ];
	const file = {
		table: { columns },
		async *check( recipe: Recipe ) {
			yield stems.map( ( stem, at ) =>
				checkRow( { number: at + 2, cells: [ stem, '' ] }, recipe )
			);
		},
	} as unknown as OpenedFile;
	const recipe = makeRecipe( mapping, schema, columns, NO_SURVEY );
	const review = new Review( file, mapping, recipe, blobPageStore() );

	await review.run( api, new Control(), () => {} );
	return review;
}

function namesOf( { rowStates }: Review ) {
	return rowStates
		.filter( ( { leftOut } ) => ! leftOut )
		.map( ( { numbered } ) => numbered?.name ?? '' )
		.filter( ( name ) => name.startsWith( 'info' ) );
}

it( 'numbers names across batches, past those that the site or another stem has', async () => {
	const others = Array.from( { length: 600 }, ( _, at ) => `other-${ at }-` );
	const review = await reviewOf( [
		'info',
		'info4',
		...others,
		'info',
		'info',
	] );
	const last = await review.rowAt( review.size - 1 );

	expect( namesOf( review ) ).toEqual( [
		'info',
		'info4',
		'info2',
		'info5',
	] );
	expect( last && toSend( last, review.recipe ).number ).toBe( 5 );
} );

it( 'keeps the numbers when another cell of such a row is corrected', async () => {
	const review = await reviewOf( [ 'info', 'info' ] );

	await review.amend(
		{ fixes: { edits: { 3: { 1: 'x' } } } },
		api,
		new Control()
	);

	expect( namesOf( review ) ).toEqual( [ 'info', 'info2' ] );
} );

it.each( [
	[ 'corrected', { edits: { 2: { 0: 'ann' } } } ],
	[ 'left out', { leftOut: [ [ 2, 2 ] as [ number, number ] ] } ],
] )( 'takes the number off when the earlier row is %s', async ( _, fixes ) => {
	const review = await reviewOf( [ 'info', 'info' ] );

	await review.amend( { fixes }, api, new Control() );

	expect( namesOf( review ) ).toEqual( [ 'info' ] );
} );
