import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openTable } from '.';
import { decodeAll } from './decoder';
import { read, toSource } from './test/read';

// These files belong to others, so they are kept outside the project.
const DATA = join( import.meta.dirname, '../../../../shared/data' );

interface Sample {
	file: string;
	bytes: Buffer;
	encoding: string | null;
	bom: boolean;
	delimiter: string;
	quote: string;
	sha256: string;
}

async function measure(
	set: string,
	isRight: ( sample: Sample ) => Promise< boolean >
) {
	const lines = readFileSync( join( DATA, set, 'truth.jsonl' ), 'utf8' )
		.trim()
		.split( '\n' );
	const wrong: string[] = [];

	for ( const truth of lines.map( ( line ): Sample => JSON.parse( line ) ) ) {
		const bytes = readFileSync( join( DATA, set, 'files', truth.file ) );

		if ( ! ( await isRight( { ...truth, bytes } ).catch( () => false ) ) ) {
			wrong.push( truth.file );
		}
	}
	const right = lines.length - wrong.length;

	return {
		share: right / lines.length,
		summary: `${ right } of ${ lines.length }; wrong: ${ wrong.join( ', ' ) || 'none' }`,
	};
}

function withTitle( { bytes, bom, encoding }: Sample, title: string ): Buffer {
	const form = encoding === 'utf-16le' ? 'utf16le' : 'utf8';
	const start = bom ? Buffer.byteLength( '\uFEFF', form ) : 0;

	return Buffer.concat( [
		bytes.subarray( 0, start ),
		Buffer.from( title, form ),
		bytes.subarray( start ),
	] );
}

describe.skipIf( ! existsSync( DATA ) )( 'on the sample files', () => {
	it.for( [
		'',
		'Quarterly report\n',
		'Report: sales, March 2024\n',
		'Stock; prices | notes\n',
		'Exported 2024-03-04 10:30:00\n',
		'Table 3: income, costs, and tax; 1,250 firms\r\n\r\n',
		"Kit's list (draft), v2\nSource: https://example.test/a\n",
		'"Sales, by region"\n\n',
		'Sales,March 2024\n',
	] )(
		'finds 98 in 100 delimiters and quotes under the title %j',
		async ( title, { annotate } ) => {
			const { share, summary } = await measure(
				'dialects',
				async ( sample ) => {
					const table = await openTable(
						toSource( withTitle( sample, title ) )
					);

					// A file labelled as having no quotes is read rightly with the usual one.
					return (
						table.delimiter === sample.delimiter &&
						table.quote === ( sample.quote || '"' )
					);
				}
			);

			await annotate( summary );
			expect( share ).toBeGreaterThanOrEqual( 0.98 );
		}
	);

	it( 'decodes 95 in 100 files to the right text', async ( { annotate } ) => {
		const { share, summary } = await measure(
			'encodings',
			async ( { bytes, sha256 } ) => {
				const { encoding } = await openTable( toSource( bytes ) );
				const text = ( await decodeAll( bytes, encoding ) ).replace(
					/^\uFEFF/,
					''
				);

				return (
					createHash( 'sha256' ).update( text ).digest( 'hex' ) ===
					sha256
				);
			}
		);

		await annotate( summary );
		expect( share ).toBeGreaterThanOrEqual( 0.95 );
	} );

	it( 'reads the samples of other WordPress importers without a doubt', async () => {
		const names = readdirSync( join( DATA, 'wordpress' ) ).filter(
			( name ) => /(?<!HEADER-ONLY)\.csv$/.test( name )
		);

		expect( names ).not.toEqual( [] );
		for ( const name of names ) {
			const { table, rows } = await read(
				readFileSync( join( DATA, 'wordpress', name ) )
			);

			expect( table.headerRow, name ).toBe( 1 );
			expect( table.warnings, name ).toEqual( [] );
			expect(
				rows.filter( ( row ) => row.problem ),
				name
			).toEqual( [] );
		}
	} );
} );
