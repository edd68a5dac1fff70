import type { Job } from '../../../api/types';
import type { Review } from '../../../review/review';
import type { Draft } from './draft';

export const ADDRESSES = {
	choose: '#import',
	continue: '#import/continue',
	map: '#import/columns',
	review: '#import/review',
	run: '#import/run',
} as const;

const RESULT = /^#import\/result\/(\d{1,9})$/;

/**
 * Where the user is. `job` is an unfinished job that the draft's review continues. A step that needs neither still
 * carries both, for the browser's Back and Forward.
 */
export type State =
	| { step: 'choose'; draft?: Draft; job?: number }
	/** After a reload, on the way to `address`. With `asks`, the user wants to choose the file again. */
	| { step: 'restore'; address: string; asks?: boolean; draft?: undefined }
	| { step: 'continue'; draft: Draft; job?: number }
	| { step: 'map'; draft: Draft; job?: number }
	| { step: 'check'; draft: Draft; job?: number }
	| { step: 'review'; draft: Draft; review: Review }
	/** `held` is set once the user has tried to go to another step. */
	| { step: 'run' | 'stage'; draft: Draft; review: Review; held?: boolean }
	| { step: 'done'; id: number; ended?: Job; draft?: Draft };

export function addressOf( state: State ): string {
	switch ( state.step ) {
		case 'restore':
			return state.address;
		case 'check':
			return ADDRESSES.review;
		case 'stage':
			return ADDRESSES.run;
		case 'done':
			return `#import/result/${ state.id }`;
		default:
			return ADDRESSES[ state.step ];
	}
}

/** The first step for a file that has been read. */
export function opened( draft: Draft, job?: number ): State {
	return { step: draft.earlier?.choices ? 'continue' : 'map', draft, job };
}

/** The unfinished job that a step continues. */
export function continuedJob( state: State ): number | undefined {
	if ( 'review' in state ) {
		return state.review.job;
	}
	return 'job' in state ? state.job : undefined;
}

/**
 * Where the browser's move to an address leads. No address starts an import or leaves one that runs, and a review
 * that was left is made again, since the site or the choices may have changed.
 *
 * @param canRestore Whether this tab has kept choices from before a reload.
 */
export function follow(
	state: State,
	hash: string,
	canRestore: boolean
): State {
	const address = hash || ADDRESSES.choose;
	const result = RESULT.exec( address );
	const isStep = Object.values< string >( ADDRESSES ).includes( address );
	const { draft } = state;

	// Other fragments, such as that of “Skip to main content”, are not ours.
	if ( address === addressOf( state ) || ! ( isStep || result ) ) {
		return state;
	}
	if ( state.step === 'run' || state.step === 'stage' ) {
		return { ...state, held: true };
	}
	// The import has ended while History was open.
	if ( state.step === 'done' && address === ADDRESSES.run ) {
		return state;
	}
	if ( result ) {
		return { step: 'done', id: Number( result[ 1 ] ), draft };
	}

	const job = continuedJob( state );

	if ( address === ADDRESSES.choose ) {
		return { step: 'choose', draft, job };
	}
	if ( ! draft ) {
		return canRestore ? { step: 'restore', address } : { step: 'choose' };
	}
	if ( address === ADDRESSES.review ) {
		return { step: 'check', draft, job };
	}
	return address === ADDRESSES.map
		? { step: 'map', draft, job }
		: opened( draft, job );
}

/**
 * Whether a step takes the place of the one before in the browser's history. So Back from a result leads to the
 * columns and not to a review that has been used up, and never to a step that would at once lead forward again.
 */
export function replaces( before: State, next: State ): boolean {
	const isPassing = [ 'restore', 'check', 'run', 'stage' ];

	return (
		isPassing.includes( before.step ) || addressOf( next ) === ADDRESSES.run
	);
}

/**
 * Where work that was restored on the way to an address goes on.
 *
 * @param job The unfinished job that its review was to continue.
 */
export function restored( draft: Draft, address: string, job?: number ): State {
	const { earlier } = draft;

	if ( draft.changed ) {
		return { step: 'map', draft };
	}
	// The job has ended since, or a later one has begun.
	if (
		job !== undefined &&
		! ( earlier?.choices && earlier.job.id === job )
	) {
		return opened( draft );
	}
	return follow( { step: 'choose', draft, job }, address, false );
}
