import type { Api } from '../client/client';
import { staleAnswer } from '../client/error';
import type { BatchRow, Job, Result } from '../api/types';
import type { Row } from '../formats/csv';
import { toSend } from '../review/to-send';
import { sendByLevel } from './by-level';
import { Control } from '../client/control';
import { persist } from '../client/retry';
import type { Review } from '../review/review';
import { sendRows } from '../client/send-rows';

export type OnResults = (
	results: [ Row, Result ][]
) => Promise< void > | void;

/** Imports the rows of a review, parents before their children, and ends the job. Safe to call again after a failure. */
export async function runJob(
	api: Api,
	control: Control,
	review: Review,
	job: number,
	onResults: OnResults,
	reservation?: string
): Promise< Job > {
	const send = (
		chunks: AsyncIterable< Outgoing[] > | Iterable< Outgoing[] >
	) =>
		sendRows( chunks, {
			api,
			control,
			send: ( batch ) => api.sendBatch( job, batch, reservation ),
			onAnswers: ( answers ) =>
				onResults(
					answers.map( ( [ { source }, result ] ) => [
						source,
						result,
					] )
				),
		} );

	try {
		await sendByLevel(
			review,
			( row ) => toSend( row, review.recipe ),
			send
		);
	} catch ( error ) {
		if ( ! control.cancelled ) {
			throw error;
		}
	}

	const ended = await persist( api, new Control(), () =>
		api.endJob( job, control.cancelled ? 'cancelled' : 'done' )
	);

	if ( ended.id !== job || ended.state === 'running' ) {
		throw staleAnswer();
	}
	return ended;
}

type Outgoing = BatchRow & { source: Row };
