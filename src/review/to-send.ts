import type { BatchRow } from '../api/types';
import type { Row } from '../formats/csv';
import { checkRow } from '../recipe/check-row';
import type { Recipe } from '../recipe/recipe';
import { toBatchRow, type ReviewedRow } from './reviewed-row';

/** A reviewed row as the import sends it. A refused row is only recorded, even if the site would accept it by now. */
export function toSend(
	{ original, source, plan }: ReviewedRow,
	recipe: Recipe
): BatchRow & { source: Row } {
	const recorded = { row: plan.row, problems: plan.problems, source };

	// An unchanged row is not planned again either, since the user has not reviewed what it might change by now.
	if ( plan.outcome === 'unchanged' ) {
		return { ...recorded, unchanged: true };
	}
	if ( plan.outcome === 'error' || plan.outcome === 'skip' ) {
		return recorded;
	}

	const number = plan.numbered?.number ?? 1;

	return {
		...toBatchRow( checkRow( original, recipe ), recipe ),
		expect: plan.expect,
		number: number > 1 ? number : undefined,
		source,
	};
}
