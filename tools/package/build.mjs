import { capture } from '../system/run.mjs';

/**
 * Runs `npm run build`, whose output matters only if it fails.
 *
 * @param {string} folder
 */
export async function buildInto( folder ) {
	console.log( 'Building.' );
	await capture( 'npm', [ 'run', 'build' ], {
		env: { ROWFERRY_BUILD_DIR: folder },
	} );
}
