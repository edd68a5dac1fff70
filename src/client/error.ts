import { wordForeignAnswer } from '../messages/failures';

/**
 * - refused: WordPress answered with an error that asking again will not change.
 * - login: the nonce or the login has expired.
 * - busy: another request holds the job, or the host asks us to slow down.
 * - waiting: another job is writing the same kind of records, for however long that takes.
 * - too-large, timeout: a smaller request may pass.
 * - blocked: something in front of WordPress, such as a firewall, refused it.
 * - crashed: PHP ended without an answer.
 * - unreachable: no answer came.
 */
export type Failure =
	| 'refused'
	| 'login'
	| 'busy'
	| 'waiting'
	| 'too-large'
	| 'timeout'
	| 'blocked'
	| 'crashed'
	| 'unreachable';

export class ApiError extends Error {
	constructor(
		readonly failure: Failure,
		message: string,
		/** 0 when there was no response. */
		readonly status = 0,
		readonly code = '',
		/** Seconds, from a Retry-After header. */
		readonly retryAfter = 0
	) {
		super( message );
		this.name = 'ApiError';
	}
}

/** For an answer that has the right shape and cannot be true, such as the same page of a list again. */
export function staleAnswer(): ApiError {
	return new ApiError( 'refused', wordForeignAnswer(), 200 );
}

/** For a request that can be done without, since the command may be newer than the site's plugin. */
export function ignoreMissingRoute( error: unknown ): undefined {
	if ( error instanceof ApiError && error.code === 'rest_no_route' ) {
		return undefined;
	}
	throw error;
}
