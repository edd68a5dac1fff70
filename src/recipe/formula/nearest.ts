import { downcase } from './text-steps';

const COMPARED = 60;

/** The name that a misspelled word most likely means, unless none is close. */
export function nearest( word: string, names: string[] ): string | undefined {
	const typed = lettersOf( word );
	let best: string | undefined;
	let least = Math.ceil( typed.length / 2 ) + 1;

	for ( const name of names ) {
		const letters = lettersOf( name );
		// “Town” is near “Town or city”, however much longer that is.
		const isPart =
			typed.length > 2 && letters.join( '' ).includes( typed.join( '' ) );
		const edits = Math.min(
			distance( typed, letters ),
			isPart ? 2 : Infinity
		);

		if ( edits < least && edits < typed.length ) {
			[ best, least ] = [ name, edits ];
		}
	}
	return best;
}

function lettersOf( text: string ): string[] {
	return [ ...downcase( text ) ].slice( 0, COMPARED );
}

// The number of letters to add, remove, change or swap with a neighbour.
function distance( one: string[], other: string[] ): number {
	let before: number[] = [];
	let above = [ ...Array( other.length + 1 ).keys() ];

	one.forEach( ( letter, row ) => {
		const line = [ row + 1 ];

		other.forEach( ( rival, at ) => {
			const isSwap =
				letter === other[ at - 1 ] && rival === one[ row - 1 ];

			line.push(
				Math.min(
					Number( line[ at ] ) + 1,
					Number( above[ at + 1 ] ) + 1,
					Number( above[ at ] ) + Number( letter !== rival ),
					isSwap ? Number( before[ at - 1 ] ) + 1 : Infinity
				)
			);
		} );
		[ before, above ] = [ above, line ];
	} );
	return Number( above.at( -1 ) );
}
