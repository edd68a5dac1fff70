import type { BatchRow, Settings } from '../api/types';
import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { sendRows } from '../client/send-rows';
import { refusedCells } from '../review/refused-cells';
import type { Review, ReviewedRow } from '../review/review';
import { stampOf } from '../review/reviewed-row';
import { toSend } from '../review/to-send';
import { randomToken } from '../values/random-token';
import { sendByLevel } from './by-level';

/** Staged rows are stored, which a plain password never is. */
export function canStage( { fields }: Settings ): boolean {
	return ! fields.includes( 'user_pass_plain' );
}

/** Sends the rows of a review to the server, to be imported later. Calling it again starts over. */
export function stageJob(
	api: Api,
	control: Control,
	review: Review,
	job: number,
	onProgress: ( rows: number ) => void
): Promise< void > {
	const upload = randomToken();
	let sent = 0;

	// The server writes the file of failed rows, so it needs the cells of those that the review refused.
	const prepare = ( row: ReviewedRow ): BatchRow => {
		const { source, ...outgoing } = toSend( row, review.recipe );

		return row.plan.outcome === 'error'
			? {
					...outgoing,
					cells: refusedCells( source, review.recipe ),
					stamp: stampOf( row.original, review.recipe ),
				}
			: outgoing;
	};

	return sendByLevel( review, prepare, ( chunks ) =>
		sendRows( chunks, {
			api,
			control,
			send: ( batch ) => api.stageRows( job, upload, batch ),
			onAnswers( answers ) {
				sent += answers.length;
				onProgress( sent );
			},
		} )
	);
}
