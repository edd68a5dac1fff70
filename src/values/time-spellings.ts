import { twoDigits } from './calendar';

const DAY_SECONDS = 86_400;
// A spreadsheet may write a time with the first day of its calendar, and a day with the time of midnight.
const DAY_ZERO =
	/([\dmz]) (?:1899-12-3[01]|12\/3[01]\/1899|3[01][./]12[./]1899)[ T](?=\d\d?:)/i;
const MIDNIGHT =
	/[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? ?AM) (?=\d\d?(?:[:.,]\d| ?[ahpu]|$))/i;
// 15.12, 3.12 PM, 15 Uhr, 15:12 h, and 0.75 for three quarters of the day.
const LAST_TIME =
	/^(.+) (\d\d?(?:[.:]\d\d){1,2}|\d\d?(?= ?[uh])|0(?:[.,]\d+)?)(?: ?(?:uhr|h)|( ?[ap]\.? ?m\.?))?$/i;
// Two numbers at least, or a day that is written as one.
const WHOLE_DAY = /\d\D+\d|^\d{5,8}$/;
const HAS_TIME = /:|\d ?h ?\d|\d ?[ap]\.?m\b/i;

/** Respells the time after a day, as two columns that were joined may have it, in the way that `splitTime()` reads. */
export function respellTime( cell: string ): string {
	const text = cell.replace( DAY_ZERO, '$1 ' ).replace( MIDNIGHT, ' ' );
	const [ , day = '', time = '', half = '' ] = LAST_TIME.exec( text ) ?? [];

	if ( ! WHOLE_DAY.test( day ) || HAS_TIME.test( day ) ) {
		return text;
	}
	if ( ! half && isFraction( time, day ) ) {
		return `${ day } ${ writeFraction( time ) }`;
	}
	const clock =
		time.length > 2 ? time.replaceAll( '.', ':' ) : `${ time }:00`;

	return `${ day } ${ clock }${ half }`;
}

// 0.30 is on a clock. So is 0.25 beside a day with dots, but otherwise it is a spreadsheet's six o'clock.
function isFraction( time: string, day: string ): boolean {
	if ( time === '0.25' ) {
		return ! /\d\./.test( day );
	}
	return /^0(?:[.,]\d+)?$/.test( time ) && ! /^0\.[0-5]\d$/.test( time );
}

function writeFraction( fraction: string ): string {
	const exact = Number( fraction.replace( ',', '.' ) ) * DAY_SECONDS;
	const seconds = Math.min( Math.round( exact ), DAY_SECONDS - 1 );

	return [ seconds / 3600, ( seconds / 60 ) % 60, seconds % 60 ]
		.map( ( part ) => twoDigits( Math.floor( part ) ) )
		.join( ':' );
}
