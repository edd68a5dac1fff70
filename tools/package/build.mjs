import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cachedFolder } from '../system/cached-folder.mjs';
import { CACHE, ROOT } from '../system/paths.mjs';
import { capture } from '../system/run.mjs';

const BUILDS = join( CACHE, 'builds' );
const KEEP_MS = 24 * 60 * 60 * 1000;

/** All that a build depends on, beside src/. */
const SETTINGS = [
	'package.json',
	'package-lock.json',
	'tsconfig.json',
	'webpack.config.js',
	'tools/package/lazy-chunks.cjs',
	'tools/package/license-notices.cjs',
];

/**
 * Fills a folder with the result of `npm run build`. The same sources are built only once.
 *
 * @param {string} folder Emptied first.
 */
export async function buildInto( folder ) {
	const wanted = join( BUILDS, sourcesDigest() );
	await cachedFolder( wanted, async ( scratch ) => {
		console.log( 'Building.' );
		const build = join( scratch, 'build' );
		await capture( 'npm', [ 'run', 'build' ], {
			env: { ROWFERRY_BUILD_DIR: build },
		} );
		return build;
	} );

	rmSync( folder, { recursive: true, force: true } );
	cpSync( wanted, folder, { recursive: true } );
	removeOldBuilds( wanted );
}

function sourcesDigest() {
	const sources = [ 'src', 'data' ]
		.flatMap( ( folder ) =>
			readdirSync( join( ROOT, folder ), { recursive: true } ).map(
				( name ) => join( folder, String( name ) )
			)
		)
		.filter( ( name ) => statSync( join( ROOT, name ) ).isFile() )
		.filter( ( name ) => ! name.endsWith( '.test.ts' ) );

	const digest = createHash( 'sha256' ).update( process.env.NODE_ENV ?? '' );
	for ( const name of [ ...SETTINGS, ...sources.sort() ] ) {
		digest.update( `\0${ name }\0` );
		digest.update( readFileSync( join( ROOT, name ) ) );
	}
	return digest.digest( 'hex' ).slice( 0, 16 );
}

/** @param {string} spared */
function removeOldBuilds( spared ) {
	for ( const name of readdirSync( BUILDS ) ) {
		const path = join( BUILDS, name );
		const made = statSync( path, { throwIfNoEntry: false } )?.mtimeMs;
		if ( path !== spared && made && Date.now() - made > KEEP_MS ) {
			rmSync( path, { recursive: true, force: true } );
		}
	}
}
