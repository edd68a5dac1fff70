import type { Schema } from '../api/types';
import { choicesOf } from './choices';
import { setComputed } from './computed';
import { writePlaceholder } from './formula/write';
import {
	findField,
	setColumn,
	setField,
	type Column,
	type Mapping,
} from './mapping';

/** Whether a column's value table gives the site's codes, such as `publish` or a login, which only its field can read. */
export function translatesToCodes( column: Column, schema: Schema ): boolean {
	const field = findField( schema, column.field );

	if ( ! field || ! column.values ) {
		return false;
	}
	return (
		field.name === 'post_author' ||
		field.type === 'boolean' ||
		choicesOf( field, schema ).length > 0
	);
}

/** Gives a column another field on the page, where the answers for the old field must not become its text. */
export function chooseField(
	mapping: Mapping,
	schema: Schema,
	index: number,
	field: string | null
): Mapping {
	const column = mapping.columns[ index ];
	const isStale =
		column && column.field !== field && translatesToCodes( column, schema );
	const cleared = isStale
		? setColumn( mapping, index, { ...column, values: undefined } )
		: mapping;

	return setField( cleared, schema, index, field );
}

/** Moves a column's field and its value table to a formula, so that other formulas read the column as the file has it. */
export function translateApart(
	mapping: Mapping,
	schema: Schema,
	headers: string[],
	index: number
): Mapping {
	const { field, ...choices } = mapping.columns[ index ] ?? {};

	if ( ! field ) {
		return mapping;
	}

	const freed = setColumn( mapping, index, { field: null } );
	const formula = writePlaceholder( index, [], headers );

	return setComputed( freed, schema, { ...choices, field, formula } );
}
