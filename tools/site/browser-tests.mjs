import {
	existsSync,
	mkdirSync,
	mkdtempSync,
	readdirSync,
	rmSync,
} from 'node:fs';
import { join } from 'node:path';
import { writeRelease } from '../package/release.mjs';
import { ROOT } from '../system/paths.mjs';
import { sharePhpCodeCache } from '../system/php-code-cache.mjs';
import { findChromium } from '../system/requirements.mjs';
import { run } from '../system/run.mjs';
import { temporaryFolder } from '../system/temporary-folder.mjs';

/** @typedef {import('../../tests/support/run').Run} Run */

/**
 * Builds the plugin and runs the specs in tests/e2e, which install it on a site of the given kind.
 *
 * @param {Omit<Run, 'zip' | 'cli' | 'chromium' | 'results'>} site
 * @param {string[]}                                          args For Playwright, such as the names of specs.
 */
export async function runBrowserTests( site, args ) {
	// A build, a zip and results of its own let several runs share a checkout.
	const scratch = temporaryFolder( 'e2e' ).path;
	const build = join( scratch, 'build' );
	const zip = join( scratch, 'rowferry.zip' );
	await writeRelease( zip, build );
	mkdirSync( join( ROOT, 'test-results' ), { recursive: true } );
	const results = mkdtempSync( join( ROOT, 'test-results/run-' ) );

	sharePhpCodeCache( site );

	/** @type {Run} */
	const thisRun = {
		...site,
		zip,
		cli: join( build, 'cli.js' ),
		chromium: findChromium(),
		results,
	};
	await run(
		'playwright',
		[ 'test', '--config=tests/support/playwright.config.ts', ...args ],
		{ env: { ROWFERRY_E2E_RUN: JSON.stringify( thisRun ) } }
	);

	if ( existsSync( results ) && ! holdsOutput( results ) ) {
		rmSync( results, { recursive: true } );
	}
}

/** @param {string} folder */
function holdsOutput( folder ) {
	return readdirSync( folder, { recursive: true, withFileTypes: true } ).some(
		( entry ) => entry.isFile() && ! entry.name.startsWith( '.' )
	);
}
