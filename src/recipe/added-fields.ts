import type { Schema } from '../api/types';
import { setComputed, withoutComputed } from './computed';
import { parseFormula } from './formula/parse';
import { isPlaceholder } from './formula/syntax';
import { writeLiteral } from './formula/write';
import { findField, META_PREFIX, type Computed, type Mapping } from './mapping';

// One value in such a field needs no date order, decimal mark or separator.
const PLAIN_TYPES = [ 'text', 'meta', 'email', 'choice', 'boolean' ];

/** The fields that have no column. The page shows a fixed value as a formula without columns. */
export function addedFields( { fixed = [], computed = [] }: Mapping ) {
	const constants = fixed.map( ( { field, value } ): Computed => ( {
		field,
		formula: value === null ? null : writeLiteral( value ),
	} ) );

	return [ ...constants, ...computed ];
}

/** Rows that were matched on the field are no longer matched. */
export function removeAdded( mapping: Mapping, field: string ): Mapping {
	const rest = withoutComputed( mapping, field );

	return mapping.match === field
		? { ...rest, match: '', mode: 'create' }
		: rest;
}

/**
 * Adds a field, or changes one. A plain value stays a fixed value, which a template of version 1 can hold.
 *
 * @param before The name of the field that is changed.
 */
export function saveAdded(
	mapping: Mapping,
	schema: Schema,
	headers: string[],
	{ field, formula }: { field: string; formula: string },
	before = field
): Mapping {
	const index = mapping.computed?.findIndex(
		( each ) => each.field === before
	);
	const earlier = mapping.computed?.[ index ?? -1 ];
	const staysCustom = [ before, field ].every( ( name ) =>
		name.startsWith( META_PREFIX )
	);
	const { key, type = 'text' } = findField( schema, field ) ?? {};
	const isKey = mapping.match === before && key;
	const rest = isKey
		? { ...withoutComputed( mapping, before ), match: field }
		: removeAdded( mapping, before );
	const choices = before === field || staysCustom ? earlier : undefined;
	const next = setComputed( rest, schema, { ...choices, field, formula } );
	const others = [ ...( next.computed ?? [] ) ];
	const entry = others.pop() ?? { field, formula };
	const isPlain =
		PLAIN_TYPES.includes( type ) &&
		! earlier &&
		! ( entry.as ?? entry.blocks ?? entry.content );
	const value = constantOf( formula, headers );

	if ( value !== undefined && isPlain ) {
		const fixed = [ ...( next.fixed ?? [] ), { field, value } ];

		return { ...next, fixed, computed: others };
	}
	others.splice( earlier ? Number( index ) : others.length, 0, entry );
	return { ...next, computed: others };
}

/** Changes how a computed field's result is read. */
export function setChoices(
	mapping: Mapping,
	entry: Computed,
	choices: object
): Mapping {
	const { field, formula } = entry;
	const computed = mapping.computed?.map( ( other ) =>
		other === entry ? { ...choices, field, formula } : other
	);

	return { ...mapping, computed };
}

function constantOf( formula: string, headers: string[] ): string | undefined {
	const parts = parseFormula( formula, headers );

	return Array.isArray( parts ) && ! parts.some( isPlaceholder )
		? parts.join( '' )
		: undefined;
}
