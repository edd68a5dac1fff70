/**
 * Deals the PHP test files out to shares, like cards, which spreads the slow files of one folder over all shares.
 *
 * The first share is defined as all that the others leave. So every test runs exactly once, even in a class that is not
 * named after its file.
 *
 * @param {string[]} paths Of the test files, such as `tests/php/Undo/Property_Test.php`.
 * @param {number}   count How many shares are wanted.
 * @return {string[]} For each share, a pattern for PHPUnit's `--filter`.
 */
export function phpShareFilters( paths, count ) {
	const classes = paths.map( classPattern );
	const shares = Array.from(
		{ length: Math.min( count, classes.length ) },
		( _, share ) =>
			classes.filter( ( __, index ) => index % count === share )
	);
	const others = shares
		.slice( 1 )
		.map( ( share ) => `(?:${ share.join( '|' ) })::` );
	const exclusions = others.map( ( pattern ) => `(?!${ pattern })` );

	return [ exclusions.join( '' ), ...others ].map(
		( pattern ) => `/^${ pattern }/`
	);
}

/** @param {string} path */
function classPattern( path ) {
	return path
		.replace( 'tests/php/', 'Rowferry/Tests/' )
		.replace( /\.php$/, '' )
		.replaceAll( '/', '\\\\' );
}
