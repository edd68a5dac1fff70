const { readdirSync, readFileSync } = require( 'node:fs' );
const { join } = require( 'node:path' );

/**
 * A webpack plugin that writes the licences of the bundled libraries to one file, since the minifier strips
 * their comments.
 *
 * @param {import('webpack').Compiler} compiler
 */
module.exports = function licenseNotices( compiler ) {
	compiler.hooks.thisCompilation.tap( 'LicenseNotices', ( compilation ) => {
		compilation.hooks.additionalAssets.tap( 'LicenseNotices', () => {
			const folders = [ ...compilation.modules ]
				// Loaders' own helpers run during the build, and are in no chunk.
				.filter(
					( module ) =>
						compilation.chunkGraph.getNumberOfModuleChunks(
							module
						) > 0
				)
				.flatMap( sourceFiles )
				.flatMap(
					( file ) =>
						/^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec( file ) ??
						[]
				);
			const text = [
				'The scripts in this folder include these libraries.',
				...[ ...new Set( folders ) ].sort().map( notice ),
			].join( `\n\n${ '-'.repeat( 80 ) }\n\n` );
			compilation.emitAsset(
				'licenses.txt',
				new compiler.webpack.sources.RawSource( text + '\n' )
			);
		} );
	} );
};

/**
 * @param {import('webpack').Module & { modules?: import('webpack').Module[] }} module
 * @return {string[]} Its file, or those of all the modules that were concatenated into it.
 */
function sourceFiles( module ) {
	return ( module.modules ?? [ module ] ).flatMap(
		( part ) => part.nameForCondition() ?? []
	);
}

/** @param {string} folder */
function notice( folder ) {
	const { name, version, license } = JSON.parse(
		readFileSync( join( folder, 'package.json' ), 'utf8' )
	);
	const texts = readdirSync( folder )
		.filter( ( file ) => /^(licen[cs]e|copying|notice)/i.test( file ) )
		.map( ( file ) => readFileSync( join( folder, file ), 'utf8' ).trim() );
	if ( ! license && texts.length === 0 ) {
		throw new Error( `${ name } is bundled, but states no licence.` );
	}
	return [
		`${ name } ${ version } (${ license ?? 'see below' })`,
		...texts,
	].join( '\n\n' );
}
