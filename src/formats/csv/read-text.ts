import { createDecoder } from './decoder';
import { readBytes, readChunks, type Source } from './source';
import { findByteOrderMark } from './unicode-marks';

export interface TextChunk {
	text: string;
	bytesRead: number;
	isLast: boolean;
	/** Whether any byte up to here had no meaning in the encoding. */
	damaged: boolean;
}

const MARK_BYTES = 48;
// Long enough for the first chunk to hold the whole of a `sep=` line.
const FIRST_CHUNK_LENGTH = 4096;

export async function* readText(
	source: Source,
	encoding: string,
	chunkBytes?: number
): AsyncGenerator< TextChunk > {
	const decoder = await createDecoder( encoding );
	const mark = findByteOrderMark( await readBytes( source, 0, MARK_BYTES ) );
	let bytesRead = mark?.length ?? 0;
	let opening: string | null = '';

	for await ( const bytes of readChunks( source, bytesRead, chunkBytes ) ) {
		bytesRead += bytes.length;
		const isLast = bytesRead >= source.size;
		let text = decoder.write( bytes ) + ( isLast ? decoder.end() : '' );

		if ( opening !== null ) {
			opening += text;
			if (
				! isLast &&
				opening.length < FIRST_CHUNK_LENGTH &&
				! /[\r\n][^]/.test( opening )
			) {
				continue;
			}
			// The second form is a mark that was once read as Windows-1252 and saved again.
			text = opening.replace( /^(?:\uFEFF|ï»¿)+/, '' );
			opening = null;
		}
		yield { text, bytesRead, isLast, damaged: decoder.damaged };
	}
}

export async function readOpening(
	source: Source,
	encoding: string,
	isEnough: ( text: string ) => boolean
): Promise< { text: string; isWhole: boolean } > {
	let text = '';

	for await ( const chunk of readText( source, encoding ) ) {
		text += chunk.text;
		if ( ! chunk.isLast && isEnough( text ) ) {
			return { text, isWhole: false };
		}
	}
	return { text, isWhole: true };
}
