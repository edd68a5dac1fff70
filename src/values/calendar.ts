const MONTH_LENGTHS = [ 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 ];
// As PHP has it: 69 is 2069 and 70 is 1970.
const CENTURY_PIVOT = 70;

export function twoDigits( value: number | string ): string {
	return String( value ).padStart( 2, '0' );
}

export function isDay( year: number, month: number, day: number ): boolean {
	const isLeap = year % 4 === 0 && ( year % 100 !== 0 || year % 400 === 0 );
	const length =
		month === 2 && isLeap ? 29 : ( MONTH_LENGTHS[ month - 1 ] ?? 0 );

	return year >= 1000 && day >= 1 && day <= length;
}

// YYYY-MM-DD, or null if the calendar has no such day.
export function writeDay(
	year: string,
	month: string,
	day: string
): string | null {
	let full = Number( year );

	if ( year.length === 2 ) {
		full += full < CENTURY_PIVOT ? 2000 : 1900;
	}
	return year.length <= 4 &&
		month.length <= 2 &&
		day.length <= 2 &&
		isDay( full, Number( month ), Number( day ) )
		? `${ full }-${ twoDigits( month ) }-${ twoDigits( day ) }`
		: null;
}
