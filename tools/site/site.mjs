import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chosenHost } from '../hosts/hosts.mjs';
import { capture } from '../system/run.mjs';
import { temporaryFolder } from '../system/temporary-folder.mjs';
import { networkConstants, writeConfig } from './config.mjs';
import {
	prepareSqlite,
	startDatabaseServer,
	WITHOUT_DURABILITY,
} from './database.mjs';
import { layOutCore, linkPlugin } from './files.mjs';

export const ADMIN = {
	login: 'admin',
	password: 'password',
	email: 'admin@example.com',
};

export const PERMALINKS = { pretty: '/%postname%/', plain: '' };

/**
 * @typedef {Object} Site
 * @property {string}                 url
 * @property {string}                 home     Holds the web root, the logs and a SQLite database.
 * @property {string}                 dir      The web root, which is WordPress's ABSPATH.
 * @property {string}                 log      PHP's error log.
 * @property {Record<string, string>} database Its DB_ constants.
 * @property {() => Promise<void>}    destroy
 */

/**
 * Installs WordPress and activates the plugin, on the kind of hosting in ROWFERRY_HOST if that is set.
 *
 * @param {Object}                               options
 * @param {import('../wordpress/core.mjs').Core} options.core
 * @param {string}                               [options.url]
 * @param {import('./settings.mjs').Engine}      [options.engine]
 * @param {string[]}                             [options.databaseSettings] Options of MariaDB's or MySQL's server.
 * @param {boolean}                              [options.multisite]
 * @param {boolean}                              [options.cron]             Whether WP-Cron runs by itself, as on most sites.
 * @param {keyof typeof PERMALINKS}              [options.permalinks]
 * @param {string}                               [options.zip]              Installed in place of a link to the checkout.
 * @param {string}                               [options.keepIn]           A folder where a single site on SQLite outlives this process.
 * @return {Promise<Site>} The site, not yet served.
 */
export async function createSite( {
	core,
	url = 'http://localhost',
	engine = 'sqlite',
	databaseSettings = WITHOUT_DURABILITY,
	multisite = false,
	cron = false,
	permalinks = 'pretty',
	zip,
	keepIn,
} ) {
	const { path: home, remove } = keepIn
		? { path: keepIn, remove() {} }
		: temporaryFolder( 'site' );
	const dir = join( home, 'www' );
	const log = join( home, 'debug.log' );

	const host = chosenHost();
	const prefix = host?.prefix ?? 'wp_';
	const settings = [ ...databaseSettings, ...( host?.serverSettings ?? [] ) ];

	layOutCore( core.dir, dir );
	if ( ! zip ) {
		linkPlugin( dir );
	}
	writeFileSync( log, '' );
	const database =
		engine === 'sqlite'
			? await prepareSqlite( home, join( dir, 'wp-content' ) )
			: await ( host?.startDatabase?.( settings ) ??
					startDatabaseServer( engine, settings ) );

	const constants = {
		...database.constants,
		DB_CHARSET: 'utf8mb4',
		DB_COLLATE: '',
		WP_HOME: url,
		WP_SITEURL: url,
		WP_DEBUG: true,
		WP_DEBUG_LOG: log,
		WP_DEBUG_DISPLAY: false,
		// Application passwords need HTTPS anywhere else.
		WP_ENVIRONMENT_TYPE: 'local',
		DISABLE_WP_CRON: ! cron,
		AUTOMATIC_UPDATER_DISABLED: true,
		FS_METHOD: 'direct',
		// Deleting or replacing a linked plugin would follow the links and empty the checkout.
		DISALLOW_FILE_MODS: ! zip,
	};
	const site = {
		url,
		home,
		dir,
		log,
		database: database.constants,
		async destroy() {
			await database.stop();
			remove();
		},
	};

	try {
		writeConfig( dir, constants, prefix );
		await runScript( site, 'install.php', {
			...ADMIN,
			multisite,
			permalinks: PERMALINKS[ permalinks ],
		} );
		if ( multisite ) {
			writeConfig(
				dir,
				{ ...constants, ...networkConstants( url ) },
				prefix
			);
		}
		await runScript( site, 'activate.php', { zip } );
		await host?.prepare?.( site );
		if ( readFileSync( log, 'utf8' ) !== '' ) {
			throw new Error(
				`PHP logged this while the site was set up:\n${ readFileSync( log, 'utf8' ) }`
			);
		}
	} catch ( error ) {
		await site.destroy();
		throw error;
	}
	return site;
}

/**
 * Runs one of the scripts in php/ on a site, and returns what it prints.
 *
 * @param {Site}   site
 * @param {string} script
 * @param {Object} input  Sent as JSON on standard input.
 */
export async function runScript( site, script, input ) {
	const logged = readFileSync( site.log ).length;
	try {
		return await capture(
			'php',
			[ join( import.meta.dirname, 'php', script ), site.dir ],
			{ input: JSON.stringify( input ) }
		);
	} catch ( cause ) {
		throw new Error(
			`${ script }: ${ cause }\n${ readFileSync( site.log ).subarray( logged ) }`,
			{ cause }
		);
	}
}
