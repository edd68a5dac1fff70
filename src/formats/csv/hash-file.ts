/* eslint-disable no-bitwise -- A hash is made of nothing else. */
import { fileChanged, joinBytes, readChunks, type Source } from './source';

const MULTIPLIERS = [ 0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f ];

/**
 * Recognises a file again; it guards nothing. The browser's own digests cannot be streamed, and a site without HTTPS
 * has none.
 */
export async function hashFile( source: Source ): Promise< string > {
	const lanes = Int32Array.from( MULTIPLIERS );

	const add = ( bytes: Uint8Array ) => {
		const words = new Int32Array( bytes.buffer, 0, bytes.length / 4 );

		MULTIPLIERS.forEach(
			( multiplier, lane ) =>
				( lanes[ lane ] = mix( lanes[ lane ] ?? 0, words, multiplier ) )
		);
	};
	// The bytes of a word that the last chunk left unfinished.
	let rest = new Uint8Array();
	let length = 0;

	for await ( const chunk of readWhole( source ) ) {
		const bytes = joinBytes( [ rest, chunk ] );
		const whole = bytes.length - ( bytes.length % 4 );

		add( bytes.subarray( 0, whole ) );
		rest = bytes.slice( whole );
		length += chunk.length;
	}
	if ( length !== source.size ) {
		throw fileChanged();
	}
	if ( rest.length > 0 ) {
		add( joinBytes( [ rest, new Uint8Array( 4 - rest.length ) ] ) );
	}
	return [ source.size, ...lanes ]
		.map( ( part ) => ( part >>> 0 ).toString( 16 ).padStart( 8, '0' ) )
		.join( '' );
}

// Unlike slices, a stream shows that a file has grown.
async function* readWhole( source: Source ): AsyncGenerator< Uint8Array > {
	const reader = source.stream?.().getReader();

	if ( ! reader ) {
		yield* readChunks( source, 0 );
		return;
	}
	for (;;) {
		// Each browser has an error of its own for a file that has changed or gone.
		const { done, value } = await reader
			.read()
			.catch( () => Promise.reject( fileChanged() ) );

		if ( done ) {
			return;
		}
		yield value;
	}
}

// Each step can be reversed, so a change in one word always shows.
function mix( state: number, words: Int32Array, multiplier: number ): number {
	for ( let index = 0; index < words.length; index++ ) {
		state = Math.imul( state ^ ( words[ index ] ?? 0 ), multiplier );
		state ^= state >>> 15;
	}
	return state;
}
