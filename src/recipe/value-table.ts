import { unescapeFormula } from '../formats/csv/formula';
import { comparable } from '../values/comparable';
import { fromOwnList, splitList, toOwnList, writePath } from './lists';
import type { Separator } from './mapping';

/** What cells become, by what the file has. */
export type ValueTable = Record< string, string >;

/** How a cell lists names. */
export interface ListReading {
	separator: Separator;
	/** Whether `>` separates the levels of a path. */
	nested: boolean;
}

/** The key for every cell that has no key of its own and is not blank. */
export const OTHERS = '*';

const lookups = new WeakMap< ValueTable, Map< string, string > >();

/** The key under which a table has a cell. Padding does not count, so it can tell a cell with a star from all others. */
export function keyFor( cell: string ): string {
	return cell.trim() === OTHERS ? ` ${ OTHERS }` : cell.trim();
}

/** What a table says about this very value, without regard to all others. */
export function entryFor(
	table: ValueTable,
	cell: string
): string | undefined {
	let lookup = lookups.get( table );

	if ( ! lookup ) {
		lookup = new Map(
			ownEntries( table ).map( ( [ key, value ] ) => [
				comparable( key ),
				value,
			] )
		);
		lookups.set( table, lookup );
	}
	return lookup.get( comparable( cell ) );
}

/**
 * Sets what a key becomes, in place of any other spelling of it.
 *
 * @param table Undefined for an empty one, also in the result.
 * @param key   From `keyFor()`, or `OTHERS`.
 * @param value Undefined removes the entry.
 */
export function withEntry(
	table: ValueTable | undefined,
	key: string,
	value: string | undefined
): ValueTable | undefined {
	const entries = Object.entries( table ?? {} ).filter(
		( [ other ] ) => ! isSameKey( other, key )
	);

	if ( value !== undefined ) {
		entries.push( [ key, value ] );
	}
	return entries.length > 0 ? Object.fromEntries( entries ) : undefined;
}

/** Whether a table can put a path into a column that has none. */
export function givesPaths( table: ValueTable = {} ): boolean {
	return Object.values( table ).some( ( value ) =>
		value.replace( /\\./gs, '' ).includes( '>' )
	);
}

/** Two keys that mean the same cells, if there are any. */
export function findSameKeys( keys: string[] ): [ string, string ] | undefined {
	const seen = new Map< string, string >();

	for ( const key of keys ) {
		const first = seen.get( identityOf( key ) );

		if ( first !== undefined ) {
			return [ first, key ];
		}
		seen.set( identityOf( key ), key );
	}
	return undefined;
}

/**
 * Translates a cell. The result is spelled as the column's cells are, so that it can be read like one.
 *
 * @return Undefined if the table says nothing about the cell.
 */
export function translate(
	cell: string,
	table: ValueTable,
	list?: ListReading
): string | undefined {
	// A file of failed rows has an apostrophe before a cell such as +1.
	const whole =
		entryFor( table, cell ) ?? entryFor( table, unescapeFormula( cell ) );

	if ( ! list ) {
		return whole ?? othersFor( table, cell );
	}
	if ( whole !== undefined ) {
		return fromOwnList( whole, list.separator );
	}

	const paths = splitList( toOwnList( cell, list.separator ), list.nested );
	const translated = paths.map( ( path ) => translatePath( path, table ) );

	if ( translated.every( ( item ) => item === undefined ) ) {
		return undefined;
	}

	const items = paths.map(
		( path, at ) => translated[ at ] ?? writePath( path )
	);
	const distinct = [ ...new Set( items ) ].filter( ( item ) => item !== '' );

	return fromOwnList( distinct.join( '|' ), list.separator );
}

// A key for the whole path comes first, then the keys for its names, and last all others.
function translatePath(
	path: string[],
	table: ValueTable
): string | undefined {
	const text = path.join( ' > ' );
	const whole = entryFor( table, text );
	const names = path.map( ( name ) => entryFor( table, name ) );

	if (
		whole !== undefined ||
		names.every( ( name ) => name === undefined )
	) {
		return whole ?? othersFor( table, text );
	}
	return path
		.map( ( name, at ) => names[ at ] ?? writePath( [ name ] ) )
		.filter( ( name ) => name !== '' )
		.join( ' > ' );
}

function othersFor( table: ValueTable, cell: string ): string | undefined {
	return comparable( cell ) === '' ? undefined : table[ OTHERS ];
}

function ownEntries( table: ValueTable ): [ string, string ][] {
	return Object.entries( table ).filter( ( [ key ] ) => key !== OTHERS );
}

function isSameKey( one: string, other: string ): boolean {
	return identityOf( one ) === identityOf( other );
}

// No comparable text is a space.
function identityOf( key: string ): string {
	return key === OTHERS ? ' ' : comparable( key );
}
