import { runBrowserTests } from './site/browser-tests.mjs';
import { getPhpWasm, PHP_RANGE } from './site/php-wasm.mjs';
import { announceSite, siteSettings } from './site/settings.mjs';
import { command } from './system/command.mjs';
import { installNpmPackages } from './system/dependencies.mjs';
import { requireSystem } from './system/requirements.mjs';
import { run } from './system/run.mjs';
import { getCore } from './wordpress/core.mjs';

/** @type {Record<string, ( args: string[] ) => Promise<void>>} Each takes Playwright's arguments. */
const PARTS = {
	async php( args ) {
		// Fetched beforehand, since the download can take longer than a test may.
		await getPhpWasm();

		for ( const version of PHP_RANGE ) {
			console.log( `\nPHP ${ version }` );
			await run(
				'npm',
				[
					'run',
					'--silent',
					'test:e2e',
					'--',
					...( args.length ? args : [ 'main-path' ] ),
				],
				{
					env: {
						ROWFERRY_PHP: version,
						ROWFERRY_DB: 'sqlite',
						WP_VERSION: process.env.WP_VERSION || 'latest',
					},
				}
			);
		}
	},

	async nginx( args ) {
		console.log( '\nnginx and PHP-FPM' );
		await requireSystem( 'nginx', 'browser' );
		process.env.ROWFERRY_SERVER = 'nginx';
		await runProject( 'nginx', args );
		delete process.env.ROWFERRY_SERVER;
	},

	async firefox( args ) {
		console.log( '\nFirefox' );
		await requireSystem( 'firefox' );
		await runProject( 'firefox', args );
	},

	async libreoffice( args ) {
		console.log( '\nLibreOffice' );
		await requireSystem( 'libreoffice', 'browser' );
		await runProject( 'libreoffice', args );
	},
};

await command( async ( args ) => {
	const [ first = '', ...rest ] = args;
	await installNpmPackages();

	if ( args.length === 0 ) {
		for ( const part of Object.values( PARTS ) ) {
			await part( [] );
		}
	} else if ( Object.hasOwn( PARTS, first ) ) {
		await PARTS[ first ]?.( rest );
	} else {
		// Other arguments name browser tests, to be run on the other versions of PHP.
		await PARTS.php?.( args );
	}
} );

/**
 * @param {string}   name One of the projects in tests/compat/playwright.config.ts.
 * @param {string[]} args
 */
async function runProject( name, args ) {
	const settings = siteSettings();
	await requireSystem( settings.engine );
	const core = await getCore();
	announceSite( core, settings );

	await runBrowserTests( { core, ...settings }, [
		'--config=tests/compat/playwright.config.ts',
		`--project=${ name }`,
		...args,
	] );
}
