import type { Problem } from '../api/types';
import type { ReadProblem } from '../csv/problems';
import type { DateOrder } from '../values/dates';

/** A problem that is not worded yet. */
export type Finding = Pick< Problem, 'severity' | 'field' > &
	(
		| { code: 'reading'; problem: ReadProblem }
		| { code: 'invalid_date'; cell: string; order: DateOrder | null }
		| { code: 'rounded'; cell: string }
	);
