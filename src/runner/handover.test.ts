import { expect, it } from 'vitest';
import { JOB } from '../api/test/job';
import type { BatchRow } from '../api/types';
import { Api } from '../client/client';
import { Control } from '../client/control';
import { checkRow } from '../recipe/check-row';
import { makeRecipe, type Recipe } from '../recipe/recipe';
import { NO_SURVEY } from '../recipe/survey-result';
import { field, mappingOf, schema } from '../recipe/test/schema';
import type { OpenedFile } from '../review/opened-file';
import { blobPageStore } from '../review/page-store';
import { Review } from '../review/review';
import { Handover } from './handover';

const COLUMNS = [ 'title', 'date', 'sticky', 'pass', 'private' ];
const ROWS = [
	[ 'Child', '2024-03-04', 'yes', 'hash', 'x' ],
	[ 'Parent', '', '', '', 'x' ],
	[ "'=1+1", 'soon', 'yes', 'hunter2', 'x' ],
];

function planOf( { row, cells, problems }: BatchRow ) {
	return {
		row,
		problems,
		outcome: cells ? 'create' : 'error',
		provides: cells?.slice( 0, 1 ),
		needs: cells?.[ 0 ] === 'Child' ? [ 'Parent' ] : undefined,
	};
}

// `onRequest` may answer in the server's place.
async function setUp(
	onRequest: ( route: string, control: Control ) => Response | void = () => {}
) {
	const control = new Control();
	const requests: { route: string; upload?: string; rows?: BatchRow[] }[] =
		[];
	const api = new Api( {
		async send( { path, body = '{}' } ) {
			const route = path.split( '/' ).at( -1 ) ?? '';
			const data = JSON.parse( body );

			requests.push( { route, ...data } );
			return (
				onRequest( route, control ) ??
				Response.json(
					Array.isArray( data.rows )
						? { results: data.rows.map( planOf ) }
						: { ...JOB, id: 7, state: data.state ?? 'running' }
				)
			);
		},
	} );
	const mapping = mappingOf(
		'post_title',
		'post_date',
		'sticky',
		'pass',
		null
	);
	const fields = [ ...schema.fields, field( 'pass', { secret: true } ) ];
	const file = {
		table: { columns: COLUMNS },
		hash: async () => 'hash',
		async *check( recipe: Recipe ) {
			yield ROWS.map( ( cells, at ) =>
				checkRow( { number: at + 2, cells }, recipe )
			);
		},
	} as unknown as OpenedFile;
	const review = new Review(
		file,
		mapping,
		makeRecipe( mapping, { ...schema, fields }, COLUMNS, NO_SURVEY ),
		blobPageStore()
	);

	await review.run( api, control, () => {} );
	requests.length = 0;

	const handover = new Handover( api, control, review );

	return {
		run: () => handover.run( () => {} ),
		routes: () => requests.map( ( { route } ) => route ).join( ' ' ),
		staged: () => requests.filter( ( { route } ) => route === 'staged' ),
	};
}

function refusingOnce( wanted: string ) {
	let refusals = 0;

	return ( route: string ) =>
		route === wanted && refusals++ === 0
			? Response.json(
					{ code: 'rowferry_no', message: 'No.' },
					{ status: 400 }
				)
			: undefined;
}

it( 'stages parents first, and a refused row with its mapped cells but no secret', async () => {
	const { run, staged } = await setUp();

	await run();
	expect( staged().map( ( { rows } ) => rows ) ).toMatchObject( [
		[
			{ row: 3, cells: [ 'Parent', '', '', '' ] },
			{
				row: 4,
				cells: [ '=1+1', 'soon', '1', '' ],
				problems: [ { severity: 'error', field: 'post_date' } ],
			},
		],
		[
			{
				row: 2,
				cells: [
					'Child',
					expect.stringContaining( '2024-03-04' ),
					'1',
					'hash',
				],
			},
		],
	] );
} );

it( 'stages everything again as another upload after staging has failed', async () => {
	const { run, routes, staged } = await setUp( refusingOnce( 'staged' ) );

	await expect( run() ).rejects.toThrow( 'No.' );
	await run();

	const [ first, second, third ] = staged().map( ( { upload } ) => upload );

	expect( routes() ).toBe( 'jobs choices staged staged staged queue' );
	expect( second ).not.toBe( first );
	expect( third ).toBe( second );
} );

it( 'only queues again after queueing has failed', async () => {
	const { run, routes } = await setUp( refusingOnce( 'queue' ) );

	await expect( run() ).rejects.toThrow( 'No.' );
	await run();
	expect( routes() ).toBe( 'jobs choices staged staged queue queue' );
} );

it.each( [
	[ 'staged', 'jobs choices staged end' ],
	[ 'queue', 'jobs choices staged staged queue end' ],
] )(
	'ends the job when it is cancelled during %s',
	async ( moment, expected ) => {
		const { run, routes } = await setUp( ( route, control ) =>
			route === moment ? control.cancel() : undefined
		);

		expect( ( await run() ).state ).toBe( 'cancelled' );
		expect( routes() ).toEqual( expected );
	}
);
