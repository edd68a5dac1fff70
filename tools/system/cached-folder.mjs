import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { temporaryFolder } from './temporary-folder.mjs';

/**
 * Makes a folder once. It appears whole or not at all, so an interrupted download is never mistaken for a
 * finished one, and several processes may ask for it at the same time.
 *
 * @param {string}                                 path
 * @param {( scratch: string ) => Promise<string>} make Works in a scratch folder, and returns the part to keep.
 */
export async function cachedFolder( path, make ) {
	if ( existsSync( path ) ) {
		return path;
	}
	mkdirSync( dirname( path ), { recursive: true } );
	const scratch = temporaryFolder( 'partial', dirname( path ) );
	try {
		renameSync( await make( scratch.path ), path );
	} catch ( error ) {
		if ( ! existsSync( path ) ) {
			throw error;
		}
	} finally {
		scratch.remove();
	}
	return path;
}
