import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { temporaryFolder } from './temporary-folder.mjs';

/**
 * Lets every PHP that this process starts from now on share its compiled code. Tests start thousands, and compiling
 * WordPress takes two thirds of each one's time. A file that has changed is compiled again.
 *
 * A process with other extensions or disabled functions must turn it off, with `-d opcache.enable_cli=0`.
 *
 * @param {{ multisite: boolean }} site
 */
export function sharePhpCodeCache( site ) {
	// OPcache would log PHP 8's deprecations in WordPress 6.1's network functions, bypassing the handler that ignores
	// them.
	if ( site.multisite ) {
		return;
	}

	const folder = temporaryFolder( 'opcache' ).path;
	const cache = join( folder, 'code' );
	mkdirSync( cache );
	writeFileSync(
		join( folder, 'opcache-files.ini' ),
		[
			'opcache.enable_cli=1',
			`opcache.file_cache="${ cache }"`,
			// With shared memory as well, PHP 8.2 fails type checks in large plugins: "must be of type X, X given".
			'opcache.file_cache_only=1',
		].join( '\n' )
	);

	// An empty part of this list stands for PHP's own folder of settings.
	process.env.PHP_INI_SCAN_DIR = [
		process.env.PHP_INI_SCAN_DIR ?? '',
		folder,
	].join( delimiter );
}
