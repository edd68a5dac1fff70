import type { Job } from '../api/types';
import type { Api } from '../client/client';
import { Control } from '../client/control';
import { ApiError } from '../client/error';
import { withRetry } from '../client/retry';
import type { ReadOptions } from '../formats/csv';
import { savedLayoutOf } from '../formats/csv/saved-layout';
import type { Mapping } from '../recipe/mapping';
import type { OpenedFile } from '../review/opened-file';
import type { Review } from '../review/review';
import { isObject, listOf, shape, text, parseJson } from '../values/shapes';
import { pendingTask } from './background';

/** What a job stores so that it can be continued from the same file. */
export interface Choices {
	version: 1;
	reading: ReadOptions;
	mapping: Mapping;
}

/** An earlier import of the same file. */
export interface EarlierImport {
	job: Job;
	/** Set when the job is the user's own, and can be continued. */
	choices?: Choices;
}

/** Starts the review's job, or takes up the one that it continues. */
export async function startJob(
	api: Api,
	control: Control,
	review: Review
): Promise< number > {
	const { file, recipe } = review;
	const identity = {
		file_name: file.name,
		file_hash: await file.hash(),
		headers: Object.fromEntries(
			recipe.steps.map( ( { field, column } ) => [
				field.name,
				file.table.columns[ column ] ?? field.label,
			] )
		),
		rows: review.size,
	};
	const start = () => api.startJob( recipe.settings, identity );
	const id = review.job ?? ( await withRetry( api, control, start ) ).id;
	const choices: Choices = {
		version: 1,
		// Pins the guesses, which depend on the user's language.
		reading: {
			encoding: file.table.encoding,
			layout: savedLayoutOf( file.table ),
		},
		mapping: review.storable,
	};

	try {
		await withRetry( api, control, () =>
			api.saveChoices( id, JSON.stringify( choices ) )
		);
	} catch ( error ) {
		// If a firewall refuses the user's edits, the job still runs. It only cannot be continued after an
		// interruption.
		if (
			! ( error instanceof ApiError ) ||
			! [ 'blocked', 'too-large' ].includes( error.failure )
		) {
			throw error;
		}
	}
	return id;
}

/** The background job for a file with the same bytes, or else the last import of one that has not been undone. */
export async function findEarlier(
	api: Api,
	file: OpenedFile
): Promise< EarlierImport | undefined > {
	const hash = await file.hash();
	const { jobs } = await withRetry( api, new Control(), () =>
		api.jobs( { file_hash: hash } )
	);
	const handedOver = jobs.find( pendingTask );

	if ( handedOver ) {
		return { job: handedOver };
	}
	for ( const job of jobs.filter( ( { state } ) => state !== 'undone' ) ) {
		const continuable = job.state === 'running' && job.own;
		const { choices: stored } = continuable
			? await withRetry( api, new Control(), () => api.job( job.id ) )
			: { choices: '' };

		if ( stored || job.counts.create + job.counts.update > 0 ) {
			return { job, choices: readChoices( stored ) };
		}
	}
	return undefined;
}

// Any client may have stored any text. A job whose choices are not ours cannot be continued from here.
function readChoices( stored: string ): Choices | undefined {
	const isChoices = shape( {
		reading: isObject,
		mapping: shape( {
			target: text,
			type: text,
			columns: listOf( isObject ),
		} ),
	} );
	const choices = parseJson( stored );

	return isChoices( choices ) ? ( choices as Choices ) : undefined;
}
