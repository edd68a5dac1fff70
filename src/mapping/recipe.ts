import type { Field, Schema, Settings } from '../api/types';
import type { Survey } from '../validation/survey';
import type { DateOrder } from '../values/dates';
import type { DecimalMark } from '../values/numbers';
import {
	findField,
	relevantOptions,
	type Mapping,
	type Separator,
} from './mapping';

/** How one cell of a batch's row is made. */
export interface Step {
	column: number;
	field: Field;
	dateOrder: DateOrder | null;
	separator: Separator;
	decimal: DecimalMark | null;
}

/** A mapping with every guess filled in: all it takes to turn the file's rows into batches. */
export interface Recipe {
	settings: Settings;
	/** One for each of the settings' fields. */
	steps: Step[];
	unescape: boolean;
	locale: string;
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
		const own = headers[ column ] === field.name;

		return [
			{
				column,
				field,
				decimal: survey.numbers[ column ]?.decimal ?? null,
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
	const { target, type, match, mode, blanks, unescape } = mapping;
	const options = relevantOptions( mapping, schema ).flatMap(
		( { name } ) => {
			const value = mapping.options[ name ];

			return value ? [ [ name, value ] as const ] : [];
		}
	);

	return {
		settings: {
			target,
			type,
			match,
			mode,
			blanks,
			fields: steps.map( ( { field } ) => field.name ),
			flat: steps
				.filter(
					( { field, column } ) =>
						field.type === 'paths' &&
						survey.lists[ column ]?.nested === false
				)
				.map( ( { field } ) => field.name ),
			options: Object.fromEntries( options ),
		},
		steps,
		unescape,
		locale: schema.locale,
	};
}
