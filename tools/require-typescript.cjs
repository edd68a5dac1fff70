// Lets a script of ours `require()` the modules of src/ as they are, without a build.
const { readFileSync } = require( 'node:fs' );
const ts = require( 'typescript' );

const compilerOptions = {
	module: ts.ModuleKind.CommonJS,
	target: ts.ScriptTarget.ES2022,
	esModuleInterop: true,
};

/**
 * @param {NodeJS.Module} loaded
 * @param {string}        path
 */
require.extensions[ '.ts' ] = ( loaded, path ) => {
	const source = readFileSync( path, 'utf8' );
	const { outputText } = ts.transpileModule( source, { compilerOptions } );

	Reflect.get( loaded, '_compile' ).call( loaded, outputText, path );
};

module.exports = ( /** @type {string} */ name ) =>
	require( `../src/${ name }.ts` );
