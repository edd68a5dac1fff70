// Small letters whose capitals come back as other letters: STRASSE is Straße, and HAYIR is hayır.
const VARIANTS: Record< string, string > = {
	ß: 'ss',
	ς: 'σ',
	ı: 'i',
	'i\u0307': 'i',
	'\u00B5': '\u03BC',
};
const VARIANT = new RegExp( Object.keys( VARIANTS ).join( '|' ), 'g' );

/**
 * The form in which value tables and filters compare cells. Letter case, padding, the kind and number of spaces and
 * how an accent is encoded do not count. Unlike in `fold()`, accents and signs do: `-1` is not `1`.
 */
export function comparable( text: string ): string {
	return text
		.replace( /[\s\u200B]+/g, ' ' )
		.trim()
		.normalize( 'NFC' )
		.toLowerCase()
		.replace( VARIANT, ( letter ) => VARIANTS[ letter ] ?? letter );
}
