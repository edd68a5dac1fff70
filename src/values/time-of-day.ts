import { twoDigits } from './calendar';

// The zone names of RFC 2822, and those European ones that mean one thing only.
const ZONES: Record< string, number > = {
	z: 0,
	ut: 0,
	utc: 0,
	gmt: 0,
	wet: 0,
	west: 1,
	cet: 1,
	cest: 2,
	eet: 2,
	eest: 3,
	jst: 9,
	est: -5,
	edt: -4,
	cst: -6,
	cdt: -5,
	mst: -7,
	mdt: -6,
	pst: -8,
	pdt: -7,
};

const HALF = '[ap]\\.? ?m(?![a-z])\\.?';
const TIME = new RegExp(
	'(?:(午前|午後|上午|下午|오전|오후) ?)?' +
		// 14:30:05.250, 14h30, 2pm, and the 14.30 that follows a whole date.
		`(?<![\\d:])(\\d{1,2})(?::(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)?| ?h ?(\\d\\d)|(?<=\\d[-/.]\\d+[-/.]\\d+,? \\d+)\\.(\\d\\d)(?:\\.(\\d\\d))?|(?= ?${ HALF }))(?!\\d)` +
		`(?: ?(${ HALF }))?` +
		`(?: ?(${ Object.keys( ZONES ).join( '|' ) })(?![a-z]))?` +
		'(?: ?([+-])(\\d\\d?)(?::?(\\d\\d))?(?![\\d/.-]))?' +
		// JavaScript spells the zone out after its offset.
		'(?:(?<=[+-]\\d{4}) \\([^)]*\\))?',
	'i'
);

export interface SplitDate {
	/** What remains of the cell. */
	day: string;
	/** HH:MM:SS, then the offset if the cell has one. */
	time: string;
}

// Null if the cell has a time that no clock shows.
export function splitTime( text: string ): SplitDate | null {
	const match = TIME.exec( text );

	if ( ! match ) {
		return { day: text, time: '00:00:00' };
	}
	const [
		,
		halfBefore,
		hours,
		,
		,
		,
		,
		,
		halfAfter,
		zone,
		sign,
		offsetHours,
		offsetMinutes,
	] = match;
	const minute = match[ 3 ] ?? match[ 5 ] ?? match[ 6 ] ?? '00';
	const second = match[ 4 ] ?? match[ 7 ] ?? '00';
	const hour = toDayHour( Number( hours ), halfBefore ?? halfAfter );
	const offset = sign
		? writeOffset(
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
		day: text.replace( TIME, ' ' ).trim(),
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

function writeZone( zone: string | undefined ): string | null {
	const hours = ZONES[ zone?.toLowerCase() ?? '' ];

	return hours === undefined
		? ''
		: writeOffset( hours < 0 ? '-' : '+', Math.abs( hours ), 0 );
}

function writeOffset(
	sign: string,
	hours: number,
	minutes: number
): string | null {
	return hours > 14 || minutes > 59
		? null
		: `${ sign }${ twoDigits( hours ) }:${ twoDigits( minutes ) }`;
}
