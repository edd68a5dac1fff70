import { unescapeFormula } from '../formats/csv/formula';
import { readBoolean } from '../values/booleans';
import { isNoDate, readDate } from '../values/dates';
import { readInteger, readNumber } from '../values/numbers';
import { looksSerialised, phpArrayToJson } from '../values/php-array';
import { readChoice } from './choices';
import { toHtml } from './content';
import { CONVENTIONS } from './conventions';
import { toOwnList } from './lists';
import type { Recipe, Step } from './recipe';
import { convertTyped, typeOf } from './typed-cell';

/** Takes off the apostrophe that guards a cell in a spreadsheet. A formula has taken it off its own cells. */
export function unguard( cell: string, step: Step, recipe: Recipe ): string {
	return recipe.unescape && ! step.formula ? unescapeFormula( cell ) : cell;
}

/**
 * Respells a cell in Rowferry's own format. A cell that cannot be read stays as it is. The server refuses it, unless the
 * record holds just that text, so the two sides cannot disagree about what is valid.
 *
 * @return Null for a date that is not one, since only this side knows in which order it was read, and for
 * serialised PHP that is no plain array, for an array with too many values, for a typed custom field's cell of another type,
 * and for Markdown that cannot be read.
 */
export function convertCell(
	raw: string,
	step: Step,
	recipe: Recipe
): string | null {
	const { field, convention } = step;
	const plain = unguard( raw, step, recipe );
	const cell = convention ? CONVENTIONS[ convention ]( plain ) : plain;

	if ( cell === null ) {
		return null;
	}
	if ( step.content && step.content !== 'html' ) {
		return toHtml( cell, step.content, field.name );
	}

	const type = typeOf( field, step.as );
	const takesArrays =
		type === 'meta' || ( type === 'names' && field.type === 'meta' );

	if ( takesArrays && looksSerialised( cell ) ) {
		const array = phpArrayToJson( cell );

		return 'json' in array ? `json:${ array.json }` : null;
	}
	if ( type === 'text' || type === 'meta' ) {
		return cell;
	}

	const trimmed = cell.trim();

	if ( trimmed === '' || ( type === 'date' && isNoDate( trimmed ) ) ) {
		return '';
	}
	if ( field.type === 'meta' ) {
		return convertTyped( trimmed, step, recipe.locale );
	}
	switch ( type ) {
		case 'integer':
			return String( readInteger( trimmed, step.decimal ) ?? trimmed );
		case 'number':
			return readNumber( trimmed, step ) ?? trimmed;
		case 'email':
			return trimmed;
		case 'boolean': {
			const value = readBoolean( trimmed );

			return value === null ? trimmed : String( Number( value ) );
		}
		case 'date':
			return readDate( trimmed, {
				order: step.dateOrder,
				locale: recipe.locale,
			} );
		case 'choice':
			return readChoice( trimmed, field ) ?? trimmed;
		case 'names':
		case 'paths':
			return toOwnList( cell, step.separator );
	}
}
