import { describe, expect, it, vi } from 'vitest';
import { openTable, readRows } from '.';
import { read, toSource } from './test/read';

describe( 'rows', () => {
	it( 'are numbered as a spreadsheet does, and blank ones left out', async () => {
		expect(
			( await read( 'id,title\n1,"a\nb"\n\n,\n , \n2,c\n' ) ).marks
		).toEqual( [ '2 ok', '6 ok' ] );
	} );

	it( 'keep every cell when there are too many', async () => {
		expect(
			( await read( 'title,status\nA,publish,extra\n' ) ).rows
		).toEqual( [
			{
				number: 2,
				cells: [ 'A', 'publish', 'extra' ],
				problem: {
					code: 'too-many-cells',
					params: { count: 3, expected: 2 },
				},
			},
		] );
	} );

	it( 'fail when one is short by accident', async () => {
		const { cells, marks } = await read(
			'id,title,note\n1,a,x\n2,b\n3,c,\n'
		);

		expect( marks ).toEqual( [ '2 ok', '3 too-few-cells', '4 ok' ] );
		expect( cells[ 1 ] ).toEqual( [ '2', 'b', '' ] );
	} );

	it( 'pass with a warning when the file omits trailing blanks', async () => {
		const { rows, marks } = await read(
			'id,title,note\n1,a\n2,b,x\n3,c\n'
		);

		expect( marks ).toEqual( [ '2 short-row', '3 ok', '4 short-row' ] );
		expect( rows.filter( ( row ) => row.problem ) ).toEqual( [] );
	} );

	it( 'fail when an unquoted line break has cut them', async () => {
		expect(
			( await read( 'id,title,note\n1,one\ntwo,x\n2,b,y\n' ) ).marks
		).toEqual( [ '2 too-few-cells', '3 too-few-cells', '4 ok' ] );
	} );

	it( 'are pointed out when they repeat the header or add up the others', async () => {
		expect(
			( await read( 'title,note,qty\na,,1\ntitle,note,qty\nTotal,,1\n' ) )
				.marks
		).toEqual( [ '2 ok', '3 repeated-header', '4 total-row' ] );
	} );

	it( 'stream in chunks, with progress up to the size of the file', async () => {
		const source = toSource(
			`id,title\n${ '1,Strawberry jam\n'.repeat( 50_000 ) }`
		);
		const table = await openTable( source );
		const progress: number[] = [];
		const sizes: number[] = [];

		for await ( const rows of readRows(
			source,
			structuredClone( table ),
			( bytes ) => progress.push( bytes )
		) ) {
			sizes.push( rows.length );
		}
		expect( table.sample ).toHaveLength( 200 );
		expect( Math.max( ...sizes ) ).toBeLessThan( 20_000 );
		expect( sizes.reduce( ( a, b ) => a + b ) ).toBe( 50_000 );
		expect( progress.at( -1 ) ).toBe( source.size );
	} );

	it( 'may be longer than a chunk, with hundreds of columns', async () => {
		const names = Array.from(
			{ length: 900 },
			( _, index ) => `meta:k${ index }`
		);
		const row = names.map( () => 'word, '.repeat( 100 ) );
		const { table, cells } = await read(
			`${ names.join( ';' ) }\n${ row.join( ';' ) }\n`
		);

		expect( table.columns ).toEqual( names );
		expect( cells ).toEqual( [ row ] );
	} );
} );

it( 'reads an export whose first cell is longer than the part that is sniffed', async () => {
	const html = '<td style="a:b;c:d">x; y</td>\n'.repeat( 100_000 );
	const { cells, warnings } = await read(
		`\uFEFF"post_content"\r\n"${ html.replaceAll( '"', '""' ) }"\r\n"b"\r\n`
	);

	expect( cells ).toEqual( [ [ html ], [ 'b' ] ] );
	expect( warnings ).toEqual( [] );
} );

describe( 'a stray quote', () => {
	it.each( [
		[ '"Best" pizza', '"Best" pizza' ],
		[ '"Best" and "Worst"', '"Best" and "Worst"' ],
		[ '"He said "yes, please" twice"', 'He said "yes, please" twice' ],
		[ '"12" pizza"', '12" pizza' ],
	] )( 'in %s costs a warning and no row', async ( written, title ) => {
		const { cells, marks } = await read(
			`title,price\n${ written },5\n"Tea",2\n`
		);

		expect( cells ).toEqual( [
			[ title, '5' ],
			[ 'Tea', '2' ],
		] );
		expect( marks ).toEqual( [ '2 stray-quote', '3 ok' ] );
	} );

	it.each( [ 'Tea,2', '"Tea",2', 'Tea,""', '"Tea\nbags",2' ] )(
		'that is never closed spares a later row %j',
		async ( later ) => {
			expect(
				( await read( `title,price\n"Jam,5\n${ later }\nRye,3\n` ) )
					.marks
			).toEqual( [ '2 unclosed-quote', '3 ok', '4 ok' ] );
		}
	);

	it( 'on every row fails every row, each by its own number', async () => {
		const { marks } = await read(
			`title,price\n${ '"Jam,5\n'.repeat( 50_000 ) }`
		);

		expect( marks ).toHaveLength( 50_000 );
		expect( marks.at( -1 ) ).toBe( '50001 unclosed-quote' );
	} );

	it( 'that another one happens to close is pointed out', async () => {
		expect(
			(
				await read(
					'id,title,qty\n1,"Jam,5\n2,Tea,6\n3,Pizza 12",7\n4,Rye,8\n'
				)
			).marks
		).toEqual( [ '2 rows-in-cell', '3 ok' ] );
	} );

	it.each( [
		[ 'the end of the file', '' ],
		[ 'a quoted cell far below', '"Rye",3\n' ],
	] )( 'does not make all rows up to %s at once', async ( _, last ) => {
		const row = `${ 'x'.repeat( 97 ) },2\n`;
		const source = toSource(
			`title,price\n"Jam,5\n${ row.repeat( 60_000 ) }${ last }`
		);
		const sizes: number[] = [];

		for await ( const rows of readRows(
			source,
			await openTable( source )
		) ) {
			sizes.push( rows.length );
		}

		expect( sizes.reduce( ( sum, size ) => sum + size ) ).toBe(
			last ? 60_002 : 60_001
		);
		expect( Math.max( ...sizes ) ).toBeLessThan( 6000 );
	} );

	it( 'is given up early when no quote follows, so that the rest is not held', async () => {
		const row = `${ 'x'.repeat( 97 ) },2\n`;
		const source = toSource(
			`title,price\n"Jam,5\n${ row.repeat( 60_000 ) }`
		);
		const decode = vi.spyOn( TextDecoder.prototype, 'decode' );
		const table = await openTable( source );

		decode.mockClear();
		for await ( const rows of readRows( source, table ) ) {
			expect( rows[ 0 ]?.problem?.code ).toBe( 'unclosed-quote' );
			break;
		}
		const decoded = decode.mock.results
			.map( ( { value } ) => value )
			.join( '' );

		decode.mockRestore();
		expect( decoded ).toContain( '"Jam' );
		expect( decoded.length ).toBeLessThan( source.size / 3 );
	} );

	it( 'closes a long cell at its last quote, though none follows it', async () => {
		const cell = 'a,b\n'.repeat( 600_000 );
		const { cells } = await read( `title,note\nJam,"${ cell }"\nTea,2\n` );

		expect( cells.map( ( row ) => row[ 1 ]?.length ) ).toEqual( [
			cell.length,
			1,
		] );
	} );

	it( 'spares the rows after it when more follows than a cell may hold', async () => {
		const row = `${ 'x'.repeat( 7000 ) },2\n`;
		const { marks } = await read(
			`title,price\n"Jam,5\n${ row.repeat( 11_000 ) }`
		);

		expect( marks.filter( ( mark ) => ! mark.endsWith( 'ok' ) ) ).toEqual( [
			'2 unclosed-quote',
		] );
		expect( marks ).toHaveLength( 11_001 );
	} );
} );
