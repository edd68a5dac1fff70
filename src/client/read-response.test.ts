import { expect, test, vi } from 'vitest';
import { readResponse } from './read-response';

const read = ( body: string, init?: ResponseInit ) =>
	readResponse( new Response( body, init ) );

test.each( [
	[ 'Notice: offset [] in a.php', '' ],
	[ '<script>a = {"b":1}</script>', '<!-- [cached] {} -->' ],
	[ '\uFEFF\n', '{"a":1}' ],
] )( 'the answer is found between %j and %j', async ( before, after ) => {
	const body = { results: [ { message: 'a "}" or a \\' } ] };

	expect( await read( before + JSON.stringify( body ) + after ) ).toEqual(
		body
	);
} );

test( 'no part of an answer that is cut short passes for the whole', async () => {
	await expect(
		read( '{"id":1,"counts":{"create":2},"sta' )
	).rejects.toMatchObject( { failure: 'crashed' } );
} );

test( 'an error keeps its status when early output has made that 200', async () => {
	await expect(
		read(
			'Warning{"code":"rowferry_too_large","message":"No.","data":{"status":413}}'
		)
	).rejects.toMatchObject( { failure: 'too-large', message: 'No.' } );
} );

test.each( [
	[ '7', 7 ],
	[ 'Mon, 01 Sep 2025 12:00:30 GMT', 30 ],
	[ 'Mon, 01 Sep 2025 11:00:00 GMT', 0 ],
	[ 'soon', 0 ],
] )( 'Retry-After: %s means %d seconds', async ( header, retryAfter ) => {
	vi.setSystemTime( '2025-09-01T12:00:00Z' );
	await expect(
		read( '', { status: 429, headers: { 'retry-after': header } } )
	).rejects.toMatchObject( { failure: 'busy', retryAfter } );
	vi.useRealTimers();
} );
