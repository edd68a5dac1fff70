import type { Field, Settings } from '../api/types';
import { readBoolean } from '../values/booleans';
import { readDate } from '../values/dates';
import { hasTime } from '../values/has-time';
import { readNumber } from '../values/numbers';
import { isArrayCell, splitList, toOwnList } from './lists';
import type { Column } from './mapping';
import type { Step } from './recipe';

/** What a custom field is stored as. Without one, it gets the cell's text. */
export type StoredAs = NonNullable< Column[ 'as' ] >;

/** For each, the type of field whose cells are read in the same way. */
const READ_LIKE: Record< StoredAs, Field[ 'type' ] > = {
	number: 'number',
	date: 'date',
	boolean: 'boolean',
	list: 'names',
	post: 'text',
	user: 'text',
};

export const STORED_AS = Object.keys( READ_LIKE ) as StoredAs[];

/** Whether a field takes any text, and so can be given a type. One that a plugin has typed cannot. */
export function canBeTyped( field: Field | undefined ): boolean {
	return field?.type === 'meta';
}

/** Whether a field is to store the ID of a record that its cell names, which only the site can look up. */
export function isReference( as?: StoredAs ): as is 'post' | 'user' {
	return as === 'post' || as === 'user';
}

/** The setting that has the site do so. */
export function referencesOf( steps: Step[] ): Settings[ 'references' ] {
	const entries = steps.flatMap( ( { field, as } ) =>
		isReference( as ) ? [ [ field.name, as ] as const ] : []
	);

	return entries.length > 0 ? Object.fromEntries( entries ) : undefined;
}

/** The type as which a field's cells are read. */
export function typeOf( field: Field, as?: StoredAs ): Field[ 'type' ] {
	return as && canBeTyped( field ) ? READ_LIKE[ as ] : field.type;
}

/**
 * Respells a cell that is trimmed and not blank.
 *
 * @return Null if it is not of the type. The server would store it, as it does any text.
 */
export function convertTyped(
	cell: string,
	step: Step,
	locale: string
): string | null {
	switch ( step.as ) {
		case 'number':
			return readNumber( cell, step );
		case 'boolean': {
			const value = readBoolean( cell );

			return value === null ? null : String( Number( value ) );
		}
		case 'date': {
			const date = readDate( cell, { order: step.dateOrder, locale } );

			return date && ! hasTime( cell, date ) ? date.slice( 0, 10 ) : date;
		}
		case 'list':
			return toArrayCell( cell, step );
		default:
			return cell;
	}
}

function toArrayCell( cell: string, { separator }: Step ): string {
	if ( isArrayCell( cell ) ) {
		return cell.startsWith( '[' ) ? `json:${ cell }` : cell;
	}

	const names = splitList( toOwnList( cell, separator ), false )
		.flat()
		.map( ( name ) => name.trim() )
		.filter( Boolean );

	return names.length > 0 ? `json:${ JSON.stringify( names ) }` : '';
}
