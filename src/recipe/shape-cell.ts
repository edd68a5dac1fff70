import { ListSurvey } from './lists';
import type { Column } from './mapping';
import type { Step } from './recipe';
import { typeOf } from './typed-cell';
import { translate, type ListReading } from './value-table';

/**
 * A cell as its field and any formula get it: after the column's value table, and with its default where it is blank.
 *
 * @param list Has the table translate name by name.
 * @return Null when the default was a secret that was not stored.
 */
export function shapeCell(
	cell: string,
	choices: Pick< Column, 'values' | 'default' > = {},
	list?: ListReading
): string | null {
	const { values } = choices;
	const shaped = ( values && translate( cell, values, list ) ) ?? cell;

	return choices.default !== undefined && shaped.trim() === ''
		? choices.default
		: shaped;
}

/** Undefined unless the step's cells are lists. */
export function listReadingOf( step: Step ): ListReading | undefined {
	const type = typeOf( step.field, step.as );

	return type === 'names' || type === 'paths'
		? { separator: step.separator, nested: type === 'paths' }
		: undefined;
}

/** For a column that a formula reads. No survey looks for its separator, so the cell itself has to show it. */
export function listReadingIn(
	cell: string,
	{ separator, listType }: Pick< Column, 'separator' > & { listType?: string }
): ListReading | undefined {
	if ( listType !== 'names' && listType !== 'paths' ) {
		return undefined;
	}

	const survey = new ListSurvey();

	survey.add( cell );
	return {
		separator: separator ?? survey.result().separator,
		nested: listType === 'paths',
	};
}
