/**
 * A webpack plugin that lists in chunks.json the scripts which each entry loads with `import()`, so that Admin\Assets
 * can give the page their translations. A worker's scripts are not among them.
 *
 * @param {import('webpack').Compiler} compiler
 */
module.exports = function lazyChunks( compiler ) {
	compiler.hooks.thisCompilation.tap( 'LazyChunks', ( compilation ) => {
		compilation.hooks.additionalAssets.tap( 'LazyChunks', () => {
			const lists = [ ...compilation.entrypoints ].map(
				( [ name, entry ] ) => [
					name,
					scriptsOf( entry.getEntrypointChunk().getAllAsyncChunks() ),
				]
			);
			const json = JSON.stringify( Object.fromEntries( lists ) );

			compilation.emitAsset(
				'chunks.json',
				new compiler.webpack.sources.RawSource( json + '\n' )
			);
		} );
	} );
};

/** @param {Iterable<import('webpack').Chunk>} chunks */
function scriptsOf( chunks ) {
	return [ ...chunks ]
		.flatMap( ( { files } ) => [ ...files ] )
		.map( ( file ) => file.replace( /\?.*/, '' ) )
		.filter( ( file ) => file.endsWith( '.js' ) )
		.sort();
}
