/** @typedef {import('./rig.mjs').Result} Result */

/**
 * Prints results as a Markdown table. A case that ran at two sizes has one line.
 *
 * @param {Result[]} results
 */
export function printTable( results ) {
	const lines = [
		[
			'Case',
			'Rows',
			'Rows/s',
			'Ratio',
			'Queries a row',
			'PHP peak',
			'At ten times the size: time a row',
			'PHP peak',
		],
		Array( 8 ).fill( '---' ),
	];

	for ( const name of new Set( results.map( ( result ) => result.name ) ) ) {
		const runs = best( results, name );
		const small = /** @type {Result} */ ( runs[ 0 ] );
		const large = runs.find( ( run ) => run.rows > small.rows );
		const [ base ] = best( results, small.against );

		lines.push( [
			name,
			small.rows.toLocaleString( 'en' ),
			Math.round( rate( small ) ).toLocaleString( 'en' ),
			base
				? `${ ( rate( small ) / rate( base ) ).toFixed( 1 ) }× ${ base.name.toLowerCase() }`
				: '',
			( small.queries / small.rows ).toFixed( 2 ),
			megabytes( small ),
			large ? `${ ( rate( small ) / rate( large ) ).toFixed( 2 ) }×` : '',
			large ? megabytes( large ) : '',
		] );
	}
	console.log(
		lines.map( ( cells ) => `| ${ cells.join( ' | ' ) } |` ).join( '\n' )
	);
}

/**
 * @param {Result[]} results
 * @param {string}   [name]
 * @return {Result[]} The runs of one case: the smallest size first, and of each size the fastest.
 */
function best( results, name ) {
	return results
		.filter( ( result ) => result.name === name )
		.sort( ( a, b ) => a.rows - b.rows || a.seconds - b.seconds );
}

/** @param {Result} result */
function rate( { rows, seconds } ) {
	return rows / seconds;
}

/** @param {Result} result */
function megabytes( { memory } ) {
	return `${ Math.round( memory / 2 ** 20 ) } MB`;
}
