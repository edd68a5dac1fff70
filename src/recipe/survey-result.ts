import type { DateSurvey } from '../values/dates';
import type { NumberSurvey } from '../values/numbers';
import type { ListSurvey } from './lists';

/** What only the whole file can tell, by column. */
export interface Survey {
	rows: number;
	dates: Record< number, ReturnType< DateSurvey[ 'result' ] > >;
	lists: Record< number, ReturnType< ListSurvey[ 'result' ] > >;
	numbers: Record< number, ReturnType< NumberSurvey[ 'result' ] > >;
}

export const NO_SURVEY: Survey = { rows: 0, dates: {}, lists: {}, numbers: {} };
