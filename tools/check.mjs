import { availableParallelism } from 'node:os';
import { siteSettings } from './site/settings.mjs';
import { command } from './system/command.mjs';
import { installNpmPackages } from './system/dependencies.mjs';
import { run } from './system/run.mjs';
import { runSideBySide } from './system/side-by-side.mjs';
import { findTest } from './testing/find-test.mjs';
import { phpShareFilters } from './testing/php-shares.mjs';
import { prepareChecks } from './testing/prepare.mjs';
import { listTestFiles } from './testing/test-files.mjs';

// With more shares than cores, a core that is done early takes another share. Each share costs the installing of a site.
const SHARES_FOR_A_CORE = 2;
const MOST_SHARES = 16;

await command( ( [ name, ...args ] ) =>
	name === undefined ? checkAll() : checkOne( name, args )
);

async function checkAll() {
	const phpTests = listTestFiles()
		.filter( ( { script } ) => script === 'test:php' )
		.map( ( { path } ) => path );
	const shares = Math.min(
		availableParallelism() * SHARES_FOR_A_CORE,
		MOST_SHARES
	);
	const filters = phpShareFilters( phpTests, shares );

	await prepareChecks( siteSettings().engine );
	await runSideBySide( [
		{ name: 'linters and type checkers', args: [ 'lint' ] },
		...filters.map( ( filter, index ) => ( {
			name: `PHP tests, share ${ index + 1 } of ${ filters.length }`,
			args: [ 'test:php', '--', '--filter', filter ],
		} ) ),
		{ name: 'unit tests', args: [ 'test:unit' ] },
	] );
}

/**
 * @param {string}   name
 * @param {string[]} toolArgs For PHPUnit, Vitest or Playwright.
 */
async function checkOne( name, toolArgs ) {
	const { path, script, args } = findTest( name, listTestFiles() );

	console.log( `Running ${ path }.` );
	if ( script === 'test:php' ) {
		// Some PHP tests run the built Node command.
		await prepareChecks();
	} else {
		await installNpmPackages();
	}
	await run( 'npm', [
		'run',
		'--silent',
		script,
		'--',
		...args,
		...toolArgs,
	] );
}
