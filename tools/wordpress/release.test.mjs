import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { capture } from '../system/run.mjs';
import { temporaryFolder } from '../system/temporary-folder.mjs';
import { getCore } from './core.mjs';
import { releaseCore } from './release.mjs';

function folder() {
	const { path, remove } = temporaryFolder( 'test' );
	onTestFinished( remove );
	return path;
}

/** @param {string} version */
async function archiveOf( version ) {
	const cwd = folder();
	mkdirSync( join( cwd, 'wordpress/wp-includes' ), { recursive: true } );
	writeFileSync(
		join( cwd, 'wordpress/wp-includes/version.php' ),
		`<?php\n$wp_version = '${ version }';\n`
	);
	await capture( 'tar', [ '-czf', 'release.tar.gz', 'wordpress' ], { cwd } );
	return readFileSync( join( cwd, 'release.tar.gz' ) );
}

/** @param {Record<string, Uint8Array>} files */
async function serveFiles( files ) {
	/** @type {string[]} */
	const requests = [];
	const server = createServer( ( { url = '' }, response ) => {
		requests.push( url );
		response
			.writeHead( files[ url ] ? 200 : 404, { connection: 'close' } )
			.end( files[ url ] );
	} ).listen( 0, '127.0.0.1' );
	await once( server, 'listening' );
	onTestFinished( () => void server.close() );
	const { port } = /** @type {import('node:net').AddressInfo} */ (
		server.address()
	);
	return { origin: `http://127.0.0.1:${ port }`, requests };
}

test.for( [
	{ version: 'latest', path: '/latest.tar.gz' },
	{ version: '6.4.2', path: '/wordpress-6.4.2.tar.gz' },
] )( 'downloads $version once', async ( { version, path } ) => {
	const { origin, requests } = await serveFiles( {
		[ path ]: await archiveOf( '6.4.2' ),
	} );
	const cache = folder();

	const dir = await releaseCore( cache, version, origin );

	expect( await getCore( { WP_CORE_DIR: dir } ) ).toMatchObject( {
		dir,
		version: '6.4.2',
	} );
	expect( await releaseCore( cache, version, origin ) ).toBe( dir );
	expect( requests ).toEqual( [ path ] );
} );

test( 'names the way out when a release does not exist', async () => {
	const { origin } = await serveFiles( {} );

	await expect( releaseCore( folder(), '0.1', origin ) ).rejects.toThrow(
		/HTTP 404.*WP_CORE_DIR/
	);
} );

test( 'keeps nothing of an archive that was cut short', async () => {
	const { origin } = await serveFiles( {
		'/latest.tar.gz': ( await archiveOf( '6.4.2' ) ).subarray( 0, 60 ),
	} );
	const cache = folder();

	await expect( releaseCore( cache, 'latest', origin ) ).rejects.toThrow(
		/^tar ended/
	);
	expect( readdirSync( cache ) ).toEqual( [] );
} );

test( 'refuses a version that is not one, without asking for it', async () => {
	const { origin, requests } = await serveFiles( {} );

	await expect( releaseCore( folder(), 'newest', origin ) ).rejects.toThrow(
		'WP_VERSION is "newest"'
	);
	expect( requests ).toEqual( [] );
} );

test( 'refuses a WP_CORE_DIR without WordPress in it', async () => {
	await expect( getCore( { WP_CORE_DIR: folder() } ) ).rejects.toThrow(
		'is not a WordPress folder'
	);
} );
