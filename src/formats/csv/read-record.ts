import type { Dialect } from './dialect';
import {
	findCellEnd,
	isPadding,
	readQuotedCell,
	removeBackslashes,
	type Cell,
} from './quoted-cell';

/** A row as it stands in the file, before it is held against the header. */
export interface FileRecord {
	cells: Cell[];
	/** Where the next record starts. */
	end: number;
}

export interface Unfinished {
	/** Where the cell starts that the text ends in. */
	cellStart: number;
}

// The forgiving tokeniser. `isLast` says that no text follows, so an open quote stays open.
// A record that passes `mostCells` is cut short there, and takes the rest of the text with it.
export function readRecord(
	text: string,
	from: number,
	dialect: Dialect,
	isLast: boolean,
	mostCells = Infinity
): FileRecord | Unfinished {
	const cells: Cell[] = [];
	const isAligned = dialect.spacing === 'aligned';
	let isBroken = false;
	let at = from;

	for (;;) {
		if ( dialect.spacing === 'after' && at > from && text[ at ] === ' ' ) {
			at++;
		}
		while ( isAligned && text[ at ] === ' ' ) {
			at++;
		}
		let open = at;

		while ( isPadding( text[ open ], dialect ) ) {
			open++;
		}
		let cell: ReturnType< typeof readQuotedCell > =
			text[ open ] === dialect.quote && ! isBroken
				? readQuotedCell( text, at, open, dialect, isLast )
				: readPlainCell( text, at, dialect );

		if ( cell === 'open' ) {
			return { cellStart: at };
		}
		if ( cell === 'unclosed' ) {
			isBroken = true;
			cell = {
				...readPlainCell( text, at, dialect ),
				flaw: 'unclosed-quote',
			};
		}
		cell.padded = text[ at ] === ' ';

		const next = text[ cell.end ];

		// A final CR may be half of a CRLF.
		if ( ! isLast && cell.end + ( next === '\r' ? 1 : 0 ) >= text.length ) {
			return { cellStart: at };
		}
		if ( ! isAligned || cell.end > at ) {
			cells.push( cell );
		}
		at = cell.end + ( text.startsWith( '\r\n', cell.end ) ? 2 : 1 );
		if ( cells.length > mostCells ) {
			return { cells, end: text.length };
		}
		if ( next !== dialect.delimiter ) {
			return { cells, end: Math.min( at, text.length ) };
		}
	}
}

function readPlainCell( text: string, start: number, dialect: Dialect ): Cell {
	const end = findCellEnd( text, start, dialect );
	const value = text.slice( start, end );

	return {
		value:
			dialect.escape === 'backslash'
				? removeBackslashes( value, dialect )
				: value,
		end,
		quoted: false,
	};
}
