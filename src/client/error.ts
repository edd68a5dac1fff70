import { wordForeignAnswer, type Failure } from '../messages/failures';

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
