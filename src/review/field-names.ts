import type { Schema } from '../api/types';
import { findField } from '../recipe/mapping';
import type { Step } from '../recipe/recipe';

/** A field's label, whether or not a column is mapped to the field. */
export function labelOf( schema: Schema, field: string ): string {
	return findField( schema, field )?.label ?? field;
}

/** What a person calls a column: its header, or the field's label where the header is a code such as `post_name`. */
export function titleOf( headers: string[], { column, field }: Step ): string {
	const header = headers[ column ] ?? field.name;

	return header === field.name ? field.label : header;
}
