import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ANSWERS } from './answers.generated';

interface Exchange {
	method: string;
	path: string;
	status: number;
	answer: unknown;
}

// A recording has these in place of values that differ from run to run.
const PLACEHOLDERS: Record< string, unknown > = {
	'<integer>': 1,
	'<boolean>': true,
	'<array>': [],
};

function recorded( name: string ): Exchange[] {
	const file = `tests/fixtures/release/recorded/${ name }.json`;

	return JSON.parse(
		readFileSync( file, 'utf8' ),
		( _, value ) => PLACEHOLDERS[ value as string ] ?? value
	);
}

// The command may be newer than the site's plugin, so a property that the release lacks cannot be required.
// Jobs are the exception: the command needs their `kept_beside` and `side_counts`, which came with 0.2.0.
it.each( [ 'routes', 'node-requests' ] )(
	'takes the answers of release 0.1.0 in the recording “%s”',
	( name ) => {
		const answered = recorded( name ).filter(
			( { path, status } ) =>
				status === 200 && ! path.startsWith( '/jobs' )
		);

		expect( answered ).not.toHaveLength( 0 );
		for ( const { method, path, answer } of answered ) {
			const route = `${ method } ${ path.replace( /\d+/, '{id}' ) }`;
			const test = ANSWERS[ route as keyof typeof ANSWERS ];

			expect( test( answer ), route ).toBe( true );
		}
	}
);
