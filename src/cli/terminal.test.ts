import { afterEach, expect, it, vi } from 'vitest';
import { print, printJson, printNotice } from './terminal';

const CODES = 'a\x1B[2J\x07\x9B31m\x7F\u202E\rz';
const { isTTY } = process.stdout;

afterEach( () => {
	vi.restoreAllMocks();
	process.stdout.isTTY = isTTY;
} );

async function written( stream: NodeJS.WriteStream, write: () => unknown ) {
	let all = '';

	vi.spyOn( stream, 'write' ).mockImplementation(
		( text, done?: unknown ) => {
			all += text;
			( done as ( () => void ) | undefined )?.();
			return true;
		}
	);
	await write();
	return all;
}

it( 'tells a notice on one line, without control characters', async () => {
	expect(
		await written( process.stderr, () =>
			printNotice( `${ CODES }\nJob 1.` )
		)
	).toBe( 'a [2J 31m z Job 1.\n' );
} );

it( 'prints JSON that has no control characters, and the same data', async () => {
	const json = await written( process.stdout, () => printJson( [ CODES ] ) );

	expect( json ).toMatch( /^[ -~]+\n$/ );
	expect( JSON.parse( json ) ).toEqual( [ CODES ] );
} );

it( 'prints data exactly to a file or a pipe', async () => {
	process.stdout.isTTY = false;

	expect( await written( process.stdout, () => print( CODES ) ) ).toBe(
		CODES
	);
} );

it( 'spells out control characters on a terminal, but for tabs and line ends', async () => {
	process.stdout.isTTY = true;

	expect(
		await written( process.stdout, () => print( `${ CODES }\t\n\r\n` ) )
	).toBe( 'a\\u001b[2J\\u0007\\u009b31m\\u007f\\u202e\\u000dz\t\n\r\n' );
} );
