import { looksSerialised } from '../values/php-array';
import type { Separator } from './mapping';

/** Whether a cell has an array in JSON or serialised PHP, whose commas and semicolons separate no names. */
export function isArrayCell( cell: string ): boolean {
	return /^(?:json:[[{]|list:\[|\[")/.test( cell ) || looksSerialised( cell );
}

/**
 * Finds what separates a column's names. A pipe is hardly ever part of one, and a comma often is, so one pipe in the
 * column outweighs any number of commas.
 */
export class ListSurvey {
	private readonly seen = new Set< string >();

	add( cell: string ): void {
		if ( isArrayCell( cell ) ) {
			return;
		}
		// The semicolon of an entity such as &amp; separates nothing.
		for ( const [ mark ] of cell.matchAll( /\\.|&#?\w+;|[|,;>]/gs ) ) {
			if ( mark.length === 1 ) {
				this.seen.add( mark );
			}
		}
	}

	result(): { separator: Separator; nested: boolean } {
		return {
			separator:
				( [ '|', ',', ';' ] as const ).find( ( mark ) =>
					this.seen.has( mark )
				) ?? '|',
			nested: this.seen.has( '>' ),
		};
	}
}

// Respells a list in our own format. In another tool's, a backslash escapes only the separator.
export function toOwnList( cell: string, separator: Separator ): string {
	if ( separator === '|' ) {
		return cell;
	}
	return cell.replace( /\\[,;]|&#?\w+;|[\\|,;]/g, ( mark ) => {
		if ( mark === separator ) {
			return '|';
		}
		if ( mark === `\\${ separator }` ) {
			return separator;
		}
		return mark.replace( /[\\|]/, '\\$&' );
	} );
}

/** The reverse of `toOwnList()`. */
export function fromOwnList( cell: string, separator: Separator ): string {
	if ( separator === '|' ) {
		return cell;
	}
	return cell.replace( /\\[\\|>]|[|,;]/g, ( mark ) => {
		if ( mark === '|' ) {
			return separator;
		}
		return mark === separator ? `\\${ mark }` : mark.slice( -1 );
	} );
}

// The paths of a list in our own format, as the server reads it.
export function splitList( cell: string, nested: boolean ): string[][] {
	const paths = [ [ '' ] ];

	for ( const token of cell.split( /(\\[\\|>]|[|>])/ ) ) {
		const path = paths.at( -1 ) ?? [];

		if ( token === '|' ) {
			paths.push( [ '' ] );
		} else if ( token === '>' && nested ) {
			path.push( '' );
		} else {
			path.push( path.pop() + token.replace( /^\\([\\|>])$/, '$1' ) );
		}
	}
	return paths
		.map( ( path ) =>
			path.map( ( name ) => trimName( name ) ).filter( Boolean )
		)
		.filter( ( path ) => path.length > 0 );
}

export function writePath( path: string[] ): string {
	return path
		.map( ( name ) => name.replace( /[\\|>]/g, '\\$&' ) )
		.join( ' > ' );
}

// The end is matched from the last character that stays. A bare `[ ]+$` is tried again from every space in a long gap.
function trimName( name: string ): string {
	return name
		.replace( /^[ \t\r\n]+/, '' )
		.replace( /([^ \t\r\n])[ \t\r\n]+$/, '$1' );
}
