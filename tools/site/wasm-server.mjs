// Serves a site with PHP as WebAssembly, one request at a time.
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';

const [ url = '', documentRoot, packages = '', version ] =
	process.argv.slice( 2 );
const load = createRequire( join( packages, 'package.json' ) );
const { loadNodeRuntime, useHostFilesystem: mountHost } =
	load( '@php-wasm/node' );
const { PHP, PHPRequestHandler } = load( '@php-wasm/universal' );

const php = new PHP(
	await loadNodeRuntime( version, { emscriptenOptions: { processId: 1 } } )
);
mountHost( php );

const handler = new PHPRequestHandler( {
	php,
	documentRoot,
	absoluteUrl: url,
	// The server would otherwise keep one login for all clients.
	cookieStore: false,
	getFileNotFoundAction: () => ( {
		type: 'internal-redirect',
		uri: '/index.php',
	} ),
} );
const { hostname, port } = new URL( url );

createServer( async ( request, response ) => {
	try {
		const answer = await handler.request( {
			method: request.method,
			url: request.url,
			headers: request.headers,
			body: new Uint8Array( await buffer( request ) ),
		} );
		response
			.writeHead( answer.httpStatusCode, answer.headers )
			.end( answer.bytes );
	} catch ( error ) {
		response.writeHead( 500 ).end( String( error ) );
	}
} ).listen( Number( port ), hostname );
