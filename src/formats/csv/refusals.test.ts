import { describe, expect, it } from 'vitest';
import { LIMITS, openTable } from '.';
import { read, refusal, toSource } from './test/read';
import { Tokenizer } from './tokenizer';

const bytes = ( text: string ) => Buffer.from( text, 'latin1' );

describe( 'what is not a CSV file', () => {
	it.each( [
		[ '', 'empty-file' ],
		[ '\xEF\xBB\xBF', 'empty-file' ],
		[ ' \r\n,,\r\n', 'empty-file' ],
		[ 'title,content\r\n,\r\n', 'header-only' ],
		[ '\x89PNG\r\n', 'binary-file' ],
		[
			'\x7FELF\x02\x01\x01\xFF\x03\x04\x05\x06\x07\x08\x01\x02\x03',
			'binary-file',
		],
	] )( 'refuses %j as %s', async ( file, code ) => {
		expect( await refusal( bytes( file ) ) ).toEqual( { code } );
	} );

	it.each( [
		[ 'Excel (.xlsx)', 'PK\x03\x04[Content_Types].xml xl/workbook.xml' ],
		[ 'Excel (.xls)', '\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1' ],
		[
			'OpenDocument (.ods)',
			'PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet',
		],
		[ 'Numbers', 'PK\x03\x04Index/Document.iwa' ],
		[ 'ZIP', 'PK\x03\x04posts.csv' ],
		[ 'gzip', '\x1F\x8B\x08' ],
		[ 'PDF', '%PDF-1.7\n' ],
		[ 'JSON', '[\n  { "title": "Jam" }\n]' ],
		[ 'JSON', '\xEF\xBB\xBF{"title":"Jam"}\n{"title":"Tea"}\n' ],
		[ 'JSON', '["Jam","Tea"]' ],
		[ 'XML', '<?xml version="1.0"?>\n<rows/>' ],
		[ 'XML', '<rows>\n<row>Jam</row>\n</rows>' ],
		[ 'HTML', '<!DOCTYPE html>\n<title>Sign in</title>' ],
		[ 'HTML', '<table><tr><td>Jam</td></tr></table>' ],
	] )( 'names %s', async ( format, file ) => {
		expect( ( await refusal( bytes( file ) ) )?.params ).toEqual( {
			format,
		} );
	} );

	it.each( [
		'title,content\nMap,"<table><tr><td><a href=""/x"">x</a></td></tr></table>"\n',
		'<p><b>Hello</b></p>,draft\n',
		'[id],[title]\n1,Jam\n',
		'PK,title\n1,Jam\n',
	] )( 'does not include %j', async ( file ) => {
		expect( ( await read( file ) ).cells ).toHaveLength( 1 );
	} );
} );

describe( 'limits', () => {
	it( 'refuse a file over 2 GB without reading it', async () => {
		const source = {
			size: LIMITS.fileBytes + 1,
			slice: () => {
				throw new Error( 'The file was read.' );
			},
		};

		await expect( openTable( source ) ).rejects.toThrow( 'file-too-large' );
	} );

	it( 'allow 2,000 columns and no more', async () => {
		const file = ( count: number ) =>
			`${ 'a,'.repeat( count - 1 ) }a\n${ '1,'.repeat( count - 1 ) }1\n`;

		expect( await refusal( file( 2000 ) ) ).toBeNull();
		expect( await refusal( file( 2001 ) ) ).toEqual( {
			code: 'too-many-columns',
			params: { limit: 2000 },
		} );
	} );

	it( 'refuse an endless line of separators', async () => {
		expect( ( await refusal( 'a,'.repeat( 5_000_000 ) ) )?.code ).toBe(
			'too-many-columns'
		);
	} );

	it( 'allow a cell of 16 MB and no more', async () => {
		const file = ( length: number ) =>
			`id,title\n1,"${ 'é'.repeat( length ) }"\n`;

		expect( await refusal( file( LIMITS.cellBytes / 2 ) ) ).toBeNull();
		expect( await refusal( file( LIMITS.cellBytes / 2 + 1 ) ) ).toEqual( {
			code: 'cell-too-large',
			params: { row: 2, limit: 16 },
		} );
	} );

	it( 'refuse a row over 128 MB whose cells are each allowed', async () => {
		const cell = '語'.repeat( ( 15 * 1024 * 1024 ) / 3 );
		const text = `${ Array( 9 ).fill( cell ).join( ',' ) }\n`;
		const tokenizer = new Tokenizer( {
			delimiter: ',',
			quote: '"',
			escape: 'double',
			spacing: 'none',
		} );

		expect( () => [ ...tokenizer.end( text ) ] ).toThrow( 'row-too-large' );
	} );

	it( 'refuse over five million rows on opening', async () => {
		const source = toSource( `id\n${ '1\n'.repeat( LIMITS.rows + 1 ) }` );

		await expect( openTable( source ) ).rejects.toThrow( 'too-many-rows' );
	} );
} );
