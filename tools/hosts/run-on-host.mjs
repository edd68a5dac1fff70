import { runBrowserTests } from '../site/browser-tests.mjs';
import { announceSite, siteSettings } from '../site/settings.mjs';
import { requireSystem } from '../system/requirements.mjs';
import { getCore } from '../wordpress/core.mjs';

/** The main job on the page, every target through the command, and what only a host can break. */
const SPECS = [
	'main-path.spec',
	'every-target.spec',
	'hosts.spec',
	// These two tests are about PHP's version and core's Plugins screen.
	'--grep-invert=every PHP file|activating the plugin',
];

/**
 * Runs browser tests on one kind of hosting.
 *
 * @param {string}   name A key of HOSTS.
 * @param {string[]} args For Playwright, in place of the usual specs.
 */
export async function runOnHost( name, args ) {
	// The process that makes the site inherits this variable.
	process.env.ROWFERRY_HOST = name;
	const settings = siteSettings();
	await requireSystem( settings.engine, 'browser' );
	const core = await getCore();
	announceSite( core, settings );

	await runBrowserTests( { core, ...settings }, args.length ? args : SPECS );
}
