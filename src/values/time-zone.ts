import words from '../../data/words.json';
import { twoDigits } from './calendar';

/** Hours from UTC, for the abbreviations of RFC 2822 and the others that mean one zone only. */
export const ZONE_HOURS: Record< string, number > = words.zoneHours;

const DAY_MINUTES = 1440;
const MINUTE_MS = 60_000;
const PLACE =
	'(?:africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|etc|us|canada)/[\\w/+-]+';
const LAST_ZONE = new RegExp(
	'(?:^|[ ,]+|(?=[([]|gmt|utc))[([]?' +
		// +1, GMT+01:00, and UTC+5.5 as WordPress's settings write it.
		'(?:(?:gmt|utc)?([+-])(\\d\\d?)(?::?([0-5]\\d)|[.,](25|5|75))?' +
		`|(${ Object.keys( ZONE_HOURS ).join( '|' ) })|(${ PLACE }))[)\\]]?$`,
	'i'
);
// JavaScript spells the zone out after its offset.
const SPELLED_ZONE = /((?:gmt|utc|:\d\d| )[+-]\d{4}) \([^)]*\)/i;

const clocks = new Map< string, Intl.DateTimeFormat >();

/** Minutes from UTC, or the clock of a place such as Europe/Berlin. */
export type Zone = number | Intl.DateTimeFormat;

/** Takes a zone off the end of a cell. A zone that is not known stays, and so makes the cell no date. */
export function splitZone( cell: string ): { rest: string; zone: Zone | null } {
	const text = cell
		.replace( / {2,}/g, ' ' )
		.replace( /(gmt|utc) ?([+-]) ?/i, '$1$2' )
		.replace( SPELLED_ZONE, '$1' );
	const match = LAST_ZONE.exec( text );
	const zone = match && readZone( match );

	return { rest: zone === null ? text : text.slice( 0, match?.index ), zone };
}

/**
 * Gives a date such as 2024-03-05 15:12:00 its zone's offset. A date that has an offset is an instant already, and
 * keeps it. Null if that offset is a local one and contradicts the zone's.
 */
export function inZone( date: string, zone: Zone | null ): string | null {
	if ( zone === null ) {
		return date;
	}
	const own = date.slice( 19 );

	if ( typeof zone !== 'number' ) {
		return own ? date : date + writeOffset( offsetOn( date, zone ) );
	}
	if ( own === '' ) {
		return date + writeOffset( zone );
	}
	return own === '+00:00' || own === writeOffset( zone ) ? date : null;
}

export function writeOffset( minutes: number ): string {
	const size = Math.abs( minutes );

	return `${ minutes < 0 ? '-' : '+' }${ twoDigits( Math.floor( size / 60 ) ) }:${ twoDigits( size % 60 ) }`;
}

function readZone( match: RegExpExecArray ): Zone | null {
	const [ , sign, hours, minutes = 0, fraction = 0, short, place ] = match;

	if ( place ) {
		return clockOf( place.toLowerCase() );
	}
	if ( short ) {
		return ( ZONE_HOURS[ short.toLowerCase() ] ?? 0 ) * 60;
	}
	const size = Number( `${ hours }.${ fraction }` ) * 60 + Number( minutes );
	const offset = sign === '-' ? -size : size;

	return offset >= -12 * 60 && offset <= 14 * 60 ? offset : null;
}

function clockOf( timeZone: string ): Intl.DateTimeFormat | null {
	try {
		const clock =
			clocks.get( timeZone ) ??
			new Intl.DateTimeFormat( 'en-US', {
				timeZone,
				hourCycle: 'h23',
				day: 'numeric',
				hour: 'numeric',
				minute: 'numeric',
			} );

		clocks.set( timeZone, clock );
		return clock;
	} catch {
		return null;
	}
}

// As calendars do (RFC 5545), a time that is repeated or skipped when the clocks change has the earlier offset.
function offsetOn( date: string, clock: Intl.DateTimeFormat ): number {
	const local =
		Date.parse( `${ date.slice( 0, 10 ) }T${ date.slice( 11, 16 ) }Z` ) /
		MINUTE_MS;
	const before = offsetAt( local - DAY_MINUTES, clock );
	const after = offsetAt( local + DAY_MINUTES, clock );
	const fits = ( offset: number ) =>
		offsetAt( local - offset, clock ) === offset;

	return before === after || fits( before ) || ! fits( after )
		? before
		: after;
}

// The instant is in minutes since 1970.
function offsetAt( instant: number, clock: Intl.DateTimeFormat ): number {
	const utc = new Date( instant * MINUTE_MS );
	const parts = clock.formatToParts( utc );
	const shown = ( name: string ) =>
		Number( parts.find( ( { type } ) => type === name )?.value );
	const offset =
		( shown( 'hour' ) - utc.getUTCHours() ) * 60 +
		( shown( 'minute' ) - utc.getUTCMinutes() );

	// On another day than in UTC, the two clocks differ by a day more or less.
	return shown( 'day' ) === utc.getUTCDate()
		? offset
		: offset - Math.sign( offset ) * DAY_MINUTES;
}
