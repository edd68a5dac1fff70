import { joinBytes } from './source';

const strict = new TextDecoder( 'utf-8', { fatal: true, ignoreBOM: true } );

export function decodeStrictly( bytes: Uint8Array ): string | null {
	try {
		return strict.decode( bytes );
	} catch {
		return null;
	}
}

/**
 * Moves chunk boundaries off the middle of characters. Whole chunks decode
 * several times faster than TextDecoder's streaming mode.
 */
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
		const byte = bytes[ bytes.length - back ] ?? 0;
		// A first byte has as many leading ones as its character has bytes.
		const needed = Math.clz32( 0xff - byte ) - 24;

		if ( needed !== 1 ) {
			return needed > back ? bytes.length - back : bytes.length;
		}
	}
	return bytes.length;
}
