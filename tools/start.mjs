import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { buildInto } from './package/build.mjs';
import { freeUrl, serve } from './site/server.mjs';
import { command } from './system/command.mjs';
import { installNpmPackages } from './system/dependencies.mjs';
import { ROOT } from './system/paths.mjs';
import { requireSystem } from './system/requirements.mjs';
import { getCore } from './wordpress/core.mjs';

const DEFAULT_PORT = 8881;

await command( async () => {
	await requireSystem( 'sqlite' );
	await installNpmPackages();
	// This module needs the packages that were just installed.
	const { ADMIN, createSite } = await import( './site/site.mjs' );
	await buildInto( join( ROOT, 'build' ) );

	const core = await getCore();
	const url = await freeUrl(
		Number( process.env.ROWFERRY_PORT ) || DEFAULT_PORT
	);
	const site = await createSite( {
		core,
		url,
		cron: true,
		keepIn: siteFolder(),
	} );
	const server = await serve( site );

	console.log( `
WordPress ${ core.version } from ${ core.source } is running, with Rowferry active.

    Import:  ${ url }/wp-admin/tools.php?page=rowferry-import
    Log in:  ${ ADMIN.login } / ${ ADMIN.password }
    Try:     ${ join( ROOT, 'docs/sample.csv' ) }

The site and its debug.log are kept in ${ site.home }. Press Ctrl+C to stop.` );

	await server.ended;
	throw new Error(
		`PHP's server has stopped. See ${ join( site.home, 'server.log' ) }.`
	);
} );

/** Outside the checkout, where WordPress would take every other plugin's files for part of this one. */
function siteFolder() {
	const checkout = createHash( 'sha256' )
		.update( ROOT )
		.digest( 'hex' )
		.slice( 0, 8 );
	return join(
		process.env.XDG_CACHE_HOME || join( homedir(), '.cache' ),
		'rowferry',
		`site-${ checkout }`
	);
}
