import { describe, expect, it } from 'vitest';
import { read, refusal } from './test/read';

describe( 'the delimiter', () => {
	it.each( [ ',', ';', '\t', '|', ':', ' ' ] )(
		'may be %j',
		async ( delimiter ) => {
			const { cells } = await read(
				'id,title\n1,Jam\n2,Tea\n'.replaceAll( ',', delimiter )
			);

			expect( cells ).toEqual( [
				[ '1', 'Jam' ],
				[ '2', 'Tea' ],
			] );
		}
	);

	it.each( [
		[ 'commas in prose', 'a;b\none, two, three;x\n3,50;y\n', ';' ],
		[ 'decimal commas', 'title;price\rJam;3,50\r', ';' ],
		[ 'decimal commas and no header', '1,5;2,5\n3,5;4,5\n', ';' ],
		[ 'lists of commas', `key;parts\n${ 'k;3,4,5\n'.repeat( 40 ) }`, ';' ],
		[ 'lists of pipes', 'title,tags\nA,x|y|z\nB,u|v|w\n', ',' ],
		[
			'a title with commas',
			'Stock, prices, notes\nitem\tqty\nJam\t3\nTea\t4\n',
			'\t',
		],
		[
			'a table inside a cell',
			'id,note\n1,"a|b|c\nd|e|f\ng|h|i\nj|k|l"\n',
			',',
		],
	] )( 'is not misled by %s', async ( _, file, delimiter ) => {
		expect( ( await read( file ) ).table.delimiter ).toBe( delimiter );
	} );

	it.each( [
		[ 'title', 'Hello world', 'Good morning' ],
		[ 'Post title', 'Chapter 1', 'Chapter 2' ],
		[ 'url', 'https://example.test/a', 'https://example.test/b' ],
		[ 'Colours', 'red|green', 'blue|pink' ],
		[ 'opens', '09:30', '10:45' ],
		[ 'price', '3,50', '4,20' ],
		[ 'name', 'Doe, Jane', 'Roe, Kit' ],
		[ 'address', '12 High Street', '14 Mill Lane' ],
	] )( 'is absent from one column of %s', async ( header, ...values ) => {
		const { table, cells } = await read(
			[ header, ...values ].join( '\n' )
		);

		expect( table.columns ).toEqual( [ header ] );
		expect( cells.flat() ).toEqual( values );
	} );

	it( 'is reported when it is a close call', async () => {
		expect(
			( await read( 'a;b,c\nd;e,f\n', { headerRow: 1 } ) ).cells
		).toEqual( [ [ 'd', 'e,f' ] ] );
		expect(
			( await read( 'a;b,c\nd;e,f\n', { headerRow: 1 } ) ).warnings
		).toEqual( [ 'delimiter-unsure' ] );
	} );

	it( 'is taken from a sep= line, which is not a row', async () => {
		const { table, rows } = await read(
			'sep=|\r\nid|title\r\n1|a,b,c\r\n'
		);

		expect( table ).toMatchObject( {
			delimiter: '|',
			headerRow: 1,
			warnings: [],
		} );
		expect( rows ).toEqual( [ { number: 2, cells: [ '1', 'a,b,c' ] } ] );
	} );

	it( 'takes in runs of spaces that line the columns up', async () => {
		expect(
			( await read( 'name   qty\nJam      3\nBiscuit 12\n' ) ).cells
		).toEqual( [
			[ 'Jam', '3' ],
			[ 'Biscuit', '12' ],
		] );
	} );

	it( 'takes in a space that follows every one, unless it was chosen', async () => {
		const file = 'name, city\nKit, Leeds\n';

		expect( await read( file ) ).toMatchObject( {
			cells: [ [ 'Kit', 'Leeds' ] ],
			warnings: [ 'spaced-delimiter' ],
		} );
		expect( ( await read( file, { delimiter: ',' } ) ).cells ).toEqual( [
			[ 'Kit', ' Leeds' ],
		] );
		expect( ( await read( 'name,city\nKit, Leeds\n' ) ).cells ).toEqual( [
			[ 'Kit', ' Leeds' ],
		] );
	} );

	it( 'takes in that space even where quoted cells go without it', async () => {
		expect(
			( await read( 'name, note, city\nKit,"a, b", Leeds\n' ) ).cells
		).toEqual( [ [ 'Kit', 'a, b', 'Leeds' ] ] );
	} );

	it( 'may be any one character by choice', async () => {
		expect(
			( await read( 'id~title\n1~a,b\n', { delimiter: '~' } ) ).cells
		).toEqual( [ [ '1', 'a,b' ] ] );
		expect( ( await refusal( 'id\n1', { delimiter: '::' } ) )?.code ).toBe(
			'bad-delimiter'
		);
	} );
} );

describe( 'quoting', () => {
	it.each( [
		[ 'doubled quotes', 'id,title\n1,"a ""b"", c"\n', 'a "b", c' ],
		[ 'backslashes', 'id,title\n1,"a \\"b\\", c"\n', 'a "b", c' ],
		[ 'single quotes', "id,title\n1,'it''s, fine'\n", "it's, fine" ],
		[
			'a cell that ends in a backslash',
			'id,title\n1,"D:\\tmp\\"\n',
			'D:\\tmp\\',
		],
		[
			'JSON',
			'id,title\n1,"{""q"":""say \\""hi\\""""}"\n',
			'{"q":"say \\"hi\\""}',
		],
		[
			'JSON as PHP writes it',
			'id,title\n1,"{""q"":""say \\"hi\\" now""}"\n',
			'{"q":"say \\"hi\\" now"}',
		],
		[ 'a space before the quote', 'id,title\n1, "a, b"\n', 'a, b' ],
		[ 'a space after the quote', 'id,title\n1,"a, b" \n', 'a, b' ],
		[ 'an inch mark', 'id,title\n1,12" pizza\n', '12" pizza' ],
		[ 'a formula guard', "id,title\n1,'=1+1\n", "'=1+1" ],
		[
			'every kind of line break',
			'id,title\n1,"a\r\nb\nc\rd"\n',
			'a\r\nb\nc\rd',
		],
	] )( 'reads %s', async ( _, file, title ) => {
		expect( ( await read( file ) ).cells ).toEqual( [ [ '1', title ] ] );
	} );

	it( 'is reported when it is not the usual kind', async () => {
		expect( ( await read( "id,title\n1,'a, b'\n" ) ).warnings ).toEqual( [
			'single-quotes',
		] );
		expect( ( await read( 'id,title\n1,a\\, b\n' ) ).warnings ).toEqual( [
			'backslash-escapes',
		] );
	} );

	it( 'can be turned off', async () => {
		expect(
			( await read( 'id,title\n1,"a"\n2,"b\n', { quote: '' } ) ).cells
		).toEqual( [
			[ '1', '"a"' ],
			[ '2', '"b' ],
		] );
	} );
} );

describe( 'line ends', () => {
	it( 'may be mixed', async () => {
		expect(
			( await read( 'id,title\r\n1,a\n2,"b"\r3,c\r\n4,d' ) ).cells.join(
				' '
			)
		).toBe( '1,a 2,b 3,c 4,d' );
	} );

	it( 'may be followed by the Ctrl-Z of DOS', async () => {
		expect( ( await read( 'id,title\r\n1,a\r\n\x1A' ) ).cells ).toEqual( [
			[ '1', 'a' ],
		] );
	} );
} );
