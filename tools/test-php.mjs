import { readFileSync } from 'node:fs';
import { announceSite, siteSettings } from './site/settings.mjs';
import { createSite } from './site/site.mjs';
import { command } from './system/command.mjs';
import { runComposerBin } from './system/dependencies.mjs';
import { sharePhpCodeCache } from './system/php-code-cache.mjs';
import { requireSystem } from './system/requirements.mjs';
import { getCore } from './wordpress/core.mjs';

await command( async ( args ) => {
	const settings = siteSettings();
	await requireSystem( settings.engine, 'images' );
	const core = await getCore();
	announceSite( core, settings );

	sharePhpCodeCache( settings );
	const site = await createSite( { core, ...settings } );
	try {
		await runComposerBin( 'phpunit', args, {
			env: { ROWFERRY_SITE_DIR: site.dir },
		} );
	} catch ( error ) {
		const log = readFileSync( site.log, 'utf8' );
		if ( log ) {
			console.error(
				`\nThe end of the site's log:\n${ log.slice( -4000 ) }`
			);
		}
		throw error;
	} finally {
		await site.destroy();
	}
} );
