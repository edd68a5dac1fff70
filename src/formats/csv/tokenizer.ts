import type { Dialect } from './dialect';
import {
	cellTooLarge,
	checkColumnCount,
	checkRowSize,
	LIMITS,
	MOST_CELLS_IN_ROW,
	rowTooLarge,
} from './limits';
import { excerpt } from './problems';
import { readRecord, type FileRecord, type Unfinished } from './read-record';
import { RegularRuns } from './regular-runs';
import type { Row } from './table';

// Rows take many times the memory of their text, so they are made from about this much at a time.
const BATCH_LENGTH = 512 * 1024;

// Escaped quotes can make a cell twice as long in the file as it really is.
const LONGEST_CELL_IN_FILE = LIMITS.cellBytes * 2 + 2;

/**
 * Turns text, cut anywhere, into batches of numbered rows: blank and uneven ones too. Take all the batches of one
 * call before making the next.
 */
export class Tokenizer {
	/** The length of the text that has been written, and is in no batch yet. */
	waiting = 0;

	private readonly dialect: Dialect;
	private pending: string[] = [];
	private retryLength = 0;
	private count = 0;
	private quotesMayFollow = true;

	constructor( dialect: Dialect ) {
		this.dialect = dialect;
	}

	write( text: string ): Iterable< Row[] > {
		this.pending.push( text );
		this.waiting += text.length;
		return this.waiting < this.retryLength
			? []
			: this.tokenize( this.takePending(), false );
	}

	end( text = '' ): Iterable< Row[] > {
		this.pending.push( text );
		return this.tokenize( trimEndOfFile( this.takePending() ), true );
	}

	/** Says that the rest of the file has no quote, so that a quote that is open now is never closed. */
	noQuotesFollow(): void {
		this.quotesMayFollow = false;
		this.retryLength = 0;
	}

	// Unlike +, join gives a flat string, which is faster to search.
	private takePending(): string {
		return this.pending.splice( 0 ).join( '' );
	}

	private *tokenize( text: string, isLast: boolean ): Generator< Row[] > {
		const runs = new RegularRuns( text, this.dialect );
		let unfinished: Unfinished | undefined;
		let at = 0;

		while ( at < text.length && ! unfinished ) {
			const rows: Row[] = [];
			const start = at;

			while ( at < Math.min( text.length, start + BATCH_LENGTH ) ) {
				const run = runs.read( at, start + BATCH_LENGTH );

				if ( run ) {
					for ( const cells of run.records ) {
						rows.push( { number: ++this.count, cells } );
					}
					at = run.end;
					continue;
				}
				const record = this.readIrregular( text, at, isLast );

				if ( ! ( 'cells' in record ) ) {
					unfinished = record;
					break;
				}
				rows.push( toRow( record, ++this.count ) );
				at = record.end;
			}
			if ( ( at - start ) * 3 > LIMITS.cellBytes ) {
				rows.forEach( checkRowSize );
			}
			this.waiting = text.length - at;
			yield rows;
		}
		this.pending = [ text.slice( at ) ];
		this.waiting = text.length - at;
		// Waiting until an unfinished record has doubled keeps the rereading linear. No limit is passed meanwhile.
		this.retryLength = Math.min(
			this.waiting * 2,
			( unfinished?.cellStart ?? at ) - at + LONGEST_CELL_IN_FILE + 1,
			LIMITS.rowBytes + 1
		);
	}

	private readIrregular(
		text: string,
		from: number,
		isLast: boolean
	): FileRecord | Unfinished {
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
		if ( ! this.quotesMayFollow ) {
			const settled = readRecord(
				text,
				from,
				this.dialect,
				true,
				MOST_CELLS_IN_ROW
			);

			// A record that reaches the end of the text may go on in the next.
			if ( 'cells' in settled && settled.end < text.length ) {
				return settled;
			}
		}
		if ( text.length - from > LIMITS.rowBytes ) {
			throw rowTooLarge( this.count + 1 );
		}
		if ( text.length - record.cellStart <= LONGEST_CELL_IN_FILE ) {
			return record;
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
