import type { Schema } from '../api/types';
import { comparable } from '../values/comparable';
import { inputsOf } from './computed';
import { nearest } from './formula/nearest';
import { findField, META_PREFIX, type Column, type Mapping } from './mapping';
import { isOrder, makeFilters, type RowFilter } from './row-filter';
import type { Survey } from './survey-result';
import { canBeTyped, isReference } from './typed-cell';
import { findSameKeys } from './value-table';

/** What keeps a value table, a filter or a typed field from working. */
export type ShapingGap =
	| { code: 'same-keys'; column: string; keys: [ string, string ] }
	| { code: 'shaped-secret' | 'filter-blank'; column: string }
	| { code: 'not-custom'; field: string }
	| { code: 'filter-column'; column: string; nearest?: string }
	| { code: 'filter-value' | 'decimal'; column: string; example: string };

export function findShapingGaps(
	mapping: Mapping,
	headers: string[],
	survey: Survey,
	schema: Schema
): ShapingGap[] {
	const { columns, computed = [] } = mapping;
	const secrets = secretHeaders( mapping, headers, schema );
	const filters = makeFilters( mapping, headers, schema.locale, survey );
	const ofColumns = columns.map( ( choices, index ) => {
		const header = headers[ index ] ?? '';

		return findFieldGap(
			choices,
			header,
			secrets.includes( header ),
			schema
		);
	} );
	const ofComputed = computed.map( ( choices ) => {
		const { label = '', secret = false } =
			findField( schema, choices.field ) ?? {};

		return findFieldGap( choices, label, secret, schema );
	} );
	const ofFilters = filters.map( ( filter ): ShapingGap | undefined =>
		secrets.includes( filter.header )
			? { code: 'shaped-secret', column: filter.header }
			: findFilterGap( filter, columns[ filter.column ], headers, survey )
	);

	return [ ...ofColumns, ...ofComputed, ...ofFilters ].flatMap(
		( gap ) => gap ?? []
	);
}

/** The columns of a secret field, and those without a field that the formula of one reads. */
export function secretHeaders(
	{ columns, computed = [] }: Mapping,
	headers: string[],
	schema: Schema
): string[] {
	const isSecret = ( field: string ) => findField( schema, field )?.secret;
	const inputs = computed
		.filter( ( { field } ) => isSecret( field ) )
		.flatMap( ( each ) => inputsOf( each, headers ) );

	return headers.filter( ( _, index ) => {
		const field = columns[ index ]?.field;

		return field ? isSecret( field ) : inputs.includes( index );
	} );
}

function findFieldGap(
	{ field: name, values, as }: Column,
	column: string,
	isSecret: boolean,
	schema: Schema
): ShapingGap | undefined {
	if ( values && isSecret ) {
		return { code: 'shaped-secret', column };
	}

	const keys = findSameKeys( Object.keys( values ?? {} ) );

	if ( keys ) {
		return { code: 'same-keys', column, keys };
	}

	const field = findField( schema, name );
	// A plugin may have given a custom field the very type that is asked for.
	const suits = field?.type === ( isReference( as ) ? 'integer' : as );
	const isSuperfluous = suits && name?.startsWith( META_PREFIX );

	return as && field && ! canBeTyped( field ) && ! isSuperfluous
		? { code: 'not-custom', field: field.name }
		: undefined;
}

function findFilterGap(
	filter: RowFilter,
	choices: Column | undefined,
	headers: string[],
	survey: Survey
): ShapingGap | undefined {
	const { header: column, operator, value, scale } = filter;
	const { ambiguous, example } = survey.numbers[ filter.column ] ?? {};

	if ( filter.column < 0 ) {
		return {
			code: 'filter-column',
			column,
			nearest: nearest( column, headers ),
		};
	}
	if ( operator === '~' && comparable( value ) === '' ) {
		return { code: 'filter-blank', column };
	}
	if ( isOrder( operator ) && ! scale ) {
		return { code: 'filter-value', column, example: value };
	}
	return scale === 'numbers' && ambiguous && choices?.decimal === undefined
		? { code: 'decimal', column, example: example ?? '' }
		: undefined;
}
