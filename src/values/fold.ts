import words from '../../data/words.json';

// Letters that Unicode does not take apart into a plain letter and an accent.
const PLAIN: Record< string, string > = words.plainLetters;
const UNSPLIT = new RegExp( `[${ Object.keys( PLAIN ).join( '' ) }]`, 'g' );

// Marks that spell a different word, such as Thai vowels or Japanese voicing, are kept.
const ACCENTS = /[\u0300-\u036F\u0591-\u05C7\u064B-\u065F\uFE00-\uFE0F]/g;

export function fold( text: string ): string {
	return text
		.normalize( 'NFKD' )
		.toLowerCase()
		.replace( ACCENTS, '' )
		.replace( UNSPLIT, ( letter ) => PLAIN[ letter ] ?? letter )
		.replace( /[^\p{L}\p{N}\p{M}]/gu, '' )
		.normalize( 'NFC' );
}
