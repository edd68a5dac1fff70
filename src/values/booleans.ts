import { fold } from './fold';

const foldAll = ( words: string ) =>
	new Set( words.split( /\s+/ ).map( fold ) );

const YES = foldAll(
	`true t yes y on x enabled checked ja j wahr oui vrai sí verdadero sim verdadeiro vero waar sant sann sand
	kyllä tosi tak prawda ano pravda igen igaz da adevărat evet doğru да истина так істина ναι αληθές
	はい 是 真 예 네 نعم כן ใช่ ya có`
);
const NO = foldAll(
	`false f no n off disabled unchecked nein falsch non faux falso não nee onwaar nej nei falskt usann falsk
	ei epätosi nie fałsz ne nepravda nem hamis nu fals hayır yanlış нет ложь ні хибність не όχι ψευδές
	いいえ 否 假 아니요 아니오 لا לא ไม่ ไม่ใช่ tidak không`
);

export function readBoolean(
	cell: string,
	words?: { yes: string[]; no: string[] }
): boolean | null {
	const text = cell.trim().replace( /\uFE0F/g, '' );
	const word = fold( text );
	// Folding drops signs, and -1 is not 1.
	const isNumeric = /\d/.test( word );
	const matches = ( other: string ) =>
		word && ! isNumeric
			? fold( other ) === word
			: text !== '' && other === text;

	if ( words?.yes.some( matches ) ) {
		return true;
	}
	if ( words?.no.some( matches ) ) {
		return false;
	}
	if ( YES.has( word ) || /^(?:1(?:[.,]00?)?|[✓✔☑✅])$/u.test( text ) ) {
		return true;
	}
	return NO.has( word ) || /^(?:0(?:[.,]00?)?|[✗✘☐❌])$/u.test( text )
		? false
		: null;
}
