import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBrowserTests } from './site/browser-tests.mjs';
import { findPlugins, prepareSite } from './site/other-plugins.mjs';
import { announceSite, siteSettings } from './site/settings.mjs';
import { createSite } from './site/site.mjs';
import { command } from './system/command.mjs';
import { runComposerBin } from './system/dependencies.mjs';
import { sharePhpCodeCache } from './system/php-code-cache.mjs';
import { requireSystem } from './system/requirements.mjs';
import { run } from './system/run.mjs';
import { getCore } from './wordpress/core.mjs';

/** @typedef {{ core: import('./wordpress/core.mjs').Core } & ReturnType<typeof siteSettings>} SiteKind */

/** @type {Record<string, ( kind: SiteKind, args: string[] ) => Promise<void>>} */
const PARTS = { php: testInPhp, browser: testInBrowser, replica: testReplica };

await command( async ( [ part, ...args ] ) => {
	if ( part !== undefined && ! Object.hasOwn( PARTS, part ) ) {
		throw new Error(
			`There is no part "${ part }". It can be ${ Object.keys( PARTS ).join( ', ' ) }, or left out for all.`
		);
	}
	if ( ! process.env.ROWFERRY_PLUGINS_DIR ) {
		console.log(
			'Skipped: ROWFERRY_PLUGINS_DIR names no folder of plugins. See docs/other-plugins.md.'
		);
		return;
	}

	const plugins = findPlugins();
	const settings = siteSettings();
	const core = await getCore();
	requireRecentCore( core.version, plugins );
	await requireSystem( settings.engine, 'browser' );
	announceSite( core, settings );
	console.log(
		`Beside ${ plugins.map( ( { name, version } ) => `${ name } ${ version }` ).join( ', ' ) }.`
	);

	for ( const [ name, test ] of Object.entries( PARTS ) ) {
		if ( part === undefined || part === name ) {
			await test( { core, ...settings }, args );
		}
	}
} );

/**
 * @param {string}                         version Of WordPress.
 * @param {ReturnType<typeof findPlugins>} plugins
 */
function requireRecentCore( version, plugins ) {
	const needs = plugins
		.filter(
			( { requires } ) =>
				requires.localeCompare( version, 'en', { numeric: true } ) > 0
		)
		.map( ( { name, requires } ) => `${ name } needs ${ requires }` );

	if ( needs.length > 0 ) {
		throw new Error(
			`WordPress ${ version } is too old for these plugins: ${ needs.join( ', ' ) }. Name a newer one in WP_CORE_DIR or WP_VERSION.`
		);
	}
}

/** @type {typeof PARTS[string]} */
async function testInPhp( kind, args ) {
	sharePhpCodeCache( kind );
	const site = await createSite( kind );
	try {
		await prepareSite( site );
		await runComposerBin( 'phpunit', [ ...args, 'tests/plugins' ], {
			env: { ROWFERRY_SITE_DIR: site.dir },
		} );
		if ( readFileSync( site.log ).length > 0 ) {
			throw new Error( "The site's log is not empty." );
		}
	} finally {
		process.stderr.write( readFileSync( site.log ).subarray( -4000 ) );
		await site.destroy();
	}
}

/** @type {typeof PARTS[string]} */
function testInBrowser( kind, args ) {
	const preparation = join( import.meta.dirname, 'site/other-plugins.mjs' );

	return runBrowserTests( { ...kind, preparation }, [
		'every-target',
		'other-plugins',
		...args,
	] );
}

/** @type {typeof PARTS[string]} */
function testReplica( _kind, args ) {
	const script = join( import.meta.dirname, 'test-replica.mjs' );

	return run( process.execPath, [ script, ...args ] );
}
