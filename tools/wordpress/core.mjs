import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../system/paths.mjs';
import { debianCore } from './debian.mjs';
import { releaseCore } from './release.mjs';

/**
 * @typedef {Object} Core WordPress's own files, which sites read and never change.
 * @property {string} dir
 * @property {string} version
 * @property {string} source
 */

/**
 * @param {NodeJS.ProcessEnv} [env]
 * @return {Promise<Core>} The first of: the folder in WP_CORE_DIR, Debian's package, a release archive.
 */
export async function getCore( env = process.env ) {
	if ( env.WP_CORE_DIR ) {
		return describe( env.WP_CORE_DIR, 'WP_CORE_DIR' );
	}
	const debian = env.WP_VERSION ? undefined : await debianCore( CACHE );
	if ( debian ) {
		return describe( debian, "Debian's package" );
	}
	return describe(
		await releaseCore( CACHE, env.WP_VERSION || 'latest' ),
		'wordpress.org'
	);
}

/**
 * @param {string} dir
 * @param {string} source
 */
function describe( dir, source ) {
	const file = join( dir, 'wp-includes/version.php' );
	const version =
		existsSync( file ) &&
		/\$wp_version = '([^']+)'/.exec( readFileSync( file, 'utf8' ) )?.[ 1 ];
	if ( ! version ) {
		throw new Error(
			`${ dir } (from ${ source }) is not a WordPress folder: wp-includes/version.php names no version.`
		);
	}
	return { dir: realpathSync( dir ), version, source };
}
