/** The file cannot be read at all. */
export type RefusalCode =
	| 'empty-file'
	| 'header-only'
	| 'workbook'
	| 'archive'
	| 'document'
	| 'structured-text'
	| 'binary-file'
	| 'file-too-large'
	| 'too-many-rows'
	| 'too-many-columns'
	| 'cell-too-large'
	| 'row-too-large'
	| 'unknown-encoding'
	| 'bad-delimiter'
	| 'bad-quote'
	| 'bad-header-row';

/** A guess or a change that concerns the whole table. */
export type TableCode =
	| 'encoding-unsure'
	| 'mixed-encodings'
	| 'delimiter-unsure'
	| 'spaced-delimiter'
	| 'single-quotes'
	| 'backslash-escapes'
	| 'one-column'
	| 'header-unsure'
	| 'no-header'
	| 'rows-skipped'
	| 'unnamed-column'
	| 'duplicate-column';

export type RowCode =
	| 'unclosed-quote'
	| 'too-many-cells'
	| 'too-few-cells'
	| 'bad-bytes'
	| 'short-row'
	| 'stray-quote'
	| 'rows-in-cell'
	| 'repeated-header'
	| 'total-row'
	| 'garbled-text';

export type ReadCode = RefusalCode | TableCode | RowCode;

export interface ReadProblem {
	code: ReadCode;
	params?: Record< string, string | number >;
}

export class ReadError extends Error {
	readonly problem: ReadProblem;

	constructor( code: ReadCode, params?: ReadProblem[ 'params' ] ) {
		super( code );
		this.name = 'ReadError';
		this.problem = params ? { code, params } : { code };
	}
}

const EXCERPT_LENGTH = 60;

// Enough of a cell to recognise it by, from a little before the place of interest.
export function excerpt( text: string, at = 0 ): string {
	const start =
		text.length > EXCERPT_LENGTH
			? Math.max( 0, at - EXCERPT_LENGTH / 3 )
			: 0;
	const end = start + EXCERPT_LENGTH;

	return [
		start > 0 ? '…' : '',
		text.slice( start, end ).replace( /\p{Cs}/gu, '' ),
		end < text.length ? '…' : '',
	]
		.join( '' )
		.replace( /\p{Cc}+/gu, ' ' );
}
