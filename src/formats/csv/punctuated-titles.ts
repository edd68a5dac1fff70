import { mean } from './dialect-trial';
import { isCommonName } from './header-names';
import { signsAt } from './header-signs';
import { isFilled } from './read-records';
import type { Row } from './table';

const MOST_LINES = 5;
const LONGEST_LINE = 200;
const JUDGED_LINES = 20;

/** Lines at the top of a file that are no evidence of its dialect. */
export interface Titles {
	lines: number;
	length: number;
}

export const NO_TITLES: Titles = { lines: 0, length: 0 };

// In "Report: sales, March 2024" the marks are punctuation, unless the lines below are written the same way.
export function findPunctuatedTitles( text: string ): Titles {
	const parts = text.split( /(\r\n?|\n)/, ( MOST_LINES + JUDGED_LINES ) * 2 );
	const lines = parts.filter( ( _, index ) => index % 2 === 0 );
	let count = 0;

	for ( const [ index, line ] of lines.slice( 0, MOST_LINES ).entries() ) {
		if ( isPunctuated( line ) ) {
			count = index + 1;
		} else if ( isFilled( line ) && ( count > 0 || ! isProse( line ) ) ) {
			break;
		}
	}
	const below = lines.slice( count ).filter( isFilled );

	return below.length > 0 && mean( below, isPunctuated ) < 0.5
		? {
				lines: count,
				length: parts.slice( 0, count * 2 ).join( '' ).length,
			}
		: NO_TITLES;
}

// Puts back together the titles that the delimiter has cut at their punctuation.
export function joinTitles(
	rows: Row[],
	{ lines }: Titles,
	delimiter: string
): Row[] {
	const start = rows.findIndex( ( row ) => row.number > lines );

	if ( start <= 0 ) {
		return rows;
	}
	const below = rows.slice( start, start + JUDGED_LINES );
	const top = signsAt( rows, start );
	const mayBeInTable = ( { cells }: Row, index: number ) => {
		const own = signsAt( rows, index );

		return (
			index === start - 1 &&
			below.some( ( row ) => row.cells.length === cells.length ) &&
			( own.header - own.data >= top.header - top.data || own.data > 0 )
		);
	};

	return rows.map( ( row, index ) =>
		index < start && ! mayBeInTable( row, index )
			? { ...row, cells: [ row.cells.join( delimiter ) ] }
			: row
	);
}

export function isPunctuated( line: string ): boolean {
	return (
		isProse( line ) &&
		/[,;|:] /.test( line ) &&
		! line.split( /[,;|] / ).every( isCommonName )
	);
}

// Words, with a space after every mark that is not inside a number such as 1,250.
function isProse( line: string ): boolean {
	return (
		line.length <= LONGEST_LINE &&
		/\S +\S/.test( line ) &&
		line.split( '"' ).length % 2 === 1 &&
		! /^["']|\t|[,;|](?! )/.test( line.replace( /\d(?:,\d{3})+ /g, '0 ' ) )
	);
}
