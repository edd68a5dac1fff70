import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Reply {
	status: number;
	body: string;
	headers?: Record< string, string >;
}

export interface Passing {
	/** Which batch of an import this request is, from 1, or 0 for any other request. */
	batch: number;
	body: string;
	/** Sends the request to the site, once for each call. */
	forward: () => Promise< Reply >;
}

/** Gives the reply, or `hang-up` to close the connection without one. */
export type Fault = (
	request: Passing
) => Promise< Reply | 'hang-up' > | Reply | 'hang-up';

/** Puts a proxy on loopback in front of a site for as long as `work` runs. */
export async function throughProxy< T >(
	site: string,
	fault: Fault,
	work: ( url: string ) => Promise< T >
): Promise< T > {
	let batches = 0;
	const server = createServer( async ( request, response ) => {
		const { method, url = '', headers } = request;
		const body = await text( request );
		const forward = async () => {
			const answer = await fetch( site + url, {
				method,
				body: body || undefined,
				headers: {
					authorization: headers.authorization ?? '',
					'content-type': headers[ 'content-type' ] ?? '',
				},
			} );

			return { status: answer.status, body: await answer.text() };
		};
		const batch = url.includes( 'batches' ) ? ++batches : 0;

		answerWith( response, await fault( { batch, body, forward } ) );
	} );

	await once( server.listen( 0, '127.0.0.1' ), 'listening' );
	try {
		return await work(
			`http://127.0.0.1:${ ( server.address() as AddressInfo ).port }`
		);
	} finally {
		server.closeAllConnections();
		server.close();
	}
}

/** A page of HTML, as a server in front of WordPress sends it. */
export function errorPage( status: number, retryAfter?: string ): Reply {
	return {
		status,
		body: `<html><body><h1>Error ${ status }</h1></body></html>`,
		headers: retryAfter ? { 'retry-after': retryAfter } : {},
	};
}

function answerWith( response: ServerResponse, reply: Reply | 'hang-up' ) {
	if ( reply === 'hang-up' ) {
		response.destroy();
	} else {
		response.writeHead( reply.status, reply.headers ).end( reply.body );
	}
}
