import { installNpmPackages } from '../system/dependencies.mjs';
import { ROOT } from '../system/paths.mjs';
import { buildInto } from './build.mjs';

/**
 * Builds the scripts and writes the zip, in a fresh clone too.
 *
 * @param {string} zip
 * @param {string} build The folder to build in.
 */
export async function writeRelease( zip, build ) {
	await installNpmPackages();
	await buildInto( build );
	// These modules need the packages that were just installed.
	const { makePot } = await import( './pot.mjs' );
	const { writeZip } = await import( './zip.mjs' );
	const from = { root: ROOT, build };

	writeZip( zip, { ...from, pot: makePot( from ) } );
}
