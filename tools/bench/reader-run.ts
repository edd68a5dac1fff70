import { createReadStream } from 'node:fs';
import Papa from 'papaparse';
import { openFile } from '../../src/cli/reading';
import { readRows } from '../../src/formats/csv';

async function countWithReader( path: string ): Promise< number > {
	const { source, table } = await openFile( path, {} );
	let count = 0;

	for await ( const rows of readRows( source, table ) ) {
		count += rows.filter( ( row ) => ! row.problem ).length;
	}
	return count;
}

// Papa Parse is told the encoding and dialect that the reader has to find out.
function countWithPapa( path: string ): Promise< number > {
	const stream = createReadStream( path, {
		encoding: 'utf8',
		highWaterMark: 256 * 1024,
	} );
	let count = 0;

	return new Promise( ( resolve, reject ) => {
		Papa.parse( stream, {
			delimiter: ',',
			newline: '\r\n',
			chunk: ( { data } ) => {
				count += data.length;
			},
			complete: () => resolve( count - 1 ),
			error: reject,
		} );
	} );
}

const [ parser, file = '' ] = process.argv.slice( 2 );
const start = performance.now();

( parser === 'papa' ? countWithPapa : countWithReader )( file ).then(
	( rows ) =>
		console.log(
			JSON.stringify( {
				rows,
				seconds: ( performance.now() - start ) / 1000,
				megabytes: process.resourceUsage().maxRSS / 1024,
			} )
		)
);
