import { expect, test } from 'vitest';
import { Api } from './client';
import { Control } from './control';
import { sendRows } from './send-rows';

const busy = ( data: object ) =>
	Response.json(
		{ code: 'rowferry_busy', message: 'Not now.', data },
		{ status: 409 }
	);
const waiting = () => busy( { status: 409, waiting: true } );

/** Sends two rows to a site that gives `refusal( request )` to each of the first 1,000 requests. */
async function sendAfter( refusal: ( request: number ) => Response ) {
	const control = new Control();
	const outcomes: string[] = [];
	const notices: ( string | undefined )[] = [];
	let requests = 0;

	control.sleep = async () => {};
	control.onWait = ( cause ) => notices.push( cause?.failure );
	const api = new Api( {
		async send( { body } ) {
			if ( ! body ) {
				return Response.json( [] );
			}
			if ( ++requests <= 1000 ) {
				return refusal( requests );
			}
			const rows: { row: number; cells?: string[] }[] =
				JSON.parse( body ).rows;
			const results = rows.map( ( { row, cells } ) => ( {
				row,
				outcome: cells ? 'create' : 'error',
			} ) );

			return Response.json( { results } );
		},
	} );
	const rows = [ 2, 3 ].map( ( row ) => ( { row, cells: [ 'a' ] } ) );

	await sendRows( [ rows ], {
		api,
		control,
		send: ( batch ) => api.sendBatch( 1, batch ),
		onAnswers: ( answers ) =>
			answers.forEach( ( [ , { outcome } ] ) =>
				outcomes.push( outcome )
			),
	} );
	return { outcomes, notices };
}

test( 'the wait for another job has no limit, is announced, and ends', async () => {
	const { outcomes, notices } = await sendAfter( waiting );

	expect( outcomes ).toEqual( [ 'create', 'create' ] );
	expect( notices[ 0 ] ).toBe( 'waiting' );
	expect( notices.at( -1 ) ).toBeUndefined();
} );

test( 'failures that are spread over a long wait are not blamed on a row', async () => {
	const { outcomes } = await sendAfter( ( request ) =>
		request % 10 ? waiting() : new Response( '', { status: 503 } )
	);

	expect( outcomes ).toEqual( [ 'create', 'create' ] );
} );

test( 'a job that stays busy with its own request is given up', async () => {
	await expect( sendAfter( () => busy( { status: 409 } ) ) ).rejects.toThrow(
		'Not now.'
	);
} );
