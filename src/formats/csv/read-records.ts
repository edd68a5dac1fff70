import { findSeparatorLine, type Dialect } from './dialect';
import { findGarbled } from './garbled';
import { excerpt } from './problems';
import { readText } from './read-text';
import { findByte, type Source } from './source';
import type { Row } from './table';
import { Tokenizer } from './tokenizer';

const OVERLAP = 8;

// Once an unfinished record is this long, the file is searched for the quote that could close it.
const LONG_RECORD = 1024 * 1024;

// Every row that is not blank, titles and header included, with its cells as they stand.
export async function* readRecords(
	source: Source,
	format: Dialect & { encoding: string },
	chunkBytes?: number
): AsyncGenerator< { rows: Row[]; bytesRead: number } > {
	const { encoding } = format;
	const tokenizer = new Tokenizer( format );
	let tail: string | null = null;
	let isSuspect = false;
	// Every encoding spells an ASCII quote with its byte, so a file without that byte has no such quote.
	const quoteByte = format.quote.charCodeAt( 0 );
	let nextQuote = quoteByte < 0x80 ? 0 : Infinity;

	for await ( const chunk of readText( source, encoding, chunkBytes ) ) {
		const text: string =
			tail === null
				? chunk.text.slice( findSeparatorLine( chunk.text )?.length )
				: chunk.text;
		const seam: string = ( tail ?? '' ) + text.slice( 0, OVERLAP );

		// Cells are searched one by one only once the file has given cause.
		isSuspect ||= findGarbled( text ) >= 0 || findGarbled( seam ) >= 0;
		tail = ( text.length > OVERLAP ? text : seam ).slice( -OVERLAP );

		const batches = chunk.isLast
			? tokenizer.end( text )
			: tokenizer.write( text );

		for ( const batch of batches ) {
			const rows = batch.filter( ( row ) => row.cells.some( isFilled ) );

			if ( isSuspect ) {
				rows.forEach( ( row ) =>
					markGarbled( row, encoding, chunk.damaged )
				);
			}
			// Roughly, since a character may have taken several bytes.
			yield {
				rows,
				bytesRead: Math.max( 1, chunk.bytesRead - tokenizer.waiting ),
			};
		}
		if ( tokenizer.waiting > LONG_RECORD && nextQuote < chunk.bytesRead ) {
			// From a little earlier, since the decoder may hold part of a character.
			const from = chunk.bytesRead - OVERLAP;

			nextQuote = await findByte( source, quoteByte, from );
			if ( nextQuote === Infinity ) {
				tokenizer.noQuotesFollow();
			}
		}
	}
}

export function isFilled( cell: string ): boolean {
	return cell.trim() !== '';
}

function markGarbled( row: Row, encoding: string, damaged: boolean ): void {
	for ( const cell of row.cells ) {
		const lost = damaged ? cell.indexOf( '\uFFFD' ) : -1;
		const garbled = findGarbled( cell );

		if ( lost >= 0 ) {
			row.problem ??= {
				code: 'bad-bytes',
				params: { encoding, example: excerpt( cell, lost ) },
			};
		} else if ( garbled >= 0 ) {
			row.warning ??= {
				code: 'garbled-text',
				params: { example: excerpt( cell, garbled ) },
			};
		}
	}
}
