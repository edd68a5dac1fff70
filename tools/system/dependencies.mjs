import { createHash } from 'node:crypto';
import {
	existsSync,
	mkdirSync,
	readFileSync,
	rmSync,
	writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { findProgram } from './find-program.mjs';
import { CACHE, ROOT } from './paths.mjs';
import { requireSystem } from './requirements.mjs';
import { run } from './run.mjs';

export function installNpmPackages() {
	// Without scripts, because `prepare` would build, and whoever needs a build makes a fresh one.
	return whenChanged( 'package-lock.json', 'node_modules', () =>
		run( 'npm', [
			'install',
			'--no-save',
			'--include=dev',
			'--ignore-scripts',
			'--no-audit',
			'--no-fund',
			'--loglevel=error',
		] )
	);
}

export function installComposerPackages() {
	return whenChanged( 'composer.json', 'vendor', async () => {
		await requireSystem( 'composer' );
		if ( ! findProgram( 'composer' ) ) {
			throw new Error(
				'Composer is not on PATH. The PHP tests and linters need it.'
			);
		}
		await run(
			'composer',
			[ 'update', '--no-interaction', '--no-progress' ],
			{ env: { COMPOSER_ALLOW_SUPERUSER: '1' } }
		);
	} );
}

/**
 * @param {string}              manifest
 * @param {string}              folder
 * @param {() => Promise<void>} install  Runs unless the folder was last filled from this very manifest.
 */
async function whenChanged( manifest, folder, install ) {
	const stamp = join( ROOT, folder, '.installed-from' );
	const hash = createHash( 'sha256' )
		.update( readFileSync( join( ROOT, manifest ) ) )
		.digest( 'hex' );
	if ( ! existsSync( stamp ) || readFileSync( stamp, 'utf8' ) !== hash ) {
		console.log( `Installing ${ folder }/ from ${ manifest }.` );
		// Without the stamp, an interrupted install cannot be taken for a finished one of the earlier manifest.
		rmSync( stamp, { force: true } );
		await install();
		writeFileSync( stamp, hash );
	}
}

/**
 * Runs one of the programs that Composer installs, after installing them if need be.
 *
 * @param {string}                      name
 * @param {string[]}                    args
 * @param {import('./run.mjs').Options} [options]
 */
export async function runComposerBin( name, args, options ) {
	await installComposerPackages();
	// Each program keeps a cache there, and PHPCS does not make the folder.
	mkdirSync( CACHE, { recursive: true } );
	await run( join( ROOT, 'vendor/bin', name ), args, options );
}
