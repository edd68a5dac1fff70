import { describe, expect, it } from 'vitest';
import { JOB } from '../api/test/job';
import { Api } from '../client/client';
import { Control } from '../client/control';
import { ApiError } from '../client/error';
import { foreseeUndo, runUndo } from './undo';

const FATAL = {
	code: 'internal_server_error',
	message: '<p>There has been a critical error on this website.</p>',
	data: { status: 500 },
};

function siteThatAnswers( body: unknown, status = 200 ): Api {
	const text = typeof body === 'string' ? body : JSON.stringify( body );

	return new Api( { send: async () => new Response( text, { status } ) } );
}

// Found, not listed, so that a new route is tried too.
function everyRequest( api: Api ): [ string, () => Promise< unknown > ][] {
	const groups: [ object, unknown ][] = [
		[ api, 1 ],
		[ api.export, 1 ],
		[ api.templates, 'import' ],
		[ api.templates, 'export' ],
	];

	return groups.flatMap( ( [ routes, first ] ) =>
		Object.getOwnPropertyNames( Object.getPrototypeOf( routes ) )
			.filter(
				( name ) =>
					! [ 'constructor', 'results', 'change' ].includes( name )
			)
			.map( ( name ): [ string, () => Promise< unknown > ] => [
				name,
				() =>
					Reflect.get( routes, name ).call(
						routes,
						name === 'targets' ? 'import' : first
					),
			] )
	);
}

it.each( [
	[ 'WordPress’s fatal error as JSON', FATAL, 500 ],
	[
		'WordPress’s fatal error as HTML',
		`<html>${ FATAL.message }</html>`,
		500,
	],
	[ 'an empty body', '', 200 ],
	[ 'a page', '<html><script>a = {"b":1}</script></html>', 200 ],
	[ 'null', 'null', 200 ],
	[ 'an empty object', {}, 200 ],
	[ 'another plugin’s JSON', { success: false }, 200 ],
	[ 'a list of nulls', [ null ], 200 ],
	[
		'lists of the wrong things',
		{
			results: [ {} ],
			jobs: [ {} ],
			tasks: [ {} ],
			templates: [ {} ],
			more: false,
		},
		200,
	],
	[ 'a job without counts', { ...JOB, counts: {}, state: null }, 200 ],
] )(
	'every request fails with a plain message when the site answers with %s',
	async ( _, body, status ) => {
		for ( const [ name, request ] of everyRequest(
			siteThatAnswers( body, status )
		) ) {
			const error = await request().catch( ( thrown ) => thrown );

			expect( error, name ).toBeInstanceOf( ApiError );
			expect( ( error as ApiError ).message, name ).toMatch(
				/^(PHP stopped without an answer|The site’s answer is not)/
			);
		}
	}
);

it( 'takes no type whose label is not text', async () => {
	const types = [ { value: 'language', label: false, url: '' } ];
	const api = siteThatAnswers( [ { name: 'terms', label: 'Terms', types } ] );

	await expect( api.targets( 'import' ) ).rejects.toThrow(
		'The site’s answer is not'
	);
} );

it( 'takes a result only with an outcome that exists', async () => {
	const answer = ( outcome: string ) =>
		siteThatAnswers( { results: [ { row: 2, outcome } ] } ).sendBatch(
			1,
			[]
		);

	await expect( answer( 'create' ) ).resolves.toHaveLength( 1 );
	await expect( answer( 'ok' ) ).rejects.toThrow(
		'The site’s answer is not'
	);
} );

describe( 'the same answer for ever', () => {
	it( 'ends an undo', async () => {
		const job = { ...JOB, choices: '' };
		const api = siteThatAnswers( job );

		await expect( api.job( 1 ) ).resolves.toEqual( job );
		await expect(
			runUndo( api, new Control(), 1, false, () => {} )
		).rejects.toThrow( 'A cache' );
	} );

	it( 'ends the forecast of an undo', async () => {
		const counts = {
			delete: 1,
			restore: 0,
			gone: 0,
			edited: 0,
			forbidden: 0,
		};
		const api = siteThatAnswers( {
			counts,
			side_counts: { edited: 0, in_use: 0 },
			kept: [],
			next: '7',
		} );

		await expect(
			foreseeUndo( api, new Control(), 1, { insist: false } )
		).rejects.toThrow( 'A cache' );
	} );
} );
