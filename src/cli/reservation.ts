import type { Settings } from '../api/types';
import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { ignoreMissingRoute } from '../client/error';
import { withRetry } from '../client/retry';
import { randomToken } from '../values/random-token';

export interface Reservation {
	/** Sent with the job's batches, which take the reservation over. */
	name: string;
	release: () => Promise< void >;
}

/** Waits until other jobs of the same kind have finished, and keeps later ones waiting until it is released. */
export async function reserve(
	api: Api,
	control: Control,
	settings: Settings
): Promise< Reservation | undefined > {
	const name = randomToken();
	const taken = await withRetry( api, control, () =>
		api.reserve( settings, name )
	).catch( ignoreMissingRoute );

	if ( ! taken ) {
		return undefined;
	}

	// Renewals are refused once the job has the reservation. If a renewal fails earlier, the first batch waits again.
	let renewal: Promise< unknown > | undefined;
	const renew = () => {
		renewal ??= api
			.reserve( settings, name )
			.catch( () => {} )
			.finally( () => ( renewal = undefined ) );
	};
	const timer = setInterval( renew, Math.max( 1, taken.seconds ) * 333 );

	// A command that fails before it can release the reservation still has to end.
	timer.unref();

	return {
		name,
		async release() {
			clearInterval( timer );
			await renewal;
			// The reservation expires by itself if this request fails.
			await api.reserve( settings, name, true ).catch( () => {} );
		},
	};
}
