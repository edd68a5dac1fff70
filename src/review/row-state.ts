import type { Outcome, Plan, Problem } from '../api/types';
import type { Clash } from '../messages/clashes';

/** What rows with the same problem have in common. There is one object for each, which their lines share. */
export interface Cause extends Omit< Problem, 'message' > {
	/** The message of the first such row. */
	example: string;
}

/** Something that will be created beside the records, such as a term. Shared like a cause. */
export interface Addition {
	field: string;
	path: string[];
}

/** What is kept in memory of each row. Its cells and messages are in the page store. */
export interface RowState extends Pick<
	Plan,
	'row' | 'claim' | 'reserves' | 'numbered' | 'moves' | 'provides' | 'needs'
> {
	page: number;
	/** As the server planned the row on its own. */
	planned: Outcome;
	causes?: Cause[];
	/** The mapped fields that an update changes. Shared like a cause. */
	changes?: string[];
	additions?: Addition[];
	/** What the row adds to the summary. Shared like a cause. */
	effects?: string[];
	/** The cause if no row provides what this one needs. */
	unmet?: Cause;
	uniques?: string[];
	leftOut?: boolean;
	clash?: Clash;
	/** Rows are imported level by level: a row that needs another is one above it. */
	level: number;
}

export function outcomeOf( state: RowState ): Outcome {
	if ( state.leftOut ) {
		return 'skip';
	}
	return state.clash ? 'error' : state.planned;
}

// A row that is left out, or that clashes with another, does nothing.
export function effectsOf( state: RowState ): string[] {
	return ( ! state.leftOut && ! state.clash && state.effects ) || [];
}

export function writes( state: RowState ): boolean {
	const outcome = outcomeOf( state );

	return outcome === 'create' || outcome === 'update';
}
