import type { Dialect } from './dialect';

export type Flaw = 'stray-quote' | 'unclosed-quote';

export interface Cell {
	value: string;
	/** Where the delimiter or line break after it is. */
	end: number;
	quoted: boolean;
	flaw?: Flaw;
	/** It starts with a space, outside any quotes. */
	padded?: boolean;
}

/** `open` is a cell whose closing quote may be in text that has not arrived yet. */
type Outcome = Cell | 'open' | 'unclosed';

// `start` is where the cell begins, which may be some spaces before its quote at `open`.
export function readQuotedCell(
	text: string,
	start: number,
	open: number,
	dialect: Dialect,
	isLast: boolean
): Outcome {
	const { quote, escape } = dialect;
	const close = findClosingQuote( text, open, quote, escape );

	if ( close < 0 && ! isLast ) {
		return 'open';
	}
	const end = close < 0 ? -1 : findEndAfterQuote( text, close, dialect );

	if ( end >= 0 ) {
		const inner = text.slice( open + 1, close );

		return { value: unescape( inner, dialect ), end, quoted: true };
	}
	return (
		readAsBackslashed( text, open, dialect, isLast ) ??
		( close < 0
			? 'unclosed'
			: readAroundStrayQuote( text, start, open, close, dialect ) )
	);
}

export function isPadding(
	character: string | undefined,
	{ delimiter }: Dialect
): boolean {
	return (
		( character === ' ' || character === '\t' ) && character !== delimiter
	);
}

export function findCellEnd(
	text: string,
	from: number,
	{ delimiter, escape }: Dialect
): number {
	const stop = delimiter.charCodeAt( 0 );
	const escapes = escape === 'backslash';

	for ( let at = from; at < text.length; at++ ) {
		const code = text.charCodeAt( at );

		if ( code === stop || code === 0x0a || code === 0x0d ) {
			return at;
		}
		if ( escapes && code === 0x5c ) {
			at +=
				text[ at + 1 ] === delimiter || text[ at + 1 ] === '\\' ? 1 : 0;
		}
	}
	return text.length;
}

// Sequences such as `\n` are left alone: in a Windows path they are text.
export function removeBackslashes( text: string, dialect: Dialect ): string {
	return text.replace( /\\(.)/g, ( pair, next: string ) =>
		[ '\\', dialect.quote, dialect.delimiter ].includes( next )
			? next
			: pair
	);
}

function unescape( inner: string, dialect: Dialect ): string {
	return dialect.escape === 'backslash'
		? removeBackslashes( inner, dialect )
		: inner.replaceAll( dialect.quote.repeat( 2 ), () => dialect.quote );
}

function findClosingQuote(
	text: string,
	open: number,
	quote: string,
	escape: Dialect[ 'escape' ] | 'either'
): number {
	let at = text.indexOf( quote, open + 1 );

	while ( at >= 0 ) {
		if ( escape !== 'double' && followsBackslash( text, at ) ) {
			at = text.indexOf( quote, at + 1 );
		} else if ( escape !== 'backslash' && text[ at + 1 ] === quote ) {
			at = text.indexOf( quote, at + 2 );
		} else {
			break;
		}
	}
	return at;
}

function followsBackslash( text: string, at: number ): boolean {
	let count = 0;

	while ( text[ at - count - 1 ] === '\\' ) {
		count++;
	}
	return count % 2 === 1;
}

function findEndAfterQuote(
	text: string,
	close: number,
	dialect: Dialect
): number {
	let end = close + 1;

	while ( isPadding( text[ end ], dialect ) ) {
		end++;
	}
	return [ dialect.delimiter, '\n', '\r' ].includes( text[ end ] ?? '\n' )
		? end
		: -1;
}

// PHP's fputcsv doubles every quote except those after a backslash, which it leaves as they are.
function readAsBackslashed(
	text: string,
	open: number,
	dialect: Dialect,
	isLast: boolean
): Outcome | null {
	if ( dialect.escape === 'backslash' ) {
		return null;
	}
	const { quote } = dialect;
	const close = findClosingQuote( text, open, quote, 'either' );

	if ( close < 0 ) {
		return isLast ? null : 'open';
	}
	const end = findEndAfterQuote( text, close, dialect );

	if ( end < 0 ) {
		return null;
	}
	const parts = text.slice( open + 1, close ).split( '\\' + quote );
	const isFromPhp = parts.some( ( part ) => part.includes( quote ) );
	const value = parts
		.map( ( part ) => unescape( part, dialect ) )
		.join( isFromPhp ? '\\' + quote : quote );

	return { value, end, quoted: true, flaw: 'stray-quote' };
}

// Never looks past the line, so that a mistake cannot take later rows with it.
function readAroundStrayQuote(
	text: string,
	start: number,
	open: number,
	stray: number,
	dialect: Dialect
): Outcome {
	const { quote, delimiter } = dialect;
	const before = text.slice( open + 1, stray );

	if ( /[\r\n]/.test( before ) || before.trimEnd().endsWith( delimiter ) ) {
		return 'unclosed';
	}
	const flaw = 'stray-quote';
	const opensQuotation = /(?:^|[\s=:([{])$/.test( before );
	let end = findCellEnd( text, stray, dialect );
	let quotes = text.slice( open, end ).split( quote ).length - 1;

	// "Best" pizza: the quotes are part of an unquoted cell.
	if ( ! opensQuotation && quotes % 2 === 0 ) {
		return { value: text.slice( start, end ), end, quoted: false, flaw };
	}
	// "He said "yes, please" twice": the inner quotes were not escaped.
	while ( text[ end - 1 ] !== quote || ( opensQuotation && quotes % 2 ) ) {
		if ( text[ end ] !== delimiter ) {
			return 'unclosed';
		}
		const from = end + 1;

		end = findCellEnd( text, from, dialect );
		quotes += text.slice( from, end ).split( quote ).length - 1;
	}
	return { value: text.slice( open + 1, end - 1 ), end, quoted: true, flaw };
}
