/* eslint-disable no-bitwise -- A hash is made of nothing else. */
import { readChunks, type Source } from '../csv/source';

const MULTIPLIERS = [ 0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f ];

/**
 * Recognises a file again; it guards nothing. The browser's own digests cannot be streamed, and a site without HTTPS
 * has none.
 */
export async function hashFile( source: Source ): Promise< string > {
	const lanes = Int32Array.from( MULTIPLIERS );

	for await ( const chunk of readChunks( source, 0 ) ) {
		const words = new Int32Array( Math.ceil( chunk.length / 4 ) );

		new Uint8Array( words.buffer ).set( chunk );
		MULTIPLIERS.forEach(
			( multiplier, lane ) =>
				( lanes[ lane ] = mix( lanes[ lane ] ?? 0, words, multiplier ) )
		);
	}
	return [ source.size, ...lanes ]
		.map( ( part ) => ( part >>> 0 ).toString( 16 ).padStart( 8, '0' ) )
		.join( '' );
}

// Each step can be reversed, so a change in one word always shows.
function mix( state: number, words: Int32Array, multiplier: number ): number {
	for ( let index = 0; index < words.length; index++ ) {
		state = Math.imul( state ^ ( words[ index ] ?? 0 ), multiplier );
		state ^= state >>> 15;
	}
	return state;
}
