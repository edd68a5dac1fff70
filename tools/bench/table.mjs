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
		const [ small, large ] = /** @type {[Result, Result?]} */ (
			results.filter( ( result ) => result.name === name )
		);
		const base = results.find(
			( result ) => result.name === small.against
		);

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

/** @param {Result} result */
function rate( { rows, seconds } ) {
	return rows / seconds;
}

/** @param {Result} result */
function megabytes( { memory } ) {
	return `${ Math.round( memory / 2 ** 20 ) } MB`;
}
