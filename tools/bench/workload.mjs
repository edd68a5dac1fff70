import { closeSync, createReadStream, openSync, writeSync } from 'node:fs';
import Papa from 'papaparse';

/** @typedef {Record<string, string>} Row */

const PARAGRAPH =
	'<p class="lead">Crème fraîche, rye and “smoked” salt: a <a href="https://example.com/notes">short note</a> on what we cooked this week.</p>\n';

/**
 * A published post with 1.1 KB of HTML, one of 50 categories, three of 500 tags and five custom fields.
 *
 * @param {number} n From 1.
 * @return {Row} By Rowferry's own headers.
 */
export function post( n ) {
	return {
		post_title: `Post number ${ n }`,
		post_content: `${ PARAGRAPH.repeat( 7 ) }<p>This was note ${ n }.</p>`,
		post_status: 'publish',
		post_date: new Date( Date.UTC( 2015, 0, 1 ) + n * 600_000 )
			.toISOString()
			.slice( 0, 19 )
			.replace( 'T', ' ' ),
		'tax:category': `Category ${ n % 50 }`,
		'tax:post_tag': [ 0, 167, 334 ]
			.map( ( step ) => `Tag ${ ( n * 7 + step ) % 500 }` )
			.sort()
			.join( '|' ),
		'meta:sku': `SKU-${ n }`,
		'meta:price': `${ n % 97 }.50`,
		'meta:stock': String( n % 13 ),
		'meta:colour': `Colour ${ n % 12 }`,
		'meta:subtitle': `Week ${ n % 52 } in the kitchen`,
	};
}

/**
 * @param {number} n From 1.
 * @return {Row} A row of the custom table.
 */
export function price( n ) {
	return {
		sku: `SKU-${ n }`,
		name: `Product number ${ n }`,
		price: `${ n % 97 }.50`,
		stock: String( n % 13 ),
		changed: `2024-03-${ 10 + ( n % 19 ) } 10:30:00`,
	};
}

/**
 * @param {string}               path
 * @param {number}               rows
 * @param {( n: number ) => Row} make
 * @return {string} The path.
 */
export function writeCsv( path, rows, make ) {
	const file = openSync( path, 'w' );

	writeSync( file, `${ Object.keys( make( 1 ) ).join( ',' ) }\r\n` );
	for ( let first = 1; first <= rows; first += 1000 ) {
		const part = Array.from(
			{ length: Math.min( 1000, rows - first + 1 ) },
			( _, index ) => Object.values( make( first + index ) )
		);

		writeSync( file, `${ Papa.unparse( part ) }\r\n` );
	}
	closeSync( file );
	return path;
}

/**
 * Throws unless a file has exactly the workload's rows, in its columns. Other columns are ignored.
 *
 * @param {string}               path
 * @param {number}               rows
 * @param {( n: number ) => Row} make
 */
export async function expectCsv( path, rows, make ) {
	let n = 0;

	await new Promise( ( complete, error ) =>
		Papa.parse( createReadStream( path, 'utf8' ), {
			header: true,
			delimiter: ',',
			skipEmptyLines: true,
			transformHeader: ( header ) =>
				header.replace( /^\uFEFF?"|"$/g, '' ),
			step( /** @type {Papa.ParseStepResult<Row>} */ { data } ) {
				for ( const [ name, cell ] of Object.entries( make( ++n ) ) ) {
					if ( data[ name ] !== cell ) {
						error(
							new Error(
								`${ path }, record ${ n }: ${ name } is "${ data[ name ] }" and not "${ cell }".`
							)
						);
					}
				}
			},
			complete,
			error,
		} )
	);
	expectCount( n, rows );
}

/**
 * @param {number | undefined} found
 * @param {number}             expected
 */
export function expectCount( found, expected ) {
	if ( found !== expected ) {
		throw new Error( `Expected ${ expected } rows, and found ${ found }.` );
	}
}
