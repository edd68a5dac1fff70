import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedFolder } from '../system/cached-folder.mjs';
import { capture } from '../system/run.mjs';

/**
 * Downloads and unpacks a release archive, and returns its folder.
 *
 * @param {string} cache
 * @param {string} version  Such as `6.4.2`, or `latest`.
 * @param {string} [origin]
 */
export async function releaseCore(
	cache,
	version,
	origin = 'https://wordpress.org'
) {
	if ( ! /^(latest|\d+(\.\d+){1,2}(-\w+)?)$/.test( version ) ) {
		throw new Error(
			`WP_VERSION is "${ version }". Give a release such as 6.4.2, or "latest".`
		);
	}
	const url = `${ origin }/${ version === 'latest' ? 'latest' : `wordpress-${ version }` }.tar.gz`;

	return cachedFolder(
		join( cache, `wordpress-${ version }` ),
		async ( cwd ) => {
			console.log( `Downloading ${ url }` );
			writeFileSync(
				join( cwd, 'release.tar.gz' ),
				await download( url )
			);
			await capture( 'tar', [ '-xzf', 'release.tar.gz' ], { cwd } );
			return join( cwd, 'wordpress' );
		}
	);
}

/** @param {string} url */
async function download( url ) {
	try {
		const response = await fetch( url );
		if ( ! response.ok ) {
			throw new Error( `HTTP ${ response.status }` );
		}
		return new Uint8Array( await response.arrayBuffer() );
	} catch ( cause ) {
		throw new Error(
			`Could not download ${ url } (${ cause }). Check WP_VERSION, or set WP_CORE_DIR to a folder that holds WordPress.`,
			{ cause }
		);
	}
}
