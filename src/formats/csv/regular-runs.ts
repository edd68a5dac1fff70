import Papa from 'papaparse';
import type { Dialect } from './dialect';

type LineEnd = '\n' | '\r' | '\r\n';

export interface Run {
	records: string[][];
	end: number;
}

/**
 * Gives Papa Parse the stretches of a text that it reads rightly: whole
 * records with one kind of line end, and quotes only where RFC 4180 has them.
 */
export class RegularRuns {
	private readonly text: string;
	private readonly dialect: Dialect;
	private readonly crs: Finder;
	private readonly lfs: Finder;
	private readonly quotes: Finder;

	constructor( text: string, dialect: Dialect ) {
		this.text = text;
		this.dialect = dialect;
		this.crs = new Finder( text, '\r' );
		this.lfs = new Finder( text, '\n' );
		this.quotes = new Finder( text, dialect.quote );
	}

	// The run ends with the first record that reaches `until`, if not before.
	read( from: number, until: number ): Run | null {
		const { delimiter, quote, escape, spacing } = this.dialect;

		if ( escape === 'backslash' || spacing !== 'none' || ! quote ) {
			return null;
		}
		const { end, newline } = this.measure( from, until );

		if ( ! newline ) {
			return null;
		}
		// Papa.parse() would drop a U+FEFF from the start of every run.
		const parser = new Papa.Parser( {
			delimiter,
			quoteChar: quote,
			newline,
		} );
		const { data } = parser.parse(
			this.text.slice( from, end ),
			0,
			true
		) as Papa.ParseResult< string[] >;

		return { records: data, end };
	}

	private measure(
		from: number,
		until: number
	): { end: number; newline?: LineEnd } {
		const { text } = this;
		let newline: LineEnd | undefined;
		let end = from;
		let at = from;

		while ( at >= 0 && end < until ) {
			const quote = this.quotes.next( at );
			const cr = this.crs.next( at );
			const lf = this.lfs.next( at );
			const lineBreak = Math.min( cr, lf );

			if ( quote < lineBreak ) {
				at = this.skipQuotedCells( quote, end );
				continue;
			}
			// A final CR may be half of a CRLF.
			if ( lf === text.length && cr >= text.length - 1 ) {
				break;
			}
			let found: LineEnd = '\n';

			if ( cr < lf ) {
				found = lf === cr + 1 ? '\r\n' : '\r';
			}
			if ( found !== ( newline ?? found ) ) {
				break;
			}
			newline = found;
			end = lineBreak + found.length;
			at = end;
		}
		return { end, newline };
	}

	// Where the quoted cells that follow one another from `open` end, or -1 if one is irregular.
	private skipQuotedCells( open: number, recordStart: number ): number {
		const { text } = this;
		const delimiterCode = this.dialect.delimiter.charCodeAt( 0 );
		let at = open;

		if ( at > recordStart && text.charCodeAt( at - 1 ) !== delimiterCode ) {
			return -1;
		}
		const { quote } = this.dialect;

		for (;;) {
			at = text.indexOf( quote, at + 1 ) + 1;
			if ( at === 0 || at + 1 >= text.length ) {
				return -1;
			}
			const next = text.charCodeAt( at );
			const quoteCode = quote.charCodeAt( 0 );

			if (
				next === delimiterCode &&
				text.charCodeAt( at + 1 ) === quoteCode
			) {
				at++;
			} else if ( next !== quoteCode ) {
				return next === delimiterCode || next === 0x0a || next === 0x0d
					? at
					: -1;
			}
		}
	}
}

/** Remembers its last answer, or a text with no CR would be searched to its end for every cell. */
class Finder {
	private readonly text: string;
	private readonly character: string;
	private from = 0;
	private found = -1;

	constructor( text: string, character: string ) {
		this.text = text;
		this.character = character;
	}

	// The text's length stands for "nowhere".
	next( from: number ): number {
		if ( from > this.found || from < this.from ) {
			const at = this.text.indexOf( this.character, from );

			this.from = from;
			this.found = at < 0 ? this.text.length : at;
		}
		return this.found;
	}
}
