// A continuation byte of UTF-8, as Windows-1252 shows it.
const TAIL = '[\\u0080-\\u00BF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]';

// Only pairs that real text lacks: "IRMÃ”" and "Å…" are left alone.
const GARBLED = new RegExp(
	[
		'Ã[\\u0080-\\u009F¡-ª¬¯-º¼-¿ƒ„†‡ˆ‰ŠŒ˜šœŸ]',
		'[a-zà-ÿ]Ã[\\u00A0«\\u00AD®»]',
		'Â[\\u00A0-ª«¬®-·]',
		`[a-z][ÄÅ]${ TAIL }`,
		`â[€‚„]${ TAIL }`,
		`(?:[ÎÏÐÑ×ØÙ]${ TAIL }){2}`,
		`(?:[àã-í]${ TAIL }{2}){2}`,
		'ðŸ',
		'ï¿½',
		'\\uFFFD',
	].join( '|' )
);

// Every alternative above has one of these, and a single class is found much faster.
const TELLTALE = /[Â-ÅÎ-Ñ×-Ùàâ-íïð\uFFFD]/;

// Where text shows that it was once read in the wrong encoding (Ã© for é), or -1.
export function findGarbled( text: string ): number {
	return TELLTALE.test( text ) ? text.search( GARBLED ) : -1;
}
