import { join } from 'node:path';
import { buildInto } from '../package/build.mjs';
import {
	installComposerPackages,
	installNpmPackages,
} from '../system/dependencies.mjs';
import { ROOT } from '../system/paths.mjs';
import { requireSystem } from '../system/requirements.mjs';
import { getCore } from '../wordpress/core.mjs';
import { getSqliteDriver } from '../wordpress/sqlite-driver.mjs';

/**
 * Installs and builds what the linters and tests need. Call it before running steps side by side, since two steps must
 * not install the same thing at once.
 *
 * @param {Parameters<typeof requireSystem>} requirements Besides those of the linters and the PHP tests.
 */
export async function prepareChecks( ...requirements ) {
	await requireSystem( 'composer', 'images', ...requirements );
	await installNpmPackages();
	await installComposerPackages();
	await getCore();
	await getSqliteDriver();
	await buildInto( join( ROOT, 'build' ) );
}
