const DAY_SECONDS = 86_400;
// Spreadsheets count days from 30 December 1899.
const SERIAL_OF_1970 = 25_569;
const SERIAL_OF_2100 = 73_051;

// Shorter numbers are refused: a year or a stray ID would pass for a day in 1905 or 1970.
export function readCountedDate( text: string ): string | null {
	if ( /^\d{5}(?:[.,]\d+)?$/.test( text ) ) {
		const serial = Number( text.replace( ',', '.' ) );

		return serial >= 10_000 && serial < SERIAL_OF_2100
			? write( Math.round( ( serial - SERIAL_OF_1970 ) * DAY_SECONDS ) )
			: null;
	}
	if ( ! /^(?:\d{9,10}(?:\.\d+)?|\d{12,13})$/.test( text ) ) {
		return null;
	}
	const seconds = Number( text ) / ( Number( text ) >= 1e11 ? 1000 : 1 );

	return seconds >= 1e8 &&
		seconds < ( SERIAL_OF_2100 - SERIAL_OF_1970 ) * DAY_SECONDS
		? `${ write( Math.floor( seconds ) ) }+00:00`
		: null;
}

function write( seconds: number ): string {
	return new Date( seconds * 1000 )
		.toISOString()
		.slice( 0, 19 )
		.replace( 'T', ' ' );
}
