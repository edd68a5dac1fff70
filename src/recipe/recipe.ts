import type { Field, Schema, Settings } from '../api/types';
import type { DateOrder } from '../values/dates';
import type { DecimalMark } from '../values/numbers';
import { compileFormula, type Formula } from './compile-formula';
import { computedColumn } from './computed';
import type { Fixes } from './fixes';
import { isStampHeader } from './left-out';
import { listModesOf } from './list-modes';
import {
	findField,
	relevantOptions,
	type Column,
	type Mapping,
	type Separator,
} from './mapping';
import { makeFilters, type RowFilter } from './row-filter';
import type { Survey } from './survey-result';
import { referencesOf, typeOf } from './typed-cell';
import { givesPaths } from './value-table';

/** How one cell of a batch's row is made. */
export interface Step extends Omit< Column, 'field' > {
	/** -1 for a fixed value, which is the default of a column that is always blank. Lower for a computed field. */
	column: number;
	field: Field;
	formula?: Formula;
	dateOrder: DateOrder | null;
	separator: Separator;
	decimal: DecimalMark | null;
	/** Whether a template has `null` for the field's reading, which a survey that found none does not mean. */
	refusesAmbiguous?: boolean;
}

/** A mapping with every guess filled in: all it takes to turn the file's rows into batches. */
export interface Recipe {
	settings: Settings;
	/** One for each of the settings' fields. */
	steps: Step[];
	/** A row is skipped unless it passes all of these. */
	only: RowFilter[];
	unescape: boolean;
	locale: string;
	/** The target's options that apply to these fields. */
	options: Field[];
	fixes: Fixes;
	/** The number of columns in the file. */
	width: number;
	/** The place of the column `rowferry_stamp`, or -1. */
	stampColumn: number;
}

/** Whether a column needs an order for dates, a separator for lists, or a decimal mark for numbers. */
export function readingNeeds(
	field: Field | undefined,
	{ rules = {}, as }: Pick< Column, 'rules' | 'as' > = {}
) {
	const type = field && typeOf( field, as );
	const hasRange = ( rules.min ?? rules.max ) !== undefined;

	return {
		dates: type === 'date',
		lists: type === 'names' || type === 'paths',
		numbers: type === 'integer' || type === 'number' || hasRange,
	};
}

export function makeRecipe(
	mapping: Mapping,
	schema: Schema,
	headers: string[],
	survey: Survey
): Recipe {
	const steps = mapping.columns.flatMap( ( choices, column ): Step[] => {
		const field = findField( schema, choices.field );

		if ( ! field ) {
			return [];
		}
		// In our own format a comma is part of a name, even if no cell has a second one.
		const isOwnList =
			! choices.as &&
			field.name.includes( ':' ) &&
			headers[ column ]?.toLowerCase() === field.name.toLowerCase();
		const separator = isOwnList ? '|' : undefined;

		return [ toStep( choices, column, field, survey, separator ) ];
	} );

	for ( const { field: name, value } of mapping.fixed ?? [] ) {
		const field = findField( schema, name );

		if ( field ) {
			steps.push( {
				column: -1,
				field,
				default: value,
				decimal: null,
				dateOrder: null,
				separator: '|',
			} );
		}
	}

	mapping.computed?.forEach( ( computed, index ) => {
		const field = findField( schema, computed.field );

		if ( field ) {
			const { formula: text, ...choices } = computed;
			const formula = compileFormula(
				computed,
				field,
				mapping,
				headers,
				survey,
				steps
			);
			const column = computedColumn( index );
			const step = toStep(
				choices,
				column,
				field,
				survey,
				formula.separator
			);

			steps.push(
				text === null
					? { ...step, default: null }
					: { ...step, formula }
			);
		}
	} );

	const { target, type, match, mode, blanks, unescape } = mapping;
	const options = relevantOptions( mapping, schema );

	return {
		settings: {
			target,
			type,
			match,
			mode,
			blanks,
			stamps: mapping.stamps,
			conflicts: mapping.conflicts,
			reformatted: mapping.reformatted,
			fields: steps.map( ( { field } ) => field.name ),
			flat: steps
				.filter(
					( { field, column, values } ) =>
						field.type === 'paths' &&
						survey.lists[ column ]?.nested === false &&
						! givesPaths( values )
				)
				.map( ( { field } ) => field.name ),
			lists: listModesOf( mapping, steps ),
			references: referencesOf( steps ),
			computed: mapping.computed?.map( ( { field } ) => field ),
			blocks: steps.some( ( { blocks } ) => blocks ) || undefined,
			options: chosenOptions( mapping, options ),
		},
		steps,
		only: makeFilters( mapping, headers, schema.locale, survey ),
		unescape,
		locale: schema.locale,
		options,
		fixes: mapping.fixes ?? {},
		width: headers.length,
		stampColumn: headers.findIndex( isStampHeader ),
	};
}

// The survey gives each reading that is not chosen. `known` is a separator that needs no survey.
function toStep(
	choices: Column,
	column: number,
	field: Field,
	survey: Survey,
	known?: Separator
): Step {
	const {
		dateOrder = survey.dates[ column ]?.order ?? null,
		decimal = survey.numbers[ column ]?.decimal ?? null,
		separator = known ?? survey.lists[ column ]?.separator ?? '|',
	} = choices;
	const key =
		typeOf( field, choices.as ) === 'date' ? 'dateOrder' : 'decimal';
	const refusesAmbiguous = choices[ key ] === null;
	const reading = { dateOrder, decimal, separator, refusesAmbiguous };

	return { ...choices, column, field, ...reading };
}

/** The file's columns that a step reads. */
export function columnsOf( { column, formula }: Step ): number[] {
	if ( formula ) {
		return Object.keys( formula.inputs ).map( Number );
	}
	return column < 0 ? [] : [ column ];
}

// Follows what can change during a review: the fixes and the target's options.
export function amendRecipe( recipe: Recipe, mapping: Mapping ): Recipe {
	const options = chosenOptions( mapping, recipe.options );

	return {
		...recipe,
		settings: { ...recipe.settings, options },
		fixes: mapping.fixes ?? {},
	};
}

function chosenOptions(
	mapping: Mapping,
	offered: Field[]
): Settings[ 'options' ] {
	return Object.fromEntries(
		offered.flatMap( ( { name } ) => {
			const value = mapping.options[ name ];

			return value ? [ [ name, value ] ] : [];
		} )
	);
}
