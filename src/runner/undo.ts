import type {
	Entry,
	Forecast,
	ForecastOptions,
	Job,
	Problem,
} from '../api/types';
import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { staleAnswer } from '../client/error';
import { withRetry } from '../client/retry';

const MAX_LISTED = 50;

// Many quick answers without progress come from a cache. A real step that only cleans up changes no count, but is slow.
const MAX_IDLE_ANSWERS = 100;
const IDLE_MS = 1000;

/** What an undo would do, added up over the whole journal. */
export async function foreseeUndo(
	api: Api,
	control: Control,
	job: number,
	options: ForecastOptions
): Promise< Forecast > {
	const { next, ...total } = await withRetry( api, control, () =>
		api.foreseeUndo( job, options )
	);

	for ( let from = next; from !== null; ) {
		const at = from;
		const page = await withRetry( api, control, () =>
			api.foreseeUndo( job, options, at )
		);

		if ( page.next === at ) {
			throw staleAnswer();
		}
		addTo( total.counts, page.counts );
		addTo( total.side_counts, page.side_counts );
		total.kept = total.kept
			.concat( page.kept )
			.slice( 0, options.all ? undefined : MAX_LISTED );
		from = page.next;
	}
	total.kept.sort( ( a, b ) => a.row - b.row );
	return total;
}

function addTo< Name extends string >(
	total: Record< Name, number >,
	more: Record< Name, number >
): void {
	for ( const name of Object.keys( total ) as Name[] ) {
		total[ name ] += more[ name ];
	}
}

/** How many rows an undo would take back, and how many records, terms and images it would leave. */
export function countForecast(
	{ counts, side_counts: side }: Forecast,
	insist: boolean
): Pick< Job, 'undone' | 'kept' > {
	const going = counts.delete + counts.restore + counts.gone;
	const staying = counts.forbidden + side.edited + side.in_use;

	return insist
		? { undone: going + counts.edited, kept: staying }
		: { undone: going, kept: staying + counts.edited };
}

/** Why an undo leaves a row's record, terms or image alone. Its other problems are the import's. */
export function reasonsToKeep( { problems = [] }: Entry ): Problem[] {
	return problems.filter( ( { code } ) => code.startsWith( 'undo_' ) );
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
		const job = await withRetry( api, control, () =>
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
