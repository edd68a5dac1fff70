import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const FIXTURES = join( import.meta.dirname, '../fixtures/release' );

/** @typedef {Awaited<ReturnType<typeof startSite>>} Site */

const SUPPORT = join( import.meta.dirname, '../php/Release' );

const LOG_REQUESTS = `add_filter( 'rest_post_dispatch', function ( $response, $server, $request ) {
	$exchange = array( 'user' => wp_get_current_user()->user_login ?: '', 'method' => $request->get_method(), 'path' => substr( $request->get_route(), 12 ),
		'query' => (object) array_diff_key( $request->get_query_params(), array( 'rest_route' => true ) ), 'body' => $request->get_body(),
		'status' => $response->get_status(), 'answer' => $response->get_data() );
	file_put_contents( ABSPATH . '../requests.log', json_encode( $exchange ) . "\\n", FILE_APPEND );
	return $response;
}, 10, 3 );`;

// Wording, times, addresses, digests and hints for guessing may change. Only their type is recorded.
const TYPE_ONLY =
	/^(message|label|help|started|expires|url|download|stalled|locale|claim|reserves|provides|needs|aliases|synonyms|optional|max_length|max_bytes)$/;

/**
 * Installs and serves the release.
 *
 * @param {string} checkout
 */
export async function startSite( checkout ) {
	/** @param {string} path */
	const tool = ( path ) => import( join( checkout, 'tools', path ) );
	const { createSite, runScript } = await tool( 'site/site.mjs' );
	const { freeUrl, serve } = await tool( 'site/server.mjs' );
	const { getCore } = await tool( 'wordpress/core.mjs' );
	const { findChromium } = await tool( 'system/requirements.mjs' );
	const installed = await createSite( {
		core: await getCore(),
		url: await freeUrl(),
	} );
	const server = await serve( installed );

	const site = {
		url: String( installed.url ),
		home: String( installed.home ),
		chromium: findChromium(),

		/**
		 * Runs the body of a PHP function.
		 *
		 * @param {string}  code
		 * @param {unknown} [args]
		 */
		async php( code, args = null ) {
			const classes = [ 'Released_Site', 'Public_Type' ].map(
				( name ) =>
					`require '${ SUPPORT }/${ name }.php'; class_alias( 'Rowferry\\Tests\\Release\\${ name }', '${ name }' );`
			);
			const input = { code: classes.join( '' ) + code, args };

			return JSON.parse(
				await runScript( installed, 'evaluate.php', input )
			);
		},

		/**
		 * Does some work while a must-use plugin is there.
		 *
		 * @template Result
		 * @param {string}                code
		 * @param {() => Promise<Result>} work
		 */
		async withPlugin( code, work ) {
			const file = plugin( `plugin-${ Date.now() }`, code );

			return work().finally( () => rmSync( file ) );
		},

		/**
		 * @param {string} method
		 * @param {string} path
		 * @param {Object} [data]
		 * @param {string} [user]
		 */
		async call( method, path, data, user = 'admin' ) {
			const address = `${ site.url }/wp-json/rowferry/v1${ path }`;
			const response = await fetch( address, {
				method,
				body: data && JSON.stringify( data ),
				headers: {
					'content-type': 'application/json',
					...( user && {
						authorization: `Basic ${ btoa( `${ user }:any` ) }`,
					} ),
				},
			} );

			return response.json();
		},

		/** @param {string[]} args */
		node: ( ...args ) =>
			run( process.execPath, [
				join( checkout, 'build/cli.js' ),
				...args,
				`--url=${ installed.url }`,
				'--user=admin',
				'--json',
			] ),

		/** @param {string[]} args */
		wp: ( ...args ) =>
			run( 'php', [
				join( checkout, 'vendor/wp-cli/wp-cli/php/boot-fs.php' ),
				`--path=${ installed.dir }`,
				'--allow-root',
				'rowferry',
				...args,
			] ),

		/**
		 * Imports a text with the Node command, and gives the job's number.
		 *
		 * @param {string}   name
		 * @param {string}   csv
		 * @param {string[]} flags
		 */
		async import( name, csv, ...flags ) {
			const file = join( site.home, `${ name }.csv` );

			writeFileSync( file, csv );
			const report = await site.node( 'import', file, ...flags );

			process.stdout.write( `${ name }: ${ report }` );
			return Number( JSON.parse( report ).job );
		},

		/**
		 * Loads the recorded database, and gives the requests that some work then makes, with their answers.
		 *
		 * @param {() => Promise<void>} work
		 */
		async listen( work ) {
			const log = join( site.home, 'requests.log' );

			writeFileSync( log, '' );
			await site.php( 'Released_Site::load();' );
			await site.withPlugin( LOG_REQUESTS, work );

			// Each run of the command asks for the same targets and fields.
			return readFileSync( log, 'utf8' )
				.trim()
				.split( '\n' )
				.filter(
					( line, index, lines ) =>
						! line.includes( '"path":"\\/import' ) ||
						lines.indexOf( line ) === index
				)
				.map( ( line ) => JSON.parse( line, keepWhatIsPromised ) );
		},

		async stop() {
			process.stderr.write( readFileSync( installed.log ) );
			await server.stop();
			await installed.destroy();
		},
	};

	/**
	 * @param {string} name
	 * @param {string} code
	 */
	function plugin( name, code ) {
		const file = `${ installed.dir }/wp-content/mu-plugins/${ name }.php`;

		writeFileSync( file, `<?php ${ code }` );
		return file;
	}

	plugin( 'host', `require '${ FIXTURES }/plugins/host.php';` );
	return site;
}

/**
 * @param {string}  key
 * @param {unknown} value
 */
function keepWhatIsPromised( key, value ) {
	// A new record's number depends on the database's counters, and an export's name on the day.
	const isRecordNumber = key === 'id' && /^\d+$/.test( String( value ) );
	const varies =
		( isRecordNumber && typeof value === 'string' ) ||
		( key === 'file_name' && /\d{4}-\d\d-\d\d/.test( String( value ) ) );

	if ( key === 'key' && value === false ) {
		// A field may become one that rows can be matched on.
		return '<boolean>';
	}
	if ( varies || TYPE_ONLY.test( key ) ) {
		const names = { object: 'array', number: 'integer' };

		return `<${ Reflect.get( names, typeof value ) ?? typeof value }>`;
	}
	return value;
}

/**
 * Gives a command's output, whatever its exit status. Its `child` can be killed.
 *
 * @param {string}   program
 * @param {string[]} args
 */
function run( program, args ) {
	const env = { ...process.env, ROWFERRY_PASSWORD: 'any' };
	const child = execFile( program, args, { env } );
	let printed = '';

	child.stdout?.on( 'data', ( text ) => ( printed += text ) );
	child.stderr?.pipe( process.stderr );

	/** @type {Promise<string>} */
	const output = new Promise( ( resolve ) =>
		child.on( 'close', () => resolve( printed ) )
	);

	return Object.assign( output, { child } );
}
