import { describe, expect, it } from 'vitest';
import { read, refusal } from './test/read';

describe( 'the header', () => {
	it.each( [
		[ 'WordPress names over text', 'post_title,meta:colour\nJam,red\n', 1 ],
		[
			'a key with a space',
			'"meta:job role"\r\n"Author"\r\n"Cook"\r\n',
			1,
		],
		[ 'a key with punctuation', '"meta:a: b; c"\r\n"Total"\r\n"3"\r\n', 1 ],
		[ 'unknown names over numbers', 'Widget,Zork\nJam,3\n', 1 ],
		[ 'database names over text', 'shelf_label,2024\nTop,5\n', 1 ],
		[ 'years', 'Region,2023,2024\nNorth,1510,1720\n', 1 ],
		[ 'a first name of #', '#,title\n1,Jam\n2,Tea\n', 1 ],
		[ 'an unnamed first column', ',title\n0,Jam\n1,Tea\n', 1 ],
		[
			'rows that are too long',
			'title,status\nA,publish,extra\nB,live,more\n',
			1,
		],
		[ 'a title', 'Spring list\ntitle,price\nJam,3\n', 2 ],
		[
			'a padded title and a blank row',
			'Products,,\n,,\ntitle,price,note\nJam,3,x\n',
			3,
		],
		[
			'a title with a comma',
			'Stock, spring\ntitle,content\nJam,Red\n',
			2,
		],
		[
			'a title over one column',
			'Spring list\nemail\nkit@example.test\n',
			2,
		],
		[
			'facts about the export',
			'Account,1234,\nExported,2024-05-01,\ndate,title,amount\n2024-04-01,Jam,3\n',
			3,
		],
		[
			'comments',
			'# Made by hand, in May\n# version 2\nid,title\n1,Jam\n',
			3,
		],
	] )( 'is found despite %s', async ( _, file, row ) => {
		const { table, warnings } = await read( file );

		expect( table.headerRow ).toBe( row );
		expect( warnings.includes( 'rows-skipped' ) ).toBe( row > 1 );
	} );

	it.each( [
		'kit@example.com,Kit Doe\nsam@example.com,Sam Roe\n',
		'kit@example.com,Kit Doe\n',
		'kit,kit@example.com,author\nsam,sam@example.com,editor\n',
		'Jam,3.50\nTea,2.00\n',
		'7,\n8,2.00\n9,3.00\n',
		'SKU-001,Jam\nSKU-002,Tea\n',
		'Hello,draft\nAgain,publish\n',
		'Jam,Pantry\nTea,Pantry\n',
	] )( 'is absent from %j, and no row is lost', async ( file ) => {
		const { table, cells, warnings } = await read( file );

		expect( table.headerRow ).toBeNull();
		expect( table.columns.slice( 0, 2 ) ).toEqual( [
			'Column 1',
			'Column 2',
		] );
		expect( cells.map( ( row ) => `${ row.join() }\n` ).join( '' ) ).toBe(
			file
		);
		expect( warnings ).toEqual( [ 'no-header' ] );
	} );

	it( 'is reported as a guess when nothing tells it from data', async () => {
		expect(
			( await read( 'Apple,Fruit\nLeek,Vegetable\n' ) ).warnings
		).toEqual( [ 'header-unsure' ] );
	} );

	it( 'can be chosen or ruled out', async () => {
		const file = 'id,title\n\nx,y\n1,Jam\n';

		expect(
			( await read( file, { headerRow: 3 } ) ).table.columns
		).toEqual( [ 'x', 'y' ] );
		expect( ( await read( file, { headerRow: null } ) ).marks ).toEqual( [
			'1 ok',
			'3 ok',
			'4 ok',
		] );
		expect( await refusal( file, { headerRow: 2 } ) ).toEqual( {
			code: 'bad-header-row',
			params: { row: 2 },
		} );
	} );
} );

describe( 'a line with punctuation at the top', () => {
	it.each( [
		[
			'Report: sales, March 2024\nemail\nkit@example.test\n',
			',',
			[ 'email' ],
		],
		[ 'Stock; prices | notes\nWidgets\n3\n4\n', ',', [ 'Widgets' ] ],
		[
			'Report: sales, March 2024\nWidget,Zork\nJam,3\nTea,4\n',
			',',
			[ 'Widget', 'Zork' ],
		],
		[
			'Stock: jam, tea\nSource: the shop\nOn: Monday\nid title\n1 Jam\n',
			' ',
			[ 'id', 'title' ],
		],
		[
			'Sales,March 2024\nZork|Blurb\n1|Jam,red\n2|Tea,green\n',
			'|',
			[ 'Zork', 'Blurb' ],
		],
		[
			'Sales\tMarch 2024\nZork,Blurb\n1,Jam\n2,Tea\n',
			',',
			[ 'Zork', 'Blurb' ],
		],
	] )( 'is a title in %j', async ( file, delimiter, columns ) => {
		const { table, warnings } = await read( file );

		expect( table ).toMatchObject( { delimiter, columns } );
		expect( warnings ).toContain( 'rows-skipped' );
	} );

	it.each( [
		[ 'Your name, please\nKit\n', [ [ 'Your name, please' ], [ 'Kit' ] ] ],
		[
			'Widget name, unit cost\nJam,3\n',
			[
				[ 'Widget name', 'unit cost' ],
				[ 'Jam', '3' ],
			],
		],
		[
			'Post title\nHello, world\nJam\nTea\n',
			[ [ 'Post title' ], [ 'Hello, world' ], [ 'Jam' ], [ 'Tea' ] ],
		],
	] )( 'is part of the table in %j', async ( file, expected ) => {
		const { table, cells } = await read( file );

		expect( [ table.columns, ...cells ] ).toEqual( expected );
	} );

	it( 'is reported when it could be either', async () => {
		expect(
			(
				await read(
					'Report: staff, March\nkit@example.test,Kit\nsam@example.test,Sam\n'
				)
			).warnings
		).toEqual( [ 'header-unsure' ] );
	} );
} );

describe( 'column names', () => {
	it( 'are trimmed, unique and never empty', async () => {
		const { table, warnings } = await read(
			' title ,,tag,tag,tag (2)\na,b,c,d,e\n'
		);

		expect( table.columns ).toEqual( [
			'title',
			'Column 2',
			'tag',
			'tag (3)',
			'tag (2)',
		] );
		expect( warnings ).toEqual( [ 'unnamed-column', 'duplicate-column' ] );
	} );

	it( 'keep the space that ends a custom field’s key, if it is quoted', async () => {
		const { table } = await read(
			'"title ","meta:a","meta:a ",meta:b \nw,x,y,z\n'
		);

		expect( table.columns ).toEqual( [
			'title',
			'meta:a',
			'meta:a ',
			'meta:b',
		] );
	} );

	it( 'do not come from trailing separators', async () => {
		const { table, rows } = await read( 'id,title,,\n1,Jam,,\n' );

		expect( table.columns ).toEqual( [ 'id', 'title' ] );
		expect( rows ).toEqual( [ { number: 2, cells: [ '1', 'Jam' ] } ] );
	} );
} );
