import type { BatchRow, Plan, Problem } from '../api/types';
import type { Row } from '../formats/csv';
import { excerpt } from '../formats/csv/problems';
import { wordClash, wordLeftOut } from '../messages/clashes';
import { wordFinding } from '../messages/findings';
import { cellOf, MASK, type CheckedRow } from '../recipe/check-row';
import { applyFixes } from '../recipe/fixes';
import type { Recipe } from '../recipe/recipe';
import type { StoredRow } from './pages';
import { outcomeOf, type RowState } from './row-state';

/** A row of the file, with its plan after the check across rows. */
export interface ReviewedRow extends StoredRow {
	/** With the user's fixes. */
	source: Row;
	level: number;
	leftOut: boolean;
}

export function reviewedRow(
	{ original, plan }: StoredRow,
	state: RowState,
	recipe: Recipe
): ReviewedRow {
	const source = applyFixes( original, recipe.fixes, recipe.width );

	return {
		original,
		source,
		level: state.level,
		leftOut: !! state.leftOut,
		plan: {
			...plan,
			outcome: outcomeOf( state ),
			problems: problemsOf( source, plan, state, recipe ),
		},
	};
}

function problemsOf(
	source: Row,
	plan: Plan,
	{ leftOut, clash }: RowState,
	{ steps }: Recipe
): Problem[] | undefined {
	if ( leftOut ) {
		return [ wordLeftOut() ];
	}
	if ( ! clash ) {
		return plan.problems;
	}
	if ( clash.code === 'unmet' ) {
		return plan.unmet && [ plan.unmet ];
	}

	const step = steps.find( ( { field } ) => field.name === clash.field );
	const cell = step?.field.secret ? MASK : step && cellOf( source, step );

	return [ wordClash( clash, plan.row, excerpt( cell ?? '' ) ) ];
}

/** Undefined if the file has no stamp column. Fixes apply first, since a repair may move the stamp into its column. */
export function stampOf( row: Row, recipe: Recipe ): string | undefined {
	if ( recipe.stampColumn < 0 ) {
		return undefined;
	}

	const { cells } = applyFixes( row, recipe.fixes, recipe.width );

	return cells[ recipe.stampColumn ] ?? '';
}

export function toBatchRow(
	{ row, values, findings }: CheckedRow,
	recipe: Recipe
): BatchRow {
	return {
		row: row.number,
		cells: values ?? undefined,
		stamp: stampOf( row, recipe ),
		picks: recipe.fixes.picks?.[ row.number ],
		problems: findings.length > 0 ? findings.map( wordFinding ) : undefined,
	};
}
