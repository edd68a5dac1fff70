import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { startService } from '../system/service.mjs';
import { serveWithNginx } from './nginx.mjs';
import { getPhpWasm, WASM_PHP } from './php-wasm.mjs';

const HOST = '127.0.0.1';
const WORKERS = 4;

const PHP_SETTINGS = [
	'opcache.enable_cli=1',
	// A server keeps its code in memory, and not in the files that the tests' other processes share.
	'opcache.file_cache=',
	'opcache.file_cache_only=0',
	// An edited file counts from the next request on.
	'opcache.revalidate_freq=0',
	// A common host's limits: the command line's php.ini has none.
	'memory_limit=128M',
	'max_execution_time=30',
];

/**
 * A loopback address on which nothing listens.
 *
 * @param {number} [preferredPort]
 * @return {Promise<string>} Such as `http://127.0.0.1:8881`.
 */
export async function freeUrl( preferredPort = 0 ) {
	const probe = createServer().listen( preferredPort, HOST );
	try {
		await once( probe, 'listening' );
	} catch ( error ) {
		if ( preferredPort === 0 ) {
			throw error;
		}
		return freeUrl();
	}
	const { port } = /** @type {import('node:net').AddressInfo} */ (
		probe.address()
	);
	await once( probe.close(), 'close' );
	return `http://${ HOST }:${ port }`;
}

/**
 * Serves a site with PHP's own web server, with nginx if ROWFERRY_SERVER says so, or with the version of PHP that ROWFERRY_PHP names.
 *
 * @param {import('./site.mjs').Site} site One whose address came from freeUrl().
 */
export async function serve( site ) {
	const port = Number( new URL( site.url ).port );
	const address = { host: HOST, port };
	if ( process.env.ROWFERRY_SERVER === 'nginx' ) {
		return serveWithNginx( site, address );
	}
	const log = join( site.home, 'server.log' );
	if ( WASM_PHP ) {
		return startService(
			process.execPath,
			[
				join( import.meta.dirname, 'wasm-server.mjs' ),
				site.url,
				site.dir,
				await getPhpWasm(),
				WASM_PHP,
			],
			{ address, log }
		);
	}
	return startService(
		'php',
		[
			...PHP_SETTINGS.flatMap( ( setting ) => [ '-d', setting ] ),
			'-S',
			`${ HOST }:${ port }`,
			'-t',
			site.dir,
			join( import.meta.dirname, 'php/router.php' ),
		],
		{
			address,
			log,
			env: { PHP_CLI_SERVER_WORKERS: String( WORKERS ) },
		}
	);
}
