import { basename, isAbsolute, normalize, relative } from 'node:path';
import { ROOT } from '../system/paths.mjs';

/** @typedef {import('./test-files.mjs').TestFile} TestFile */

const SUGGESTIONS = 5;

/**
 * Finds the one test file whose path ends with a name, in any case. The name may leave out the extension, and then also
 * `_Test`, `.test` or `.spec`: `dates`, `dates.test` and `values/dates.test.ts` all find `src/values/dates.test.ts`.
 *
 * @param {string}     name
 * @param {TestFile[]} files
 * @throws {Error} If no file has the name, or several do.
 */
export function findTest( name, files ) {
	const wanted = isAbsolute( name )
		? relative( ROOT, name )
		: normalize( name );
	const [ first, ...others ] = files.filter( ( { path } ) =>
		spellings( `/${ path }` ).some( ( spelling ) =>
			spelling.endsWith( `/${ wanted.toLowerCase() }` )
		)
	);

	if ( ! first ) {
		throw new Error(
			`No test file is named "${ name }". The nearest names are:${ list( nearest( wanted, files ) ) }`
		);
	}
	if ( others.length > 0 ) {
		throw new Error(
			`Several test files are named "${ name }". Give more of the path of one:${ list( [ first, ...others ] ) }`
		);
	}
	return first;
}

/** @param {string} path */
function spellings( path ) {
	const whole = path.toLowerCase();

	return [ whole, whole.replace( /\.\w+$/, '' ), withoutEnding( whole ) ];
}

/** @param {string} path In lower case. */
function withoutEnding( path ) {
	return path.replace( /[._](test|spec)(\.\w+)?$/, '' );
}

/** @param {TestFile[]} files */
function list( files ) {
	return files.map( ( { path } ) => `\n  ${ path }` ).join( '' );
}

/**
 * @param {string}     name
 * @param {TestFile[]} files
 * @return {TestFile[]} First the files whose path contains the name, then those with the most similar spelling.
 */
function nearest( name, files ) {
	const wanted = withoutEnding( basename( name ).toLowerCase() );
	const ranked = files.map( ( file ) => {
		const path = withoutEnding( file.path.toLowerCase() );
		const distance = path.includes( wanted )
			? 0
			: editDistance( wanted, basename( path ) );

		return { file, distance };
	} );

	return ranked
		.sort( ( a, b ) => a.distance - b.distance )
		.slice( 0, SUGGESTIONS )
		.map( ( { file } ) => file );
}

/**
 * @param {string} from
 * @param {string} to
 * @return {number} The Levenshtein distance.
 */
function editDistance( from, to ) {
	let previous = Array.from(
		{ length: to.length + 1 },
		( _, index ) => index
	);

	for ( let row = 0; row < from.length; row++ ) {
		const current = [ row + 1 ];

		for ( let column = 0; column < to.length; column++ ) {
			const cost = from[ row ] === to[ column ] ? 0 : 1;
			const replaced = ( previous[ column ] ?? 0 ) + cost;
			const removed = ( previous[ column + 1 ] ?? 0 ) + 1;
			const inserted = ( current[ column ] ?? 0 ) + 1;

			current.push( Math.min( replaced, removed, inserted ) );
		}
		previous = current;
	}
	return previous.at( -1 ) ?? 0;
}
