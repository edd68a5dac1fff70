import { joinBytes, readChunks, type Source } from './source';
import { decodeStrictly, isValidUtf8, Utf8Aligner } from './utf8';

const ENOUGH_BYTES = 32 * 1024;
const ENOUGH_PIECES = 50_000;
const CONTEXT_BYTES = 16;
const LONGEST_PIECE = 400;
// None of these is ever the second byte of a double-byte character.
const CELL_ENDS = new Set( [ 0x09, 0x0a, 0x0d, 0x22, 0x2c, 0x3b ] );

export interface Evidence {
	/** Distinct non-ASCII pieces of cells that are not UTF-8, one to a line. */
	bytes: Uint8Array;
	/** How many pieces were not UTF-8, and how many were. */
	invalid: number;
	valid: number;
}

export async function isUtf8( source: Source ): Promise< boolean > {
	const aligner = new Utf8Aligner();

	for await ( const chunk of readChunks( source, 0 ) ) {
		if ( ! isValidUtf8( aligner.align( chunk ) ) ) {
			return false;
		}
	}
	return aligner.held.length === 0;
}

// A detector given the whole of a mostly English file learns only that it is English.
export async function gatherEvidence(
	source: Source,
	start: number
): Promise< Evidence > {
	const lines = new Map< string, Uint8Array >();
	const counts = { invalid: 0, valid: 0 };
	let size = 0;

	for await ( const chunk of readWholeCells( source, start ) ) {
		const isValid = isValidUtf8( chunk );

		if (
			isValid &&
			( counts.valid > ENOUGH_PIECES ||
				decodeStrictly( chunk )?.length === chunk.length )
		) {
			continue;
		}
		for ( const piece of findPieces( chunk ) ) {
			if ( isValidUtf8( piece ) ) {
				counts.valid++;
				continue;
			}
			const key = piece.join();

			counts.invalid++;
			if ( size < ENOUGH_BYTES && ! lines.has( key ) ) {
				size += piece.length;
				lines.set( key, joinBytes( [ piece, Uint8Array.of( 0x0a ) ] ) );
			}
		}
		if ( size >= ENOUGH_BYTES || counts.invalid > ENOUGH_PIECES ) {
			break;
		}
	}
	return { bytes: joinBytes( [ ...lines.values() ] ), ...counts };
}

async function* readWholeCells(
	source: Source,
	start: number
): AsyncGenerator< Uint8Array > {
	let held: Uint8Array = new Uint8Array();

	for await ( const chunk of readChunks( source, start ) ) {
		const bytes = joinBytes( [ held, chunk ] );
		const end =
			bytes.findLastIndex( ( byte ) => byte < 0x30 ) + 1 || bytes.length;

		held = bytes.subarray( end );
		yield bytes.subarray( 0, end );
	}
	yield held;
}

// Each run of non-ASCII bytes, with a little of the ASCII on both sides.
function* findPieces( bytes: Uint8Array ): Generator< Uint8Array > {
	const isInCell = ( at: number ) => ! CELL_ENDS.has( bytes[ at ] ?? 0x0a );
	const isHigh = ( at: number ) => ( bytes[ at ] ?? 0 ) >= 0x80;
	let end = 0;

	for ( let at = 0; at < bytes.length; at++ ) {
		if ( ! isHigh( at ) ) {
			continue;
		}
		const floor = Math.max( end, at - CONTEXT_BYTES );
		let start = at;

		while ( start > floor && isInCell( start - 1 ) ) {
			start--;
		}
		for ( end = at; isInCell( end ) && end - at <= CONTEXT_BYTES; end++ ) {
			at = isHigh( end ) ? end : at;
			if ( end - start > LONGEST_PIECE && bytes[ end ] === 0x20 ) {
				break;
			}
		}
		const piece = bytes.subarray( start, end );

		yield piece.length > ENOUGH_BYTES
			? new Utf8Aligner().align( piece.subarray( 0, ENOUGH_BYTES ) )
			: piece;
		at = end - 1;
	}
}
