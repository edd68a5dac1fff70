import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { ignoreMissingRoute } from '../client/error';
import { withRetry } from '../client/retry';

/**
 * Takes back the row that a job was writing when it was interrupted, so that the review sees no half-written record.
 */
export async function recoverJob(
	api: Api,
	control: Control,
	job: number
): Promise< void > {
	await withRetry( api, control, () => api.recoverJob( job ) ).catch(
		ignoreMissingRoute
	);
}
