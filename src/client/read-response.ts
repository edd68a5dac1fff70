import {
	wordFailure,
	wordForeignAnswer,
	type Failure,
} from '../messages/failures';
import { isObject, parseJson, shape, text as isText } from '../values/shapes';
import { ApiError } from './error';

interface RestError {
	code: string;
	message: string;
	data?: { status?: unknown; waiting?: unknown } | null;
}

export async function readResponse(
	response: Response,
	isExpected: ( body: unknown ) => boolean = () => true
): Promise< unknown > {
	const body = parseLeniently( await response.text() );
	const isAnswer = response.ok && body !== undefined && ! isRestError( body );

	if ( isAnswer && isExpected( body ) ) {
		return body;
	}

	const retryAfter = secondsUntil(
		response.headers.get( 'retry-after' ) ?? ''
	);

	// A plugin that prints JSON of its own and exits counts as a crash, since only one row may provoke it.
	if ( isAnswer ) {
		throw new ApiError(
			'crashed',
			wordForeignAnswer(),
			response.status,
			'',
			retryAfter
		);
	}

	const error = isRestError( body ) ? body : undefined;
	// Output ahead of WordPress's headers leaves every answer with a status of 200.
	const statusInBody = response.ok ? Number( error?.data?.status ) : 0;
	const status = statusInBody || response.status;
	const failure = classify( status, error );
	const hasUsefulMessage =
		failure === 'refused' ||
		failure === 'login' ||
		error?.code.startsWith( 'rowferry_' );

	throw new ApiError(
		failure,
		error && hasUsefulMessage
			? error.message
			: wordFailure( failure, status ),
		status,
		error?.code,
		retryAfter
	);
}

// Retry-After is a number of seconds or a date.
function secondsUntil( header: string ): number {
	const seconds = Number.isNaN( Number( header ) )
		? ( Date.parse( header ) - Date.now() ) / 1000
		: Number( header );

	return seconds > 0 ? seconds : 0;
}

function classify( status: number, error?: RestError ): Failure {
	const code = error?.code;

	if ( code === 'rowferry_busy' && error?.data?.waiting === true ) {
		return 'waiting';
	}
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
	return shape( { code: isText, message: isText } )( body );
}

// A plugin that prints while it loads, or at shutdown, leaves text around the JSON, and that text may hold JSON too.
function parseLeniently( text: string ): unknown {
	const whole = parse( text );

	if ( whole ) {
		return whole;
	}

	const starts = /\[?\{"|\[\]/g;
	let best = { length: 0, body: undefined as unknown };

	for ( let at = starts.exec( text ); at; at = starts.exec( text ) ) {
		const end = endOfValue( text, at.index );

		// The reply was cut short, and a complete value inside it must not pass for the whole.
		if ( end === undefined ) {
			break;
		}

		const body = parse( text.slice( at.index, end ) );

		if ( body && end - at.index > best.length ) {
			best = { length: end - at.index, body };
		}
		starts.lastIndex = end;
	}
	return best.body;
}

function endOfValue( text: string, start: number ): number | undefined {
	let depth = 0;
	let quoted = false;

	for ( let index = start; index < text.length; index++ ) {
		const character = text.charAt( index );

		if ( character === '"' ) {
			quoted = ! quoted;
		} else if ( quoted ) {
			index += character === '\\' ? 1 : 0;
		} else if ( '[{'.includes( character ) ) {
			depth++;
		} else if ( ']}'.includes( character ) && --depth === 0 ) {
			return index + 1;
		}
	}
	return undefined;
}

function parse( text: string ): object | undefined {
	const body = parseJson( text );

	return isObject( body ) ? body : undefined;
}
