import type { Routes } from '../api/types';
import { wordFailure } from '../messages/failures';
import { ANSWERS } from './answers.generated';
import { ApiError } from './error';
import { readResponse } from './read-response';

export interface Request {
	method: 'GET' | 'POST';
	/** A REST route with its query, such as `/rowferry/v1/jobs?page=2`. */
	path: string;
	body?: string;
	signal: AbortSignal;
}

/** The page and the command line differ only in this. */
export interface Transport {
	/** Resolves with any response, and rejects when there is none. */
	send: ( request: Request ) => Promise< Response >;
	/** Resolves once requests are logged in again. */
	logIn?: () => Promise< void >;
}

const TIMEOUT_MS = 120_000;

/** Requests to the routes under `rowferry/v1`. Whatever goes wrong is thrown as an ApiError. */
export class Rest {
	constructor( private readonly transport: Transport ) {}

	/** Resolves only with JSON that fits the route's schema, which that of a cache, a firewall or another plugin does not. */
	async send< Name extends keyof Routes >(
		route: Name,
		args: Routes[ Name ][ 'args' ]
	): Promise< Routes[ Name ][ 'answer' ] > {
		const signal = AbortSignal.timeout( TIMEOUT_MS );

		try {
			const request = { ...encode( route, args ), signal };
			const response = await this.transport.send( request );
			const answer = await readResponse( response, ANSWERS[ route ] );

			return answer as Routes[ Name ][ 'answer' ];
		} catch ( error ) {
			if ( error instanceof ApiError ) {
				throw error;
			}
			const failure = signal.aborted ? 'timeout' : 'unreachable';

			throw new ApiError( failure, wordFailure( failure, 0 ) );
		}
	}
}

// The `id` goes into the path. The other arguments are the query of a GET, or the body of a POST.
function encode(
	route: keyof Routes,
	{ id, ...args }: Record< string, unknown >
): Omit< Request, 'signal' > {
	const path = route
		.replace( /^\w+ /, '/rowferry/v1' )
		.replace( '{id}', String( id ) );
	const hasArgs = Object.keys( args ).length > 0;

	if ( route.startsWith( 'POST' ) ) {
		const body = hasArgs ? JSON.stringify( args, wellFormed ) : undefined;

		return { method: 'POST', path, body };
	}

	const query = new URLSearchParams();

	for ( const [ name, value ] of Object.entries( args ) ) {
		if ( value !== undefined && value !== false ) {
			query.set( name, String( value ) );
		}
	}
	return { method: 'GET', path: `${ path }?${ query }`.replace( /\?$/, '' ) };
}

// PHP refuses a whole body over half of a surrogate pair, which shortening a text can leave.
function wellFormed( _key: string, value: unknown ): unknown {
	return typeof value === 'string'
		? value.replace( /\p{Cs}/gu, '\uFFFD' )
		: value;
}
