import { computedColumn } from '../recipe/computed';
import type { Mapping } from '../recipe/mapping';
import type { Condition } from '../recipe/row-filter';
import type { ValueTable } from '../recipe/value-table';
import { comparable } from '../values/comparable';
import type { Line } from './unknown-values';

/** Gives a column or a computed field another value table. */
export function withValues(
	mapping: Mapping,
	column: number,
	values: ValueTable | undefined
): Mapping {
	return {
		...mapping,
		columns: mapping.columns.map( ( each, at ) =>
			at === column ? { ...each, values } : each
		),
		computed: mapping.computed?.map( ( each, at ) =>
			computedColumn( at ) === column ? { ...each, values } : each
		),
	};
}

/** Skips a line's rows, or lets them in again. No filter looks inside a list, so each of its cells gets one. */
export function withSkip(
	mapping: Mapping,
	header: string,
	line: Line,
	isSkipped: boolean
): Mapping {
	if ( line.isSkipped === isSkipped ) {
		return mapping;
	}

	const forms = line.cells.map( comparable );
	const isOwn = ( each: Condition ) =>
		each.header === header &&
		each.operator === '!=' &&
		forms.includes( comparable( each.value ) );
	const others = mapping.only?.filter( ( each ) => ! isOwn( each ) ) ?? [];
	const own = line.cells.map( ( value ): Condition => ( {
		header,
		operator: '!=',
		value,
	} ) );
	const only = isSkipped ? [ ...others, ...own ] : others;

	return { ...mapping, only: only.length > 0 ? only : undefined };
}
