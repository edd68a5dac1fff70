import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { aptCandidate, refreshAptLists } from '../system/apt.mjs';
import { cachedFolder } from '../system/cached-folder.mjs';
import { capture } from '../system/run.mjs';

const OLDEST_SUPPORTED = '6.1';

// Debian replaces the libraries that WordPress bundles with links into these packages.
const PACKAGES = [
	'wordpress',
	'wordpress-theme-twentytwentythree',
	'libjs-underscore',
	'libjs-cropper',
	'php-getid3',
];

/**
 * Unpacks Debian's WordPress without installing it, which would bring a web server.
 *
 * @param {string} cache
 * @return {Promise<string | undefined>} Its folder, unless apt offers no release that the plugin supports.
 */
export async function debianCore( cache ) {
	const folder = join( cache, 'wordpress-debian' );
	if ( ! existsSync( folder ) && ! ( await isOffered() ) ) {
		return undefined;
	}
	return cachedFolder( folder, async ( cwd ) => {
		console.log( "Downloading Debian's WordPress package." );
		await capture( 'apt-get', [ 'download', ...PACKAGES ], { cwd } );
		for ( const archive of readdirSync( cwd ) ) {
			await capture( 'dpkg-deb', [ '-x', archive, 'root' ], { cwd } );
		}
		const packaged = join( cwd, 'root/usr/share/wordpress' );
		// Both lead to /etc/wordpress, which only an installed package has.
		await capture( 'rm', [ '-f', '.htaccess', 'wp-config.php' ], {
			cwd: packaged,
		} );
		await capture( 'cp', [ '-RL', packaged, 'wordpress' ], { cwd } );
		return join( cwd, 'wordpress' );
	} );
}

async function isOffered() {
	await refreshAptLists();
	const [ version, ...others ] = await Promise.all(
		PACKAGES.map( aptCandidate )
	);
	return (
		!! version &&
		others.every( Boolean ) &&
		version.localeCompare( OLDEST_SUPPORTED, 'en', { numeric: true } ) >= 0
	);
}
