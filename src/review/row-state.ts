import type { Outcome, Plan, Problem } from '../api/types';
import type { Clash } from '../messages/clashes';

/** What rows with the same problem have in common. All those rows share one object, to save memory. */
export interface Cause extends Omit< Problem, 'message' > {
	/** The message of the first such row. */
	example: string;
}

/** Something that will be created beside the records, such as a term. Rows share the object. */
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
	/** The outcome that the server planned, before the check across rows. */
	planned: Outcome;
	causes?: Cause[];
	/** The mapped fields that an update changes. Rows with the same changes share the list. */
	changes?: string[];
	additions?: Addition[];
	/** What the row adds to the summary. Rows with the same effects share the list. */
	effects?: string[];
	/** The problem to report if no other row creates this row's parent. */
	unmet?: Cause;
	uniques?: string[];
	leftOut?: boolean;
	clash?: Clash;
	/** Rows are imported level by level: a child's level is one more than that of its parent's row. */
	level: number;
}

export function isError( { severity }: Pick< Problem, 'severity' > ): boolean {
	return severity === 'error';
}

export function outcomeOf( state: RowState ): Outcome {
	if ( state.leftOut ) {
		return 'skip';
	}
	return state.clash ? 'error' : state.planned;
}

// A row that is left out, or that clashes with another, does nothing.
export function effectsOf( state: RowState ): string[] {
	return state.leftOut || state.clash ? [] : ( state.effects ?? [] );
}

export function writes( state: RowState ): boolean {
	const outcome = outcomeOf( state );

	return outcome === 'create' || outcome === 'update';
}
