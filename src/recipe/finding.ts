import type { Problem } from '../api/types';
import type { ReadProblem } from '../formats/csv/problems';
import type { DateOrder } from '../values/dates';
import type { Fault } from './formula/syntax';
import type { Rejection } from './row-filter';
import type { Breach } from './rules';

/** `column` is the header of the formula's column that has the cell. */
export interface FormulaFinding {
	code: Exclude< Fault[ 'code' ], 'ambiguous_cell' > | 'formula_mistake';
	cell: string;
	column: string;
}

export type CellFinding = { cell: string } & (
	| FormulaFinding
	| { code: 'invalid_date'; order: DateOrder | null; zone?: string }
	| {
			code:
				| 'rounded'
				| 'ambiguous_cell'
				| 'invalid_email'
				| 'invalid_number'
				| 'invalid_boolean'
				| 'invalid_markdown'
				| 'secret_withheld'
				| 'php_object'
				| 'php_damaged'
				| 'too_many_values';
	  }
	| Breach
);

/** A problem that is not worded yet. */
export type Finding = Pick< Problem, 'severity' | 'field' > &
	( { code: 'reading'; problem: ReadProblem } | CellFinding | Rejection );
