import type { Api } from '../api/client';
import { ApiError } from '../api/error';
import type { Settings } from '../api/types';
import type { Control } from './control';
import { persist } from './patience';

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
	const name = crypto.getRandomValues( new Uint32Array( 4 ) ).join( '-' );
	const taken = await persist( api, control, () =>
		api.reserve( settings, name )
	).catch( ignoreMissingRoute );

	if ( ! taken ) {
		return undefined;
	}

	// A renewal is refused once the job has the reservation. If one fails before that, the first batch waits again.
	let renewal: Promise< unknown > | undefined;
	const renew = () => {
		renewal ??= api
			.reserve( settings, name )
			.catch( () => {} )
			.finally( () => ( renewal = undefined ) );
	};
	const timer = setInterval( renew, Math.max( 1, taken.seconds ) * 333 );

	return {
		name,
		async release() {
			clearInterval( timer );
			await renewal;
			// It expires by itself if this does not arrive.
			await api.reserve( settings, name, true ).catch( () => {} );
		},
	};
}

/** Takes back the row on which a job was cut off, which the review would otherwise find half written. */
export async function recoverJob(
	api: Api,
	control: Control,
	job: number
): Promise< void > {
	await persist( api, control, () => api.recoverJob( job ) ).catch(
		ignoreMissingRoute
	);
}

// The command may be newer than the site's plugin.
function ignoreMissingRoute( error: unknown ): undefined {
	if ( error instanceof ApiError && error.code === 'rest_no_route' ) {
		return undefined;
	}
	throw error;
}
