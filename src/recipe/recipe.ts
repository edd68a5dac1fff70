import type { Field, Schema, Settings } from '../api/types';
import type { DateOrder } from '../values/dates';
import type { DecimalMark } from '../values/numbers';
import type { Convention } from './conventions';
import type { Fixes } from './fixes';
import { isStampHeader } from './left-out';
import {
	findField,
	relevantOptions,
	type Mapping,
	type Separator,
} from './mapping';
import type { Rules } from './rules';
import type { Survey } from './survey-result';

/** How one cell of a batch's row is made. */
export interface Step {
	/** Below zero for a fixed value, which is the default of a column that is always blank. */
	column: number;
	field: Field;
	dateOrder: DateOrder | null;
	separator: Separator;
	decimal: DecimalMark | null;
	convention?: Convention;
	rules?: Rules;
	default?: string | null;
}

/** A mapping with every guess filled in: all it takes to turn the file's rows into batches. */
export interface Recipe {
	settings: Settings;
	/** One for each of the settings' fields. */
	steps: Step[];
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
		const own =
			headers[ column ] === field.name && field.name.includes( ':' );

		return [
			{
				column,
				field,
				rules: choices.rules,
				default: choices.default,
				convention: choices.convention,
				decimal:
					choices.decimal ??
					survey.numbers[ column ]?.decimal ??
					null,
				dateOrder:
					choices.dateOrder ?? survey.dates[ column ]?.order ?? null,
				separator:
					choices.separator ??
					( own
						? '|'
						: ( survey.lists[ column ]?.separator ?? '|' ) ),
			},
		];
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
					( { field, column } ) =>
						field.type === 'paths' &&
						survey.lists[ column ]?.nested === false
				)
				.map( ( { field } ) => field.name ),
			options: chosenOptions( mapping, options ),
		},
		steps,
		unescape,
		locale: schema.locale,
		options,
		fixes: mapping.fixes ?? {},
		width: headers.length,
		stampColumn: headers.findIndex( isStampHeader ),
	};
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
