import type { BackgroundTask, Job } from '../api/types';

/** The background task that is responsible for finishing a job, even if the task has failed. */
export function pendingTask( {
	state,
	background,
}: Job ): BackgroundTask | null {
	return state === 'running' && background?.state !== 'cancelled'
		? background
		: null;
}

/** Whether the job will change without anyone asking it to. */
export function isInProgress( job: Job ): boolean {
	const task = pendingTask( job );

	return task ? task.state !== 'failed' : job.background?.state === 'queued';
}

/** Whether the job has rows that wait for a step. */
export function isQueued( job: Job ): boolean {
	return pendingTask( job )?.state === 'queued';
}
