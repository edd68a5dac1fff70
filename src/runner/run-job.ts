import type { BatchRow, Job, Result } from '../api/types';
import type { Api } from '../client/client';
import { Control } from '../client/control';
import { staleAnswer } from '../client/error';
import { withRetry } from '../client/retry';
import { sendRows } from '../client/send-rows';
import type { Row } from '../formats/csv';
import type { Review } from '../review/review';
import { toSend } from '../review/to-send';
import { sendByLevel, type Chunks } from './by-level';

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
	const send = ( chunks: Chunks< Outgoing > ) =>
		sendRows( chunks, {
			api,
			control,
			send: ( batch ) => api.sendBatch( job, batch, reservation ),
			onAnswers: ( answers ) =>
				onResults(
					answers.map( ( [ row, result ] ) => [ row.source, result ] )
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

	const ended = await withRetry( api, new Control(), () =>
		api.endJob( job, control.cancelled ? 'cancelled' : 'done' )
	);

	if ( ended.id !== job || ended.state === 'running' ) {
		throw staleAnswer();
	}
	return ended;
}

type Outgoing = BatchRow & { source: Row };
