import type { Job } from '../api/types';
import type { Api } from '../client/client';
import { Control } from '../client/control';
import { withRetry } from '../client/retry';
import type { Review } from '../review/review';
import { stageJob } from './stage-job';
import { startJob } from './start-job';

/** Hands a review over to the site's queue: starts its job, stages its rows and queues it. */
export class Handover {
	private job?: number;
	private staged = false;

	constructor(
		private readonly api: Api,
		private readonly control: Control,
		private readonly review: Review,
		private readonly onStart?: ( job: number ) => Promise< void >
	) {}

	/** Gives the job, queued or cancelled. After a failure, another call skips what is done. */
	async run( onProgress: ( rows: number ) => void ): Promise< Job > {
		const { api, control, review } = this;
		const id = ( this.job ??= await startJob(
			api,
			new Control(),
			review
		) );

		try {
			if ( ! this.staged ) {
				await this.onStart?.( id );
				await stageJob( api, control, review, id, onProgress );
				this.staged = true;
			}

			const job = await withRetry( api, control, () =>
				api.queueJob( id )
			);

			await control.proceed();
			return job;
		} catch ( error ) {
			if ( ! control.cancelled ) {
				throw error;
			}
		}
		return withRetry( api, new Control(), () =>
			api.endJob( id, 'cancelled' )
		);
	}
}
