import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { convert } from './convert';
import { inspect } from './inspect';

const folder = mkdtempSync( join( tmpdir(), 'rowferry-reading-' ) );

afterEach( () => vi.restoreAllMocks() );
afterAll( () => rmSync( folder, { recursive: true } ) );

function capture( stream: NodeJS.WriteStream, failure?: Error ): string[] {
	const writes: string[] = [];

	vi.spyOn( stream, 'write' ).mockImplementation(
		( text, done?: unknown ) => {
			writes.push( String( text ) );
			if ( typeof done === 'function' ) {
				done( failure );
			}
			return true;
		}
	);
	return writes;
}

function save( content: string ): string {
	const path = join( folder, 'file.csv' );

	writeFileSync( path, content, 'latin1' );
	return path;
}

async function run(
	command: typeof convert,
	content: string,
	...flags: string[]
) {
	const output = capture( process.stdout );
	const notices = capture( process.stderr );
	const status = await command( [ save( content ), ...flags ] );

	return { status, output: output.join( '' ), notices: notices.join( '' ) };
}

describe( 'convert', () => {
	it( 'writes clean CSV, and tells its guesses', async () => {
		const { status, output, notices } = await run(
			convert,
			'Spring list\rtitle;price\rCrème;3,50\r'
		);

		expect( status ).toBe( 0 );
		expect( output ).toBe( 'title,price\r\nCrème,"3,50"\r\n' );
		expect( notices ).toMatch( /windows-1252.*Crème.*--encoding/ );
		expect( notices ).toMatch( /Spring list.*--header-row/ );
	} );

	it( 'leaves out a broken row, names it, and ends with 1', async () => {
		const { status, output, notices } = await run(
			convert,
			'id,title\n1,"Jam\n2,Tea\n'
		);

		expect( status ).toBe( 1 );
		expect( output ).toBe( 'id,title\r\n2,Tea\r\n' );
		expect( notices ).toContain(
			'Row 2: A quotation mark is opened but not closed'
		);
	} );

	it( 'filters, translates and types, and names a cell of another type', async () => {
		const { status, output, notices } = await run(
			convert,
			'State;Price;Note\nSold;x;a\nfor sale;1.250,50; b\nLet;ask;c\n',
			'--only=State!=sold',
			'--values=State={"For sale":"publish"}',
			'--as=meta:price=number'
		);

		expect( status ).toBe( 1 );
		expect( output ).toMatch(
			/^State,Price,Note\r\npublish,1250.50,"? b"?\r\n$/
		);
		expect( notices ).toContain( 'Row 4, “Price”: “ask” is not a number' );
		expect( notices ).toContain( 'Rows skipped by --only: 1.' );
	} );

	it( 'replaces and adds columns by formulas, and leaves out a row in which one fails', async () => {
		const { status, output, notices } = await run(
			convert,
			'Name;Net\nmug;1.250\ncup;POA\njug;0,5\n',
			'--set=name={Name | upcase}',
			'--set=Gross={Name}={Net | times: 2}'
		);

		expect( output ).toBe(
			'Name,Net,Gross\r\nMUG,1.250,mug=2500\r\nJUG,"0,5",jug=1\r\n'
		);
		expect( notices ).toContain( 'Row 3, “Gross”: “POA” in “Net”' );
		expect( status ).toBe( 1 );
	} );

	it( 'refuses a formula with a mistake', async () => {
		await expect(
			run( convert, 'Name,Net\nmug,1\n', '--set=A={Nte}' )
		).rejects.toThrow( 'Did you mean “Net”?' );
	} );

	it( 'obeys its flags', async () => {
		expect(
			await run(
				convert,
				'a,b\tc\n',
				'--delimiter',
				'tab',
				'--header-row',
				'none'
			)
		).toEqual( {
			status: 0,
			output: 'Column 1,Column 2\r\n"a,b",c\r\n',
			notices: '',
		} );
	} );

	it( 'stops quietly when the pipe is closed', async () => {
		const writes = capture(
			process.stdout,
			Object.assign( new Error(), { code: 'EPIPE' } )
		);

		expect(
			await convert( [
				save( `id,title\n${ '1,Jam\n'.repeat( 100_000 ) }` ),
			] )
		).toBe( 0 );
		expect( writes ).toHaveLength( 1 );
	} );
} );

describe( 'inspect', () => {
	it( 'describes the table and its problems', async () => {
		const { status, output } = await run(
			inspect,
			'id;title\n1;Jam\n2;Tea;extra\n'
		);

		expect( status ).toBe( 1 );
		expect( JSON.parse( output ) ).toMatchObject( {
			encoding: 'utf-8',
			delimiter: ';',
			quote: '"',
			headerRow: 1,
			columns: [ 'id', 'title' ],
			rows: 2,
			problems: [
				{
					row: 3,
					code: 'too-many-cells',
					message: expect.stringContaining( '3 instead of 2' ),
				},
			],
		} );
	} );

	it.each( [
		[ [], 'Name one file' ],
		[ [ folder ], 'is a folder' ],
		[ [ join( folder, 'absent.csv' ) ], 'There is no file at' ],
		[
			[ 'file.csv', '--header-row', '0' ],
			'--header-row takes a row number',
		],
	] )(
		'explains what is wrong with its arguments (%#)',
		async ( args, message ) => {
			await expect( inspect( args ) ).rejects.toThrow( message );
		}
	);
} );
