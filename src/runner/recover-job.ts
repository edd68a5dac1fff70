import type { Api } from '../api/client';
import { ignoreMissingRoute } from '../api/error';
import type { Control } from './control';
import { persist } from './patience';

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
