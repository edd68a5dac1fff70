import type { Api } from '../api/client';
import type { BatchRow, Job, Result } from '../api/types';
import type { Row } from '../csv';
import { Control } from './control';
import { persist } from './patience';
import type { Review } from './review';
import { sendRows } from './send-rows';

export type OnResults = (
	results: [ Row, Result ][]
) => Promise< void > | void;

/** Imports the rows of a review, parents before their children, and ends the job. Safe to call again after a failure. */
export async function runJob(
	api: Api,
	control: Control,
	review: Review,
	job: number,
	onResults: OnResults
): Promise< Job > {
	const send = (
		chunks: AsyncIterable< Outgoing[] > | Iterable< Outgoing[] >
	) =>
		sendRows( chunks, {
			api,
			control,
			send: ( batch ) => api.sendBatch( job, batch ),
			onAnswers: ( answers ) =>
				onResults(
					answers.map( ( [ { source }, result ] ) => [
						source,
						result,
					] )
				),
		} );
	const later: Outgoing[][] = [];

	async function* firstLevel() {
		for await ( const rows of review.rows() ) {
			for ( const row of rows.filter( ( { level } ) => level > 0 ) ) {
				( later[ row.level - 1 ] ??= [] ).push( review.toSend( row ) );
			}
			yield rows
				.filter( ( { level } ) => level === 0 )
				.map( ( row ) => review.toSend( row ) );
		}
	}

	try {
		await send( firstLevel() );
		for ( const level of later ) {
			await send( [ level ] );
		}
	} catch ( error ) {
		if ( ! control.cancelled ) {
			throw error;
		}
	}
	return persist( api, new Control(), () =>
		api.endJob( job, control.cancelled ? 'cancelled' : 'done' )
	);
}

type Outgoing = BatchRow & { source: Row };
