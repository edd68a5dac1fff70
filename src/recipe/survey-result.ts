import type { DateSurvey } from '../values/dates';
import type { NumberSurvey } from '../values/numbers';
import type { ListSurvey } from './lists';

/** What only the whole file can tell, by column. A computed field is under its `computedColumn()`. */
export interface Survey {
	rows: number;
	/** How many of those the filters skip. The rest is about the others. */
	skipped?: number;
	/** How many have a cell that a filter cannot compare. */
	incomparable?: number;
	dates: Record< number, ReturnType< DateSurvey[ 'result' ] > >;
	lists: Record< number, ReturnType< ListSurvey[ 'result' ] > >;
	numbers: Record< number, ReturnType< NumberSurvey[ 'result' ] > >;
	/** The columns that formulas read: the numbers that they calculate with, and whether the cells are HTML. */
	inputs?: Record<
		number,
		Partial< Survey[ 'numbers' ][ number ] > & { content?: 'html' | 'text' }
	>;
}

export const NO_SURVEY: Survey = { rows: 0, dates: {}, lists: {}, numbers: {} };
