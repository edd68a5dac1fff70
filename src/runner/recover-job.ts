import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { ignoreMissingRoute } from '../client/error';
import { withRetry } from '../client/retry';

/** Takes back the row on which a job was cut off, which the review would otherwise find half written. */
export async function recoverJob(
	api: Api,
	control: Control,
	job: number
): Promise< void > {
	await withRetry( api, control, () => api.recoverJob( job ) ).catch(
		ignoreMissingRoute
	);
}
