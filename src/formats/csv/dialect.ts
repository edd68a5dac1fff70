import { ReadError } from './problems';
import type { ReadOptions } from './table';

export interface Dialect {
	/** One character. */
	delimiter: string;
	/** One character, or none if quotation marks are ordinary text. */
	quote: string;
	escape: 'double' | 'backslash';
	/** Spaces that belong to the delimiter: one after each, or runs that line the columns up. */
	spacing: 'none' | 'after' | 'aligned';
}

export const DELIMITERS: readonly string[] = [ ',', ';', '\t', '|', ':', ' ' ];

export function checkDialectOptions( options: ReadOptions ): void {
	const { delimiter, quote } = options;

	if ( delimiter !== undefined && ! /^[^\r\n"\uFEFF]$/.test( delimiter ) ) {
		throw new ReadError( 'bad-delimiter', { delimiter } );
	}
	if (
		quote &&
		( ! /^[^\s\w\\,;|:]$/.test( quote ) || quote === delimiter )
	) {
		throw new ReadError( 'bad-quote', { quote } );
	}
}

// Excel obeys a first line such as `sep=;`, and neither shows nor numbers it.
export function findSeparatorLine(
	text: string
): { delimiter: string; length: number } | null {
	const match = /^("?)sep=([^\r\n"])\1[,;\t ]*(?:\r\n?|\n|$)/i.exec( text );

	return match?.[ 2 ]
		? { delimiter: match[ 2 ], length: match[ 0 ].length }
		: null;
}
