import { expect, test } from 'vitest';
import type { BatchRow } from '../api/types';
import { Api } from './client';
import { Control } from './control';
import { ApiError } from './error';
import { sendRows } from './send-rows';

/** Gives a status, 0 for no answer, or nothing when the site is well. `seconds` is the time slept so far. */
type Fault = ( body: string, seconds: number ) => number | undefined;

async function send( fault: Fault, rows = rowsUpTo( 8 ) ) {
	const control = new Control();
	const failed: number[] = [];
	const sizes: number[] = [];
	let seconds = 0;
	let requests = 0;

	control.sleep = async ( more ) => void ( seconds += more );
	const api = new Api( {
		async send( { body = '' } ) {
			const status = fault( body, seconds );
			const batch: BatchRow[] = body ? JSON.parse( body ).rows : [];

			if ( ++requests > 2000 ) {
				control.cancel();
			}
			if ( status === 0 ) {
				throw new TypeError( 'fetch failed' );
			}
			if ( status ) {
				return new Response( '<html>', { status } );
			}
			const results = batch.map( ( { row, cells } ) => ( {
				row,
				outcome: cells ? 'create' : 'error',
			} ) );

			// The one request without a body is for the targets.
			return Response.json( body ? { results } : [] );
		},
	} );
	const error = await sendRows( [ rows ], {
		api,
		control,
		send: ( batch ) => api.sendBatch( 1, batch ),
		onAnswers( answers ) {
			sizes.push( answers.length );
			for ( const [ , { row, outcome } ] of answers ) {
				if ( outcome === 'error' ) {
					failed.push( row );
				}
			}
		},
	} ).catch( ( thrown: unknown ) => thrown );
	const answered = sizes.reduce( ( sum, size ) => sum + size, 0 );

	return { error, failed, answered, sizes, seconds };
}

test.each( [
	{ readOnly: true, most: 2 },
	{ readOnly: false, most: 1 },
] )(
	'with readOnly $readOnly, $most batches are under way, and each row is answered once and in order',
	async ( { readOnly, most } ) => {
		const rows = rowsUpTo( 20_000 );
		const control = new Control();
		const answered: number[] = [];
		const underWay = [ 0 ];
		let requests = 0;

		control.sleep = async () => {};
		await sendRows( [ rows.slice( 0, 7000 ), rows.slice( 7000 ) ], {
			api: new Api( { send: async () => Response.json( [] ) } ),
			control,
			readOnly,
			async send( batch ) {
				const request = ++requests;

				underWay.push( underWay.at( -1 )! + 1 );
				await new Promise( ( resolve ) => setTimeout( resolve, 1 ) );
				underWay.push( underWay.at( -1 )! - 1 );
				if ( request === 7 ) {
					throw new ApiError( 'timeout', 'Slow' );
				}
				return batch
					.slice( 0, request === 14 ? 300 : undefined )
					.map( ( { row } ) => ( {
						row,
						outcome: 'create' as const,
					} ) );
			},
			onAnswers: ( answers ) =>
				void answered.push( ...answers.map( ( [ { row } ] ) => row ) ),
		} );

		expect( answered ).toEqual( rows.map( ( { row } ) => row ) );
		expect( Math.max( ...underWay ) ).toBe( most );
	}
);

function rowsUpTo( length: number ): BatchRow[] {
	return Array.from( { length }, ( _, index ) => ( {
		row: index + 1,
		cells: [ `<${ index + 1 }>` ],
	} ) );
}

test.each( [ 0, 500, 502, 503, 504, 429 ] )(
	'no row is blamed for an outage with status %d',
	async ( status ) => {
		expect(
			await send( ( _, seconds ) =>
				seconds < 20 ? status : undefined
			)
		).toMatchObject( { error: undefined, failed: [], answered: 8 } );
	}
);

test.each( [ 0, 403, 413, 429, 500, 503, 504 ] )(
	'a site that stays at status %d is given up within two minutes',
	async ( status ) => {
		const ran = await send( () => status, rowsUpTo( 500 ) );

		expect( ran ).toMatchObject( { error: { status }, answered: 0 } );
		expect( ran.seconds ).toBeLessThan( 120 );
	}
);

test.each( [ 0, 403, 500, 504 ] )(
	'a site that fails every batch with status %d, and nothing else, is given up',
	async ( status ) => {
		expect(
			await send( ( body ) => ( body ? status : undefined ) )
		).toMatchObject( { error: { status }, answered: 0 } );
	}
);

test.each( [ 0, 403, 413, 500, 502, 504 ] )(
	'rows that always bring status %d fail alone',
	async ( status ) => {
		expect(
			await send(
				( body ) => ( /<(1|70|71)>/.test( body ) ? status : undefined ),
				rowsUpTo( 300 )
			)
		).toMatchObject( { failed: [ 1, 70, 71 ], answered: 300 } );
	}
);

test( 'a problem that quotes what a firewall refuses does not end the run', async () => {
	const message = '“<script>” is not a date.';
	const ran = await send(
		( body ) => ( body.includes( '<script>' ) ? 403 : undefined ),
		[
			...rowsUpTo( 2 ),
			{
				row: 3,
				problems: [
					{ severity: 'error', code: 'date', field: '', message },
				],
			},
		]
	);

	expect( ran ).toMatchObject( { error: undefined, failed: [ 3 ] } );
} );

test( 'batches shrink on a time-out, and grow back slowly', async () => {
	let requests = 0;
	const { sizes } = await send(
		() => ( ++requests === 1 ? 504 : undefined ),
		rowsUpTo( 3000 )
	);

	expect( Math.max( ...sizes.slice( 0, 3 ) ) ).toBeLessThan( 55 );
	expect( Math.max( ...sizes ) ).toBeGreaterThan( 100 );
} );

test( 'an answer about other rows ends the run', async () => {
	const api = new Api( {
		send: async () =>
			Response.json( { results: [ { row: 99, outcome: 'create' } ] } ),
	} );

	await expect(
		sendRows( [ rowsUpTo( 2 ) ], {
			api,
			control: new Control(),
			send: ( batch ) => api.sendBatch( 1, batch ),
			onAnswers: () => Promise.reject( new Error( 'No row is ours.' ) ),
		} )
	).rejects.toMatchObject( { failure: 'refused' } );
} );
