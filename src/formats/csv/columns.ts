import { commonest } from './dialect-trial';
import { checkColumnCount } from './limits';
import type { ReadProblem } from './problems';
import { isFilled } from './read-records';
import type { Row } from './table';

// `opening` is the text that the file starts with.
export function nameColumns(
	header: Row | null,
	rows: Row[],
	opening: string
): { columns: string[]; warnings: ReadProblem[] } {
	const width = countColumns( header, rows );

	checkColumnCount( width );

	const cells = header?.cells ?? [];
	const isPadded = cells.some( ( cell ) =>
		/^(?!meta:).*\S\s+$/s.test( cell )
	);
	const written = Array.from( { length: width }, ( _, index ) => {
		const cell = cells[ index ] ?? '';
		const name = cell.replace( /[\u200B\u2060]/g, '' ).trim();
		// Where other headers end in spaces too, only a second key that lacks the space shows that it is meant.
		const mayBeMeant =
			name !== cell && ( ! isPadded || cells.includes( name ) );

		return mayBeMeant && isQuotedKey( cell, opening ) ? cell : name;
	} );
	// A made-up name must not take one that a later column has in the file.
	const taken = new Set( written );
	const warnings: ReadProblem[] = [];
	const columns = written.map( ( name, index ) => {
		if ( name && written.indexOf( name ) === index ) {
			return name;
		}
		const base = name || `Column ${ index + 1 }`;
		let unique = base;

		for ( let copy = 2; taken.has( unique ); copy++ ) {
			unique = `${ base } (${ copy })`;
		}
		taken.add( unique );
		if ( name ) {
			warnings.push( {
				code: 'duplicate-column',
				params: { name, renamed: unique },
			} );
		} else if (
			header &&
			rows.some( ( row ) => isFilled( row.cells[ index ] ?? '' ) )
		) {
			warnings.push( {
				code: 'unnamed-column',
				params: { column: index + 1, renamed: unique },
			} );
		}
		return unique;
	} );

	return { columns, warnings };
}

// A custom field's key may end in a space, and an export quotes it. Without quotes, that space is a slip.
function isQuotedKey( cell: string, opening: string ): boolean {
	return (
		cell.startsWith( 'meta:' ) &&
		opening.includes( `"${ cell.replaceAll( '"', '""' ) }"` )
	);
}

// Columns at the end with neither a name nor a value are only trailing separators.
function countColumns( header: Row | null, rows: Row[] ): number {
	const lastFilled = ( row: Row ) => row.cells.findLastIndex( isFilled ) + 1;
	const written =
		header?.cells.length ??
		commonest( rows.map( ( row ) => row.cells.length ) ) ??
		1;

	return Math.max(
		header ? lastFilled( header ) : 1,
		// A row longer than the header has slipped, and is no reason to add a column.
		...rows
			.filter( ( row ) => row.cells.length <= written )
			.map( lastFilled )
	);
}
