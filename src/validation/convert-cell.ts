import { unescapeFormula } from '../csv/formula';
import type { Recipe, Step } from '../mapping/recipe';
import { readBoolean } from '../values/booleans';
import { readDate } from '../values/dates';
import { readInteger } from '../values/numbers';
import { readChoice } from './choices';
import { toOwnList } from './lists';

const NO_DATE = /^0000-00-00(?: 00:00(?::00)?)?$/;

/**
 * Respells a cell in Rowferry's own format. One that it cannot read stays as it is: the server refuses it, unless the
 * record holds just that, and so the two sides cannot disagree about what is valid.
 *
 * @return Null for a date that is not one, since only this side knows in which order it was read.
 */
export function convertCell(
	raw: string,
	step: Step,
	recipe: Recipe
): string | null {
	const cell = recipe.unescape ? unescapeFormula( raw ) : raw;
	const { field } = step;

	if ( field.type === 'text' || field.type === 'meta' ) {
		return cell;
	}

	const trimmed = cell.trim();

	if ( trimmed === '' ) {
		return '';
	}
	switch ( field.type ) {
		case 'integer':
			return String( readInteger( trimmed, step.decimal ) ?? trimmed );
		case 'boolean': {
			const value = readBoolean( trimmed );

			return value === null ? trimmed : String( Number( value ) );
		}
		case 'date':
			return NO_DATE.test( trimmed )
				? ''
				: readDate( trimmed, {
						order: step.dateOrder,
						locale: recipe.locale,
					} );
		case 'choice':
			return readChoice( trimmed, field ) ?? trimmed;
		case 'names':
		case 'paths':
			return toOwnList( cell, step.separator );
		default:
			return trimmed;
	}
}
