/** A browser's File is one. */
export interface Source {
	size: number;
	slice: (
		start: number,
		end: number
	) => { arrayBuffer: () => Promise< ArrayBuffer > };
	/** The whole file as it is now, even if that is no longer `size` bytes. */
	stream?: () => ReadableStream< Uint8Array >;
}

const CHUNK_BYTES = 256 * 1024;

/** The error that Chromium throws for a file that was saved again after it was chosen. */
export function fileChanged(): Error {
	return Object.assign( new Error( 'The file has been changed.' ), {
		name: 'NotReadableError',
	} );
}

export async function readBytes(
	source: Source,
	start: number,
	length: number
): Promise< Uint8Array > {
	const end = Math.min( source.size, start + length );

	return new Uint8Array( await source.slice( start, end ).arrayBuffer() );
}

// Asks for the next chunk before handing over this one, so the disk and the parser overlap.
export async function* readChunks(
	source: Source,
	start: number,
	chunkBytes = CHUNK_BYTES
): AsyncGenerator< Uint8Array > {
	let ahead: Promise< Uint8Array > | undefined;

	for ( let at = start; at < source.size; at += chunkBytes ) {
		const chunk = await ( ahead ?? readBytes( source, at, chunkBytes ) );

		if ( at + chunkBytes < source.size ) {
			ahead = readBytes( source, at + chunkBytes, chunkBytes );
			// A caller that stops early never awaits it; one that goes on gets the failure above.
			ahead.catch( () => undefined );
		}
		yield chunk;
	}
}

/** Where a byte next occurs, or Infinity. Holds nothing of what it passes. */
export async function findByte(
	source: Source,
	byte: number,
	from: number
): Promise< number > {
	let at = from;

	for await ( const chunk of readChunks( source, from ) ) {
		const index = chunk.indexOf( byte );

		if ( index >= 0 ) {
			return at + index;
		}
		at += chunk.length;
	}
	return Infinity;
}

export function joinBytes( parts: Uint8Array[] ): Uint8Array {
	const joined = new Uint8Array(
		parts.reduce( ( sum, part ) => sum + part.length, 0 )
	);
	let at = 0;

	for ( const part of parts ) {
		joined.set( part, at );
		at += part.length;
	}
	return joined;
}
