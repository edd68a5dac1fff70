import data from '../../../data/formulas.json';

const PLAIN_LETTERS = new Map(
	Object.entries( data.accentedLetters ).flatMap( ( [ plain, letters ] ) =>
		[ ...letters ].map( ( letter ) => [ letter, plain ] as const )
	)
);

// Which sigma ends a word is settled here, since releases of PHP differ about it.
export function downcase( text: string ): string {
	return text
		.replace( /(\p{L})Σ(?!\p{L})/gu, '$1ς' )
		.replaceAll( 'Σ', 'σ' )
		.toLowerCase();
}

export function capitalize( text: string ): string {
	const [ first = '' ] = text;

	return (
		first.toUpperCase() + downcase( text ).slice( downcase( first ).length )
	);
}

/** As in Liquid, a space stands for any run of white space, and blank pieces at the end are dropped. */
export function split( text: string, separator: string ): string[] {
	if ( separator === '' ) {
		return [ ...text ];
	}

	const pieces =
		separator === ' '
			? text.trim().split( /\s+/ )
			: text.split( separator );

	while ( pieces.at( -1 ) === '' ) {
		pieces.pop();
	}
	return pieces;
}

/** The ending counts towards the length. */
export function truncate( text: string, length: number, end: string ): string {
	const characters = [ ...text ];
	const kept = Math.max( 0, length - [ ...end ].length );

	return characters.length > length
		? characters.slice( 0, kept ).join( '' ) + end
		: text;
}

/** Latin letters lose their accents. Other scripts stay, and WordPress encodes them where a slug needs it. */
export function slug( text: string ): string {
	return downcase( text )
		.replace( /[^ -~]/g, ( each ) => PLAIN_LETTERS.get( each ) ?? each )
		.replace( /([a-z])[\u0300-\u036F]+/g, '$1' )
		.replace( /['’\uFE0F]/gu, '' )
		.replace( /[^\p{L}\p{M}\p{N}_]+/gu, '-' )
		.replace( /^-|-$/g, '' );
}
