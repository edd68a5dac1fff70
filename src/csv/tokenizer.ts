import type { Dialect } from './dialect';
import {
	cellTooLarge,
	checkColumnCount,
	isTooLargeForCell,
	LIMITS,
	MOST_CELLS_IN_ROW,
	rowTooLarge,
} from './limits';
import { excerpt } from './problems';
import { readRecord } from './read-record';
import type { FileRecord } from './read-record';
import { RegularRuns } from './regular-runs';
import type { Row } from './table';

/** Turns text, cut anywhere, into numbered rows: blank and uneven ones too. */
export class Tokenizer {
	private readonly dialect: Dialect;
	private pending = '';
	private retryLength = 0;
	private count = 0;

	constructor( dialect: Dialect ) {
		this.dialect = dialect;
	}

	write( text: string ): Row[] {
		if ( this.pending.length + text.length < this.retryLength ) {
			this.pending += text;
			return [];
		}
		// Unlike +, join gives a flat string, which is faster to search.
		return this.tokenize( [ this.pending, text ].join( '' ), false );
	}

	end( text = '' ): Row[] {
		return this.tokenize( trimEndOfFile( this.pending + text ), true );
	}

	private tokenize( text: string, isLast: boolean ): Row[] {
		const runs = new RegularRuns( text, this.dialect );
		const rows: Row[] = [];
		let at = 0;

		while ( at < text.length ) {
			const run = runs.read( at );

			if ( run ) {
				for ( const cells of run.records ) {
					rows.push( { number: ++this.count, cells } );
				}
				at = run.end;
				continue;
			}
			const record = this.readIrregular( text, at, isLast );

			if ( ! record ) {
				break;
			}
			rows.push( toRow( record, ++this.count ) );
			at = record.end;
		}
		if ( text.length * 3 > LIMITS.cellBytes ) {
			const large = rows.find( ( row ) =>
				row.cells.some( isTooLargeForCell )
			);

			if ( large ) {
				throw cellTooLarge( large.number );
			}
		}
		this.pending = text.slice( at );
		// Waiting until an unfinished record has doubled keeps the rereading linear.
		this.retryLength = this.pending.length * 2;
		return rows;
	}

	private readIrregular(
		text: string,
		from: number,
		isLast: boolean
	): FileRecord | null {
		const record = readRecord(
			text,
			from,
			this.dialect,
			isLast,
			MOST_CELLS_IN_ROW
		);

		if ( 'cells' in record ) {
			if ( record.cells.length > MOST_CELLS_IN_ROW ) {
				checkColumnCount( record.cells.length );
			}
			return record;
		}
		if ( text.length - from > LIMITS.rowCharacters ) {
			throw rowTooLarge( this.count + 1 );
		}
		// Escaped quotes can make a cell twice as long in the file as it really is.
		if ( text.length - record.cellStart <= LIMITS.cellBytes * 2 + 2 ) {
			return null;
		}
		const broken = readRecord( text, from, this.dialect, true );

		if ( 'cells' in broken && this.rowsFollow( text, broken.end ) ) {
			return broken;
		}
		throw cellTooLarge( this.count + 1 );
	}

	// Tells a quote that was never closed from a cell that is really that large.
	private rowsFollow( text: string, from: number ): boolean {
		const widths = text
			.slice( from, from + 256 * 1024 )
			.split( /[\r\n]+/, 21 )
			.slice( 0, -1 )
			.map( ( line ) => line.split( this.dialect.delimiter ).length );
		const even = widths.filter(
			( width ) => width > 1 && width === widths[ 0 ]
		);

		return even.length > widths.length * 0.75;
	}
}

function toRow( { cells }: FileRecord, number: number ): Row {
	const row: Row = { number, cells: cells.map( ( cell ) => cell.value ) };
	const unclosed = cells.find( ( cell ) => cell.flaw === 'unclosed-quote' );
	const stray = cells.find( ( cell ) => cell.flaw === 'stray-quote' );

	if ( unclosed ) {
		row.problem = {
			code: 'unclosed-quote',
			params: { example: excerpt( unclosed.value ) },
		};
	} else if ( stray ) {
		row.warning = {
			code: 'stray-quote',
			params: { example: excerpt( stray.value ) },
		};
	}
	return row;
}

// DOS programs end a file with Ctrl-Z, and some others pad it with NULs.
function trimEndOfFile( text: string ): string {
	let end = text.length;

	while ( text[ end - 1 ] === '\x1A' || text[ end - 1 ] === '\0' ) {
		end--;
	}
	return text.slice( 0, end );
}
