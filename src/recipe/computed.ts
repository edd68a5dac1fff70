import type { Schema } from '../api/types';
import { parseFormula } from './formula/parse';
import { columnsIn } from './formula/syntax';
import {
	columnOf,
	findField,
	setColumn,
	setField,
	type Column,
	type Computed,
	type Mapping,
} from './mapping';

/** What stands for a computed field where a column's place is asked for, as in a step or a survey. -1 is a fixed value. */
export function computedColumn( index: number ): number {
	return -2 - index;
}

/** The columns that a formula reads. One with a mistake reads none. */
export function inputsOf( { formula }: Computed, headers: string[] ): number[] {
	const parts = parseFormula( formula ?? '', headers );

	return Array.isArray( parts ) ? columnsIn( parts ) : [];
}

/** The columns that any formula reads. */
export function formulaColumns(
	{ computed = [] }: Mapping,
	headers: string[]
): number[] {
	return computed.flatMap( ( each ) => inputsOf( each, headers ) );
}

/** Takes away a field's formula or fixed value. */
export function withoutComputed( mapping: Mapping, field: string ): Mapping {
	const isOther = ( entry: { field: string } ) => entry.field !== field;

	return {
		...mapping,
		fixed: mapping.fixed?.filter( isOther ),
		computed: mapping.computed?.filter( isOther ),
	};
}

/** Fills a field from a formula. Whatever has filled it until now loses it. How it is stored, and that rows are matched on it, stays. */
export function setComputed(
	mapping: Mapping,
	schema: Schema,
	added: Computed
): Mapping {
	const { match, mode } = mapping;
	const index = columnOf( mapping, added.field );
	const column = mapping.columns[ index ];
	let rest = withoutComputed( mapping, added.field );

	if ( column && findField( schema, added.field )?.secret ) {
		rest = { ...setField( rest, schema, index, null ), match, mode };
	} else if ( column ) {
		// The formula may read that column, with its default and its decimal mark.
		rest = setColumn( rest, index, {
			...column,
			field: null,
			rules: undefined,
			as: undefined,
			blocks: undefined,
		} );
	}

	const earlier = mapping.computed?.find(
		( { field } ) => field === added.field
	);
	const entry = {
		...( column ? fieldChoices( column ) : earlier ),
		...added,
	};

	return { ...rest, computed: [ ...( rest.computed ?? [] ), entry ] };
}

// The choices of a column that are about its field. Plain text is not one: the formula's own text stays HTML.
function fieldChoices( { as, blocks, content }: Column ): Partial< Computed > {
	return {
		as,
		blocks,
		content: content === 'markdown' ? content : undefined,
	};
}
