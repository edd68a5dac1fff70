import type { Api } from './client';
import type { Control } from './control';
import { ApiError } from './error';

// About a minute of failures in a row, or of waiting for a job's lock, which lasts half as long.
const MAX_FAILURES = 9;
const MAX_BUSY = 40;
const MAX_LOGINS = 3;

const WAITING_SECONDS = 1;

/** Decides whether a failed request is tried again, and waits until then. Only the wait for another job has no bound. */
export class Retry {
	private failures = 0;
	private busy = 0;
	private logins = 0;
	private waiting = false;

	constructor(
		private readonly api: Api,
		private readonly control: Control
	) {}

	succeeded(): void {
		if ( this.waiting || this.failures + this.busy + this.logins > 0 ) {
			this.control.onWait?.( null );
		}
		this.failures = this.busy = this.logins = 0;
		this.waiting = false;
	}

	/** Returns when it is time for another try, and throws the error when there is to be none. */
	async after( error: unknown ): Promise< void > {
		if ( ! ( error instanceof ApiError ) ) {
			throw error;
		}

		const { logIn } = this.api.transport;
		const { failure, retryAfter } = error;

		if ( failure === 'waiting' ) {
			// The site is answering, so failures that are spread over a long wait do not add up.
			this.failures = this.busy = this.logins = 0;
			this.waiting = true;
			return this.wait( error, WAITING_SECONDS );
		}
		if ( failure === 'login' && logIn && ++this.logins <= MAX_LOGINS ) {
			return logIn();
		}
		if ( failure === 'busy' && ++this.busy <= MAX_BUSY ) {
			return this.wait(
				error,
				retryAfter || Math.min( 2, this.busy / 4 )
			);
		}
		if (
			[ 'crashed', 'timeout', 'unreachable' ].includes( failure ) &&
			++this.failures <= MAX_FAILURES
		) {
			// Each killed request leaves a lock of its own, so the wait for locks starts again.
			this.busy = 0;
			return this.wait( error, retryAfter || 2 ** this.failures / 16 );
		}
		throw error;
	}

	private wait( cause: ApiError, seconds: number ): Promise< void > {
		this.control.onWait?.( cause );
		return this.control.sleep( Math.min( 60, seconds ) );
	}
}

/** Repeats a request until it succeeds or Retry gives up. The request must be harmless to repeat. */
export async function withRetry< T >(
	api: Api,
	control: Control,
	request: () => Promise< T >
): Promise< T > {
	const retry = new Retry( api, control );

	for (;;) {
		await control.proceed();
		try {
			const result = await request();

			retry.succeeded();
			return result;
		} catch ( error ) {
			await retry.after( error );
		}
	}
}
