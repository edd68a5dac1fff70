const { chmodSync } = require( 'node:fs' );
const { resolve } = require( 'node:path' );
const DependencyExtractionPlugin = require( '@wordpress/dependency-extraction-webpack-plugin' );
const defaults = require( '@wordpress/scripts/config/webpack.config' );
const { BannerPlugin } = require( 'webpack' );
const lazyChunks = require( './tools/package/lazy-chunks.cjs' );
const licenseNotices = require( './tools/package/license-notices.cjs' );

const path = resolve( process.env.ROWFERRY_BUILD_DIR || 'build' );

const browser = {
	...defaults,
	name: 'browser',
	entry: {
		import: './src/screens/import/index.tsx',
		export: './src/screens/export/index.tsx',
		'bulk-action': './src/screens/bulk-action/index.ts',
	},
	output: { ...defaults.output, path, clean: { keep: 'cli.js' } },
	resolve: {
		...defaults.resolve,
		alias: {
			'react/jsx-runtime': resolve(
				'src/components/compat/jsx-runtime.ts'
			),
		},
		// iconv-lite is written for Node.
		fallback: {
			buffer: require.resolve( 'buffer/' ),
			string_decoder: require.resolve( 'string_decoder/' ),
		},
	},
	optimization: {
		...defaults.optimization,
		// The default moves every style.scss into a second stylesheet, as blocks need.
		splitChunks: { cacheGroups: { default: false } },
	},
	// The character tables are large, and only the worker loads them.
	performance: {
		assetFilter: ( name ) => name.replace( /\.js$/, '' ) in browser.entry,
		maxAssetSize: 450_000,
		maxEntrypointSize: 450_000,
	},
	plugins: [
		...defaults.plugins.filter(
			( plugin ) => ! ( plugin instanceof DependencyExtractionPlugin )
		),
		new DependencyExtractionPlugin( {
			requestToExternal: ( request ) =>
				request === 'react/jsx-runtime' ? false : undefined,
		} ),
		lazyChunks,
		licenseNotices,
	],
};

const cli = {
	name: 'cli',
	mode: defaults.mode,
	target: 'node20',
	entry: { cli: './src/cli/index.ts' },
	output: { path, asyncChunks: false },
	resolve: { extensions: defaults.resolve.extensions },
	module: defaults.module,
	// Left readable, for its stack traces and its libraries' licence comments.
	optimization: { minimize: false },
	devtool: false,
	plugins: [
		new BannerPlugin( { banner: '#!/usr/bin/env node', raw: true } ),
		( compiler ) =>
			compiler.hooks.assetEmitted.tap(
				'Executable',
				( _, { targetPath } ) => chmodSync( targetPath, 0o755 )
			),
	],
};

module.exports = [ browser, cli ];
