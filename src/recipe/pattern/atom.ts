const LAST_REMEMBERED_CODE = 0x7ff;

/** Tests for a place in a text, such as `^` or `\b`. */
export function placeTest( source: string, flags: string ) {
	const test = new RegExp( source, `${ flags }y` );

	return ( text: string, at: number ): number => {
		test.lastIndex = at;
		return test.test( text ) ? at : -1;
	};
}

/** Steps over one character, if it is in a class such as `\p{L}`. JavaScript itself decides that, so classes mean the same. */
export function characterTest(
	source: string,
	flags: string,
	backward: boolean
) {
	const test = new RegExp( `^(?:${ source })$`, flags );
	const isUnicode = flags.includes( 'u' );
	const remembered: boolean[] = [];
	const matches = ( code: number ) =>
		test.test( String.fromCodePoint( code ) );

	return ( text: string, at: number ): number => {
		const index = backward ? at - 1 : at;

		if ( index < 0 || index >= text.length ) {
			return -1;
		}
		const wide = isUnicode
			? ( text.codePointAt( backward ? at - 2 : at ) ?? 0 )
			: 0;
		const length = wide > 0xffff ? 2 : 1;
		const code = length === 2 ? wide : text.charCodeAt( index );
		const isMatch =
			code > LAST_REMEMBERED_CODE
				? matches( code )
				: ( remembered[ code ] ??= matches( code ) );

		if ( ! isMatch ) {
			return -1;
		}
		return backward ? at - length : at + length;
	};
}
