import type { Api } from '../api/client';
import { staleAnswer } from '../api/error';
import type { Forecast, Job } from '../api/types';
import type { Control } from './control';
import { persist } from './patience';

const MAX_LISTED = 50;

// A step that only tidies up moves no count, but it takes its time. A cache answers at once, and without end.
const MAX_IDLE_ANSWERS = 100;
const IDLE_MS = 1000;

/** What an undo would do, added up over the whole journal. */
export async function foreseeUndo(
	api: Api,
	control: Control,
	job: number
): Promise< Forecast > {
	const { next, ...total } = await persist( api, control, () =>
		api.foreseeUndo( job )
	);

	for ( let from = next; from !== null; ) {
		const at = from;
		const page = await persist( api, control, () =>
			api.foreseeUndo( job, at )
		);

		if ( page.next === at ) {
			throw staleAnswer();
		}
		for ( const name of Object.keys(
			total.counts
		) as ( keyof Forecast[ 'counts' ] )[] ) {
			total.counts[ name ] += page.counts[ name ];
		}
		total.kept.push(
			...page.kept.slice( 0, MAX_LISTED - total.kept.length )
		);
		from = page.next;
	}
	total.kept.sort( ( a, b ) => a.row - b.row );
	return total;
}

/** Undoes a job, or what is left of an undo that was interrupted. */
export async function runUndo(
	api: Api,
	control: Control,
	id: number,
	insist: boolean,
	onProgress: ( job: Job ) => void
): Promise< Job > {
	let before = '';
	let idle = 0;

	for ( let first = true; ; first = false ) {
		const reopen = first;
		const asked = Date.now();
		const job = await persist( api, control, () =>
			api.undoBatch( id, { insist, reopen } )
		);

		if ( job.state === 'undone' ) {
			return job;
		}
		const progress = `${ job.undone } ${ job.kept }`;

		idle =
			progress === before && Date.now() - asked < IDLE_MS ? idle + 1 : 0;
		before = progress;
		if ( idle > MAX_IDLE_ANSWERS ) {
			throw staleAnswer();
		}
		onProgress( job );
	}
}
