import type { Schema } from '../api/types';
import { computedColumn } from './computed';
import { findFormulaGap, type FormulaGap } from './computed-gaps';
import { findContentGaps, type ContentGap } from './content-gaps';
import {
	columnOf,
	findField,
	isMapped,
	META_PREFIX,
	OWN_ID,
	SOURCE_ID,
	writtenFields,
	appliesTo,
	type Column,
	type Mapping,
} from './mapping';
import {
	findPatternFault,
	isSharedPattern,
	type PatternFault,
} from './pattern';
import { findShapingGaps, type ShapingGap } from './shaping-gaps';
import type { Survey } from './survey-result';
import { typeOf } from './typed-cell';

/** Something that the user has to settle before a review. */
export type Gap =
	| FormulaGap
	| ShapingGap
	| ContentGap
	| { code: 'nothing-mapped' }
	| { code: 'mapped-twice'; columns: [ string, string ] }
	| { code: 'no-meta-key'; column: string }
	| { code: 'no-match' | 'whose-ids' }
	| { code: 'date-order' | 'decimal'; column: string; example: string }
	| { code: PatternFault | 'unshared-pattern' | 'bad-range'; column: string }
	| { code: 'fixed-unnamed' | 'nothing-to-create' }
	| { code: 'fixed-twice' | 'fixed-blank' | 'missing-field'; field: string };

export function findGaps(
	mapping: Mapping,
	headers: string[],
	survey: Survey,
	schema?: Schema
): Gap[] {
	const { columns, computed = [] } = mapping;
	const readsColumns =
		columns.some( ( { field } ) => field !== null ) ||
		computed.some( ( { formula } ) => formula?.includes( '{' ) );

	if ( ! readsColumns ) {
		return [ { code: 'nothing-mapped' } ];
	}

	const gaps = columns.flatMap( ( choices, index ): Gap[] => {
		const { field } = choices;
		const column = headers[ index ] ?? '';
		const first = field === null ? index : columnOf( mapping, field );

		if ( field?.trim() === META_PREFIX ) {
			return [ { code: 'no-meta-key', column } ];
		}
		if ( first !== index ) {
			return [
				{
					code: 'mapped-twice',
					columns: [ headers[ first ] ?? '', column ],
				},
			];
		}
		return readingGaps( choices, index, column, survey, schema );
	} );

	if ( schema ) {
		gaps.push( ...computedGaps( mapping, headers, survey, schema ) );
		gaps.push( ...findShapingGaps( mapping, headers, survey, schema ) );
		gaps.push( ...findContentGaps( mapping, schema ) );
	}
	if ( asksWhoseIds( mapping, schema ) ) {
		gaps.push( { code: 'whose-ids' } );
	} else if (
		mapping.mode !== 'create' &&
		! isMapped( mapping, mapping.match )
	) {
		gaps.push( { code: 'no-match' } );
	}
	return schema
		? [
				...gaps,
				...fixedGaps( mapping, schema ),
				...missingFields( mapping, schema ),
			]
		: gaps;
}

// What is open about how a column or a formula's result is read. `column` is its name in a message.
function readingGaps(
	{ field: name, as, dateOrder, decimal, rules = {} }: Column,
	index: number,
	column: string,
	survey: Survey,
	schema?: Schema
): Gap[] {
	const fault = findPatternFault( rules.pattern );
	const dates = survey.dates[ index ];
	const numbers = survey.numbers[ index ];
	const field = schema && findField( schema, name );

	if ( fault ) {
		return [ { code: fault, column } ];
	}
	if ( ( rules.min ?? -Infinity ) > ( rules.max ?? Infinity ) ) {
		return [ { code: 'bad-range', column } ];
	}
	if (
		numbers?.ambiguous &&
		decimal === undefined &&
		field &&
		typeOf( field, as ) === 'number'
	) {
		return [ { code: 'decimal', column, example: numbers.example ?? '' } ];
	}
	return dates?.ambiguous && dateOrder === undefined
		? [ { code: 'date-order', column, example: dates.example ?? '' } ]
		: [];
}

function computedGaps(
	mapping: Mapping,
	headers: string[],
	survey: Survey,
	schema: Schema
): Gap[] {
	return ( mapping.computed ?? [] ).flatMap( ( computed, index ) => {
		const label = findField( schema, computed.field )?.label ?? '';

		return (
			findFormulaGap( computed, mapping, headers, survey, schema ) ??
			readingGaps(
				computed,
				computedColumn( index ),
				label,
				survey,
				schema
			)
		);
	} );
}

/**
 * The first pattern that WP-CLI could not check as the page does.
 *
 * @param excused The patterns of a template in use, which may be older than this limit.
 */
export function findUnsharedPattern(
	{ columns, computed = [] }: Mapping,
	headers: string[],
	excused: string[] = []
): Gap | undefined {
	const names = [ ...headers, ...computed.map( ( { field } ) => field ) ];
	const index = [ ...columns, ...computed ].findIndex(
		( { rules: { pattern } = {} } ) =>
			pattern &&
			! excused.includes( pattern ) &&
			! isSharedPattern( pattern )
	);

	return index < 0
		? undefined
		: { code: 'unshared-pattern', column: names[ index ] ?? '' };
}

/** Whether rows are to update, and it is still open if their IDs are this site's. A table's ID column always is. */
export function asksWhoseIds( mapping: Mapping, schema?: Schema ): boolean {
	const hasIds =
		columnOf( mapping, OWN_ID ) >= 0 &&
		!! schema &&
		!! findField( schema, OWN_ID )?.read_only;

	return hasIds && mapping.match === '' && mapping.mode !== 'create';
}

function fixedGaps( mapping: Mapping, schema: Schema ): Gap[] {
	const written = writtenFields( mapping );
	const formulas = ( mapping.computed ?? [] ).map(
		( { field, formula } ) => ( { field, value: formula } )
	);

	return [ ...( mapping.fixed ?? [] ), ...formulas ].flatMap(
		( { field, value } ): Gap[] => {
			const label = findField( schema, field )?.label.trim();

			if ( ! label ) {
				return [ { code: 'fixed-unnamed' } ];
			}
			if ( value?.trim() === '' && mapping.blanks !== 'clear' ) {
				return [ { code: 'fixed-blank', field: label } ];
			}
			return written.indexOf( field ) === written.lastIndexOf( field )
				? []
				: [ { code: 'fixed-twice', field: label } ];
		}
	);
}

// The fields that a new record needs, and that nothing fills.
function missingFields( mapping: Mapping, schema: Schema ): Gap[] {
	if ( mapping.mode === 'update' ) {
		return [];
	}

	const written = writtenFields( mapping );
	const { fields } = schema;
	const gaps = fields
		.filter(
			( field ) =>
				field.required &&
				! written.includes( field.name ) &&
				appliesTo( field, mapping.type )
		)
		.map( ( { label } ): Gap => ( {
			code: 'missing-field',
			field: label,
		} ) );
	const substantial = fields.some(
		( field ) =>
			written.includes( field.name ) &&
			! field.read_only &&
			field.name !== SOURCE_ID &&
			! field.name.startsWith( META_PREFIX )
	);

	return substantial ? gaps : [ ...gaps, { code: 'nothing-to-create' } ];
}
