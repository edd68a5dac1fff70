import { expect, it } from 'vitest';
import type { BatchRow, EffectCount } from '../api/types';
import type { Api } from '../client/client';
import { Control } from '../client/control';
import { ApiError } from '../client/error';
import { checkRow } from '../recipe/check-row';
import { makeRecipe, type Recipe } from '../recipe/recipe';
import { NO_SURVEY } from '../recipe/survey-result';
import { mappingOf, schema } from '../recipe/test/schema';
import type { OpenedFile } from './opened-file';
import { blobPageStore } from './page-store';
import { Review } from './review';
import { summarise, summaryOf } from './summary';

// Creates every row under its cell as key and name. It words nothing, and its firewall dislikes a “<”.
const api = {
	transport: {},
	plan: async ( _: unknown, rows: BatchRow[] ) =>
		rows.map( ( { row, cells: [ name = '' ] = [] } ) => ( {
			row,
			outcome: 'create',
			claim: name,
			effects: { create: '', named: name },
		} ) ),
	async summary( _: unknown, effects: EffectCount[], leftOut: string[] ) {
		if ( JSON.stringify( [ effects, leftOut ] ).includes( '<' ) ) {
			throw new ApiError( 'blocked', 'Blocked.', 403 );
		}
		return { summary: [ ...effects, ...leftOut ] };
	},
} as unknown as Api;

async function reviewOf( names: string[], otherHeader: string ) {
	const columns = [ 'Title', otherHeader ];
	const mapping = mappingOf( 'post_title', null );
	const file = {
		table: { columns },
		async *check( recipe: Recipe ) {
			yield names.map( ( name, at ) =>
				checkRow( { number: at + 2, cells: [ name, '' ] }, recipe )
			);
		},
	} as unknown as OpenedFile;
	const review = new Review(
		file,
		mapping,
		makeRecipe( mapping, schema, columns, NO_SURVEY ),
		blobPageStore()
	);

	await review.run( api, new Control(), () => {} );
	return review;
}

it( 'counts and names only the rows that go in, as they are after a correction', async () => {
	const review = await reviewOf( [ 'a', 'b', 'b', 'c', 'd', 'e' ], 'Agent' );
	const fixes = {
		edits: { 5: { 0: 'z' } },
		leftOut: [ [ 2, 2 ] as [ number, number ] ],
	};

	await summarise( review, api, new Control() );
	await review.amend( { fixes }, api, new Control() );

	expect( summaryOf( review ) ).toBeUndefined();
	expect( await summarise( review, api, new Control() ) ).toEqual( [
		{ effect: 'create', rows: 4 },
		{ effect: 'named', rows: 4, names: [ 'b', 'z', 'd' ] },
		'Agent',
	] );
} );

it( 'does without names and headers where a firewall blocks them', async () => {
	const review = await reviewOf( [ 'a' ], '<script>' );

	expect( await summarise( review, api, new Control() ) ).toEqual( [
		{ effect: 'create', rows: 1 },
		{ effect: 'named', rows: 1 },
		'#2',
	] );
} );
