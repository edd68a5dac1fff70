import { dirname } from 'node:path';

const COMMENTS = /\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm;
const CLASS_NAMES = /(?<!namespace )\bRowferry(?:\\+\w+)+/g;

/**
 * Finds where PHP code breaks the order of its folders, or does not say whether a class is public.
 *
 * @param {Record<string, string>} files  The code of each class, by its path within includes/.
 * @param {string[][]}             layers Folders, from the top down.
 * @return {string[]} A sentence for each fault.
 */
export function checkLayers( files, layers ) {
	/** @param {string} folder */
	const depthOf = ( folder ) =>
		layers.findIndex( ( line ) => line.includes( folder ) );

	const faults = [];
	for ( const [ path, code ] of Object.entries( files ) ) {
		const folder = dirname( path );
		if ( depthOf( folder ) === -1 ) {
			faults.push( `${ path }: give ${ folder }/ a line in the layers.` );
			continue;
		}

		for ( const imported of importedPaths( code ) ) {
			const other = dirname( imported );
			if ( other !== folder && depthOf( other ) <= depthOf( folder ) ) {
				faults.push(
					`${ path } imports ${ imported }, which is not on a line below it.`
				);
			}
		}

		const tag = folder === 'Api' ? '@since' : '@internal';
		if ( ! new RegExp( `^ \\* ${ tag }\\b`, 'm' ).test( code ) ) {
			faults.push( `${ path }: its class's docblock lacks ${ tag }.` );
		}
	}
	return faults;
}

/**
 * The classes that code names in full, whether in a `use` statement, in an expression or in a string.
 *
 * @param {string} code
 * @return {Set<string>} Such as `Api/Plan`.
 */
function importedPaths( code ) {
	const names = code.replace( COMMENTS, '' ).match( CLASS_NAMES ) ?? [];

	return new Set(
		names.map( ( name ) => name.split( /\\+/ ).slice( 1 ).join( '/' ) )
	);
}
