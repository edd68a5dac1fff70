import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedFolder } from '../system/cached-folder.mjs';
import { CACHE } from '../system/paths.mjs';
import { capture } from '../system/run.mjs';

const RELEASE = '3.1.56';

/** The oldest PHP that the plugin accepts, and the newest that this release has. */
export const PHP_RANGE = [ '7.4', '8.5' ];

/** The version of PHP that serves the sites in place of the system's, if any. */
export const WASM_PHP = process.env.ROWFERRY_PHP;

/** A folder with every version of PHP as WebAssembly. At 470 MB, it is no dependency of the project. */
export function getPhpWasm() {
	return cachedFolder(
		join( CACHE, `php-wasm-${ RELEASE }` ),
		async ( cwd ) => {
			console.log( 'Downloading PHP as WebAssembly.' );
			writeFileSync( join( cwd, 'package.json' ), '{}' );
			await capture(
				'npm',
				[
					'install',
					`@php-wasm/cli@${ RELEASE }`,
					'--prefix',
					cwd,
					'--ignore-scripts',
					'--no-audit',
					'--no-fund',
				],
				{ cwd }
			);
			return cwd;
		}
	);
}
