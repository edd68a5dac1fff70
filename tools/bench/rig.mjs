import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildInto } from '../package/build.mjs';
import { freeUrl, serve } from '../site/server.mjs';
import { ADMIN, createSite, runScript } from '../site/site.mjs';
import { ROOT } from '../system/paths.mjs';
import { capture } from '../system/run.mjs';
import { download } from './download.mjs';

/**
 * @typedef {Object} Result
 * @property {string} name
 * @property {number} rows
 * @property {number} seconds
 * @property {number} queries
 * @property {number} memory    The highest peak of any PHP request, in bytes.
 * @property {string} [against] The name of the result that it is compared with.
 */

/** @typedef {Awaited<ReturnType<typeof startRig>>} Rig */

/**
 * A served site on a MariaDB of its own, with functions that time work on it.
 *
 * @param {import('../wordpress/core.mjs').Core} core
 */
export async function startRig( core ) {
	await buildInto( join( ROOT, 'build' ) );

	const site = await createSite( {
		core,
		engine: 'mariadb',
		// MariaDB's defaults, with which a commit waits for the disk.
		databaseSettings: [],
		url: await freeUrl(),
	} );
	const meter = join( site.home, 'meter.log' );
	const server = await serve( site );
	/** @type {Result[]} */
	const results = [];
	/**
	 * @param {string}  code   The body of a PHP function.
	 * @param {unknown} [args]
	 */
	const php = async ( code, args ) =>
		JSON.parse(
			await runScript( site, 'evaluate.php', {
				code,
				args: args ?? null,
			} )
		);
	/**
	 * @param {string}   name Of a script in php/.
	 * @param {string[]} args
	 */
	const script = ( name, ...args ) =>
		capture( 'php', [
			'-d',
			'opcache.enable_cli=1',
			'-d',
			'memory_limit=-1',
			join( import.meta.dirname, 'php', name ),
			site.dir,
			...args,
		] );
	const password = await php(
		"return WP_Application_Passwords::create_new_application_password( 1, array( 'name' => 'Benchmark' ) )[0];"
	);

	symlinkSync(
		join( import.meta.dirname, 'php/meter.php' ),
		join( site.dir, 'wp-content/mu-plugins/meter.php' )
	);
	await script( 'reset.php', 'save' );

	return {
		results,
		php,
		script,
		/** @param {string} name */
		path: ( name ) => join( site.home, name ),
		/** @param {string} name */
		has: ( name ) => results.some( ( result ) => result.name === name ),
		reset: () => script( 'reset.php', 'restore' ),
		versions: () =>
			php(
				"return 'PHP ' . PHP_VERSION . ', ' . $wpdb->get_var( 'SELECT VERSION()' );"
			),
		/** @param {string} path */
		exportPosts: ( path ) => download( site.url, ADMIN, path ),

		/**
		 * Runs the `rowferry` command.
		 *
		 * @param {string[]} args
		 * @return {Promise<Record<string, number>>} What it prints.
		 */
		async rowferry( ...args ) {
			return JSON.parse(
				await capture(
					process.execPath,
					[
						join( ROOT, 'build/cli.js' ),
						...args,
						'--url',
						site.url,
						'--user',
						ADMIN.login,
						'--json',
					],
					{ env: { ROWFERRY_PASSWORD: password } }
				)
			);
		},

		/**
		 * Times work from outside, and adds up what its PHP requests used.
		 *
		 * @template Value
		 * @param {Pick<Result, 'name' | 'rows' | 'against'>} what
		 * @param {() => Promise<Value>}                      work
		 */
		async measure( what, work ) {
			writeFileSync( meter, '' );

			const start = performance.now();
			const value = await work();
			const seconds = ( performance.now() - start ) / 1000;
			const requests = readFileSync( meter, 'utf8' )
				.trim()
				.split( '\n' )
				.map( ( line ) => line.split( ' ' ).map( Number ) );

			if ( readFileSync( site.log, 'utf8' ) !== '' ) {
				throw new Error(
					`PHP logged this:\n${ readFileSync( site.log, 'utf8' ).slice( 0, 4000 ) }`
				);
			}
			results.push( {
				...what,
				seconds,
				queries: requests.reduce(
					( sum, [ queries = 0 ] ) => sum + queries,
					0
				),
				memory: Math.max(
					...requests.map( ( [ , bytes = 0 ] ) => bytes )
				),
			} );
			console.error(
				`${ what.name }: ${ what.rows } rows in ${ seconds.toFixed( 1 ) } s`
			);
			return value;
		},

		async stop() {
			await server.stop();
			await site.destroy();
		},
	};
}
