import {
	mkdtempSync,
	renameSync,
	rmSync,
	utimesSync,
	writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { readBytes } from '../formats/csv/source';
import { openSource } from './file-source';

const folder = mkdtempSync( join( tmpdir(), 'rowferry-source-' ) );
const path = join( folder, 'prices.csv' );

afterAll( () => rmSync( folder, { recursive: true } ) );

function replace() {
	writeFileSync( `${ path }.new`, 'Van,13999' );
	utimesSync( `${ path }.new`, 1000, 1000 );
	renameSync( `${ path }.new`, path );
}

it.each( [
	[ 'is saved again longer', () => writeFileSync( path, 'Van,12999.95' ) ],
	[ 'is saved again just as long', () => writeFileSync( path, 'Van,13999' ) ],
	[ 'is saved again shorter', () => writeFileSync( path, 'Van,129' ) ],
	[ 'is replaced by one of the same size and date', replace ],
	[ 'is deleted', () => rmSync( path ) ],
] )( 'reads no more of a file that %s', async ( _, change ) => {
	writeFileSync( path, 'Van,12999' );
	utimesSync( path, 1000, 1000 );
	const source = await openSource( path );

	expect( await readBytes( source, 0, 3 ) ).toHaveLength( 3 );
	change();
	await expect( readBytes( source, 0, 3 ) ).rejects.toThrow(
		'prices.csv changed while it was being read'
	);
} );
