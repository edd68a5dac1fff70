/** Orders two results of `readNumber()`. It works on the digits, because a float would round them. */
export function compareNumbers( one: string, other: string ): number {
	const isNegative = one.startsWith( '-' );

	if ( isNegative !== other.startsWith( '-' ) ) {
		return isNegative ? -1 : 1;
	}

	const width = Math.max( one.length, other.length );
	const order = compareTexts(
		aligned( one, width ),
		aligned( other, width )
	);

	return isNegative ? -order : order;
}

/** Orders two results of `readDate()`, or their days. Unless both have an offset, they are taken as written. */
export function compareDates( one: string, other: string ): number {
	const clock = ( date: string ) => date.slice( 0, 19 );
	const moment = ( date: string ) => Date.parse( date.replace( ' ', 'T' ) );

	return one !== clock( one ) && other !== clock( other )
		? moment( one ) - moment( other )
		: compareTexts( clock( one ), clock( other ) );
}

function aligned( number: string, width: number ): string {
	const [ whole = '', fraction = '' ] = number
		.replace( '-', '' )
		.split( '.' );

	return whole.padStart( width, '0' ) + fraction.padEnd( width, '0' );
}

function compareTexts( one: string, other: string ): number {
	return Number( one > other ) - Number( one < other );
}
