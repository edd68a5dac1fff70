import { joinBytes } from './source';

const strict = new TextDecoder( 'utf-8', { fatal: true, ignoreBOM: true } );

export function decodeStrictly( bytes: Uint8Array ): string | null {
	try {
		return strict.decode( bytes );
	} catch {
		return null;
	}
}

// Several times as fast as decoding, which matters because every file is checked whole.
export function isValidUtf8( bytes: Uint8Array ): boolean {
	const view = new DataView( bytes.buffer, bytes.byteOffset, bytes.length );
	const { length } = bytes;
	let at = 0;

	while ( at < length ) {
		while (
			at + 4 <= length &&
			// eslint-disable-next-line no-bitwise -- Tests four bytes for ASCII at once.
			! ( view.getInt32( at, true ) & 0x80808080 )
		) {
			at += 4;
		}
		const size =
			( bytes[ at ] ?? 0 ) < 0x80 ? 1 : measureCharacter( bytes, at );

		if ( size === 0 ) {
			return false;
		}
		at += size;
	}
	return true;
}

// The well-formed sequences of RFC 3629, section 4. Zero for any other.
function measureCharacter( bytes: Uint8Array, at: number ): number {
	const first = bytes[ at ] ?? 0;
	const second = bytes[ at + 1 ] ?? 0;
	const size = countLeadingOnes( first );

	for ( let index = 1; index < size; index++ ) {
		if ( countLeadingOnes( bytes[ at + index ] ?? 0 ) !== 1 ) {
			return 0;
		}
	}
	const isOverlong =
		first < 0xc2 ||
		( first === 0xe0 && second < 0xa0 ) ||
		( first === 0xf0 && second < 0x90 );
	const isNoCharacter =
		first > 0xf4 ||
		( first === 0xf4 && second > 0x8f ) ||
		( first === 0xed && second > 0x9f );

	return isOverlong || isNoCharacter ? 0 : size;
}

// A first byte has as many as its character has bytes, and the bytes after it have one.
function countLeadingOnes( byte: number ): number {
	return Math.clz32( 0xff - byte ) - 24;
}

/** Moves chunk boundaries off the middle of characters, so that each chunk can be judged alone. */
export class Utf8Aligner {
	/** The start of a character that the next chunk should complete. */
	held: Uint8Array = new Uint8Array();

	align( chunk: Uint8Array ): Uint8Array {
		const bytes = this.held.length
			? joinBytes( [ this.held, chunk ] )
			: chunk;
		const end = endOfWholeCharacters( bytes );

		this.held = bytes.slice( end );
		return bytes.subarray( 0, end );
	}
}

function endOfWholeCharacters( bytes: Uint8Array ): number {
	for ( let back = 1; back <= Math.min( 3, bytes.length ); back++ ) {
		const needed = countLeadingOnes( bytes[ bytes.length - back ] ?? 0 );

		if ( needed !== 1 ) {
			return needed > back ? bytes.length - back : bytes.length;
		}
	}
	return bytes.length;
}
