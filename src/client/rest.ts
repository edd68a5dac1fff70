import { wordFailure } from '../messages/failures';
import { isAnswerOf } from './answers';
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

	get< T >( path: string, query?: Record< string, string > ): Promise< T > {
		return this.request(
			'GET',
			query ? `${ path }?${ new URLSearchParams( query ) }` : path
		);
	}

	post< T >( path: string, data?: object ): Promise< T > {
		return this.request( 'POST', path, data );
	}

	private async request< T >(
		method: Request[ 'method' ],
		path: string,
		data?: object
	): Promise< T > {
		const signal = AbortSignal.timeout( TIMEOUT_MS );

		try {
			const response = await this.transport.send( {
				method,
				path: `/rowferry/v1${ path }`,
				body: data && JSON.stringify( data, wellFormed ),
				signal,
			} );

			return ( await readResponse( response, ( body ) =>
				isAnswerOf( method, path, body )
			) ) as T;
		} catch ( error ) {
			if ( error instanceof ApiError ) {
				throw error;
			}
			const failure = signal.aborted ? 'timeout' : 'unreachable';

			throw new ApiError( failure, wordFailure( failure, 0 ) );
		}
	}
}

// PHP refuses a whole body over half of a surrogate pair, which shortening a text can leave.
function wellFormed( _key: string, value: unknown ): unknown {
	return typeof value === 'string'
		? value.replace( /\p{Cs}/gu, '\uFFFD' )
		: value;
}
