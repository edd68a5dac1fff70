/**
 * What text read in the wrong code page is full of, and real text seldom has. Safari before 16.4 cannot look behind,
 * so a pattern that depends on the character before the odd one matches that character and looks ahead.
 */
const ODDITIES: [ RegExp, number ][] = [
	// Unassigned bytes, control codes, private use and box drawing.
	[ /[\uFFFD\u0080-\u009F\p{Co}\u2500-\u25A0]/gu, 3 ],
	// Signs that few people type.
	[ /[¤¦¨¬¯¶¸ƒˆ˜†‡‰˘˙˚˛˝ˇ∂∏∑∫√≈∆◊⁄ﬁﬂ⌐⌠⌡∙∩≡ⁿ₧]/gu, 0.7 ],
	// A sign inside a word, or one that never touches a word on that side.
	[
		/\p{sc=Latin}(?=[^\p{L}\p{M}\p{ASCII}’´–—…·\u00A0\u00AD\u3000-\u303F\uFF00-\uFFEF]\p{sc=Latin})/gu,
		1,
	],
	[ /\p{L}(?=[¡¿£¥§‚„±µ¼½¾÷])|.(?=[©®™§±²³¹¼½¾÷¢]\p{Ll})/gsu, 0.7 ],
	// A change of case inside a word.
	[
		/\p{Ll}(?=[^\P{Lu}A-Z])|.(?=[^\P{Ll}a-zß]\p{Lu})|\p{Lu}(?=[^\P{Lu}A-Z]\p{Ll})/gsu,
		1,
	],
	// Another alphabet inside a Latin word.
	[
		/[a-z](?=[\u0370-\u06FF\u0E00-\u0E7F])|.(?=[\u0370-\u06FF\u0E00-\u0E7F][a-z])/gisu,
		1.5,
	],
	[
		/[A-Za-z](?=[\u3400-\uD7FF\uFF61-\uFF9F](?![^\p{ASCII}]))|\p{ASCII}(?=[\u3400-\uD7FF\uFF61-\uFF9F][a-z])/gu,
		2,
	],
	// A word of nothing but accents, or a lone letter beside a number.
	[ /[\u00C0-\u024F](?=[\u00C0-\u024F]{2})/gu, 1 ],
	[
		/\P{L}(?=(?!×)[\u00C0-\u06FF]\d)|\d(?=(?!×)[\u00C0-\u06FF](?!\p{L}))/gu,
		1,
	],
	// A word of one letter from another script, as à becomes in Cyrillic.
	[ /[^\p{L}\p{M}](?=[\u0370-\u06FF\u3400-\uD7FF](?![\p{L}\p{M}]))/gu, 0.5 ],
	// Obsolete Thai letters, and the Greek Ά of the other code page.
	[ /.(?=[ฃฅฦ])|\P{L}(?=’\p{sc=Greek})/gsu, 1.5 ],
	// Final forms inside a word, and marks with no letter to sit on.
	[ /[ךםןףץςة](?=\p{L})|[^\p{L}\p{M}](?=\p{M})/gu, 1.5 ],
	// Half-width katakana, and Chinese characters in Korean words.
	[ /[\uFF61-\uFF9F]/gu, 0.3 ],
	[ /.(?=\p{sc=Han}\p{sc=Hangul})|\p{sc=Hangul}(?=\p{sc=Han})/gsu, 1.5 ],
];

/** The accented letters of each language written in Latin letters. */
const ALPHABETS = [
	'àâæçéèêëîïôœùûüÿ',
	'äöüßé',
	'áéíóúüñ',
	'áàâãçéêíóôõúü',
	'àèéìíòóùúïüç',
	'åæøéäö',
	'áðéíóúýþæöø',
	'äöõüšž',
	'ąćęłńóśźż',
	'áčďéěíňóřšťúůýž',
	'áäčďéíĺľňóôŕšťúýž',
	'áéíóöőúüű',
	'ăâîșşțţ',
	'čćđšž',
	'çğıöşüâîû',
	'ąčęėįšųūž',
	'āčēģīķļņšūž',
	'àáâãèéêìíòóôõùúýăđơư',
	'ċġħżàèìòù',
	'ĉĝĥĵŝŭ',
	'âêîôûŵŷ',
];

// Near 0 for real text, and near 1 or above where most non-ASCII characters are out of place.
export function measureOddness( text: string ): number {
	// The first character, too, needs one before it.
	const padded = `\n${ text }`;
	const count = ( pattern: RegExp ) => padded.match( pattern )?.length ?? 0;
	const faults = ODDITIES.reduce(
		( sum, [ pattern, weight ] ) => sum + count( pattern ) * weight,
		countForeignLetters( text )
	);

	// Not a plain share: where code pages differ in few letters, a few faults must still tell.
	return faults / Math.max( 1, count( /[^\p{ASCII}]/gu ) ) ** 0.75;
}

// A list of people or places may mix languages, but a single word does not.
function countForeignLetters( text: string ): number {
	const lower = text.replaceAll( 'İ', 'ı' ).toLowerCase();
	const words = lower.match( /\p{sc=Latin}+/gu ) ?? [];

	return words.reduce(
		( sum, word ) => sum + countMisfits( word ),
		countMisfits( lower ) / 2
	);
}

function countMisfits( text: string ): number {
	const letters = text.match( /[\u00DF-\u00F6\u00F8-\u024F]/g ) ?? [];

	return Math.min(
		...ALPHABETS.map(
			( alphabet ) =>
				letters.filter( ( letter ) => ! alphabet.includes( letter ) )
					.length
		)
	);
}
