import { runBrowserTests } from './site/browser-tests.mjs';
import { announceSite, siteSettings } from './site/settings.mjs';
import { command } from './system/command.mjs';
import { requireSystem } from './system/requirements.mjs';
import { getCore } from './wordpress/core.mjs';

await command( async ( args ) => {
	const settings = siteSettings();
	await requireSystem( settings.engine, 'browser' );
	const core = await getCore();
	announceSite( core, settings );

	await runBrowserTests( { core, ...settings }, args );
} );
