import { twoDigits } from './calendar';
import { writeOffset, ZONE_HOURS } from './time-zone';

const HALF = '[ap]\\.? ?m(?![a-z])\\.?';
const TIME = new RegExp(
	// The character before the hour is matched, because Safari before 16.4 cannot look behind.
	'(?:(午前|午後|上午|下午|오전|오후) ?|(^|[^\\d:]))' +
		// 14:30:05.250, 14h30 and 2pm.
		`(\\d{1,2})(?::(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)?| ?h ?(\\d\\d)|(?= ?${ HALF }))(?!\\d)` +
		`(?: ?(${ HALF }))?` +
		`(?: ?(${ Object.keys( ZONE_HOURS ).join( '|' ) })(?![a-z]))?` +
		'(?: ?([+-])(\\d\\d?)(?::?(\\d\\d))?(?![\\d/.-]))?',
	'i'
);
// 14.30 is a time only after a whole date.
const DOTTED_TIME = /(\d[-/.]\d+[-/.]\d+,? )(\d\d?(?:\.\d\d){1,2})(?!\d)/;

export interface SplitDate {
	/** What remains of the cell. */
	day: string;
	/** HH:MM:SS, then the offset if the cell has one. */
	time: string;
}

// Null if the cell has a time that no clock shows.
export function splitTime( cell: string ): SplitDate | null {
	const text = cell.replace(
		DOTTED_TIME,
		( _, day: string, time: string ) => day + time.replaceAll( '.', ':' )
	);
	const match = TIME.exec( text );

	if ( ! match ) {
		return { day: text, time: '00:00:00' };
	}
	const [
		,
		halfBefore,
		before = '',
		hours,
		minutes,
		second = '00',
		minutesAfterH,
		halfAfter,
		zone,
		sign,
		offsetHours,
		offsetMinutes,
	] = match;
	const minute = minutes ?? minutesAfterH ?? '00';
	const hour = toDayHour( Number( hours ), halfBefore ?? halfAfter );
	const offset = sign
		? writeSigned(
				sign,
				Number( offsetHours ),
				Number( offsetMinutes ?? 0 )
			)
		: writeZone( zone );

	if (
		hour > 23 ||
		Number( minute ) > 59 ||
		Number( second ) > 59 ||
		offset === null
	) {
		return null;
	}
	return {
		day: text.replace( TIME, () => `${ before } ` ).trim(),
		time: `${ twoDigits( hour ) }:${ minute }:${ second }${ offset }`,
	};
}

function toDayHour( hour: number, half: string | undefined ): number {
	if ( ! half ) {
		return hour;
	}
	const isAfternoon = /^p|[後下후]/i.test( half );

	if ( hour > 12 ) {
		return isAfternoon ? hour : Infinity;
	}
	return ( hour % 12 ) + ( isAfternoon ? 12 : 0 );
}

function writeZone( zone: string | undefined ): string {
	const hours = ZONE_HOURS[ zone?.toLowerCase() ?? '' ];

	return hours === undefined ? '' : writeOffset( hours * 60 );
}

function writeSigned(
	sign: string,
	hours: number,
	minutes: number
): string | null {
	return hours > 14 || minutes > 59
		? null
		: `${ sign }${ twoDigits( hours ) }:${ twoDigits( minutes ) }`;
}
