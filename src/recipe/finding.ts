import type { Problem } from '../api/types';
import type { ReadProblem } from '../formats/csv/problems';
import type { DateOrder } from '../values/dates';
import type { Breach } from './rules';

export type CellFinding = { cell: string } & (
	| { code: 'invalid_date'; order: DateOrder | null }
	| {
			code:
				| 'rounded'
				| 'ambiguous_cell'
				| 'invalid_email'
				| 'secret_withheld'
				| 'php_object'
				| 'php_damaged'
				| 'too_many_values';
	  }
	| Breach
);

/** A problem that is not worded yet. */
export type Finding = Pick< Problem, 'severity' | 'field' > &
	( { code: 'reading'; problem: ReadProblem } | CellFinding );
