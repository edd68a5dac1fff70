import { wordFailure } from '../messages/failures';
import { ApiError, type Failure } from './error';

interface RestError {
	code: string;
	message: string;
}

export async function readResponse( response: Response ): Promise< unknown > {
	const { status } = response;
	const body = parseLeniently( await response.text() );

	if ( response.ok && body !== undefined && ! isRestError( body ) ) {
		return body;
	}

	const error = isRestError( body ) ? body : undefined;
	const failure = classify( status, error?.code );
	const ours =
		failure === 'refused' ||
		failure === 'login' ||
		error?.code.startsWith( 'rowferry_' );

	throw new ApiError(
		failure,
		error && ours ? error.message : wordFailure( failure, status ),
		status,
		error?.code,
		Number( response.headers.get( 'retry-after' ) ) || 0
	);
}

function classify( status: number, code?: string ): Failure {
	if ( code === 'rest_cookie_invalid_nonce' || ( status === 401 && code ) ) {
		return 'login';
	}
	if ( status === 429 || code === 'rowferry_busy' ) {
		return 'busy';
	}
	if ( status === 413 ) {
		return 'too-large';
	}
	if ( [ 408, 504, 522, 524 ].includes( status ) ) {
		return 'timeout';
	}
	if ( ! code && [ 400, 403, 406, 412, 418, 501 ].includes( status ) ) {
		return 'blocked';
	}
	if ( status === 500 || status === 502 || status < 300 ) {
		return 'crashed';
	}
	return status > 500 ? 'unreachable' : 'refused';
}

function isRestError( body: unknown ): body is RestError {
	return (
		typeof body === 'object' &&
		body !== null &&
		'code' in body &&
		typeof body.code === 'string' &&
		'message' in body &&
		typeof body.message === 'string'
	);
}

// A plugin that prints a notice while it loads, or at shutdown, leaves text around the JSON.
function parseLeniently( text: string ): unknown {
	const start = text.search( /\[?\{"|\[\]/ );
	const end = Math.max( text.lastIndexOf( '}' ), text.lastIndexOf( ']' ) );

	for ( const candidate of [ text, text.slice( start, end + 1 ) ] ) {
		try {
			const body: unknown = JSON.parse( candidate );

			// Some firewalls answer in JSON of their own, which has no REST error's code.
			if ( typeof body === 'object' && body !== null ) {
				return body;
			}
		} catch {
			// The next candidate may parse.
		}
	}
	return undefined;
}
